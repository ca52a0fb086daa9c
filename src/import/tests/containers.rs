//! Archives and workbooks.

use super::*;
use std::io::Write;

const TABLE: &str = "Date,Close\n2024-01-15,2\n";

pub fn zipped(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzipped(text: &str) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(text.as_bytes()).unwrap();
    packed.finish().unwrap()
}

pub fn workbook() -> Vec<u8> {
    workbook_of(
        r#"<row r="2"><c r="B2" t="inlineStr"><is><t>When</t></is></c><c r="D2" t="inlineStr"><is><t>Gold</t></is></c></row>
        <row r="3"><c r="B3" s="1"><v>45306</v></c><c r="D3"><v>1.234</v></c></row>
        <row r="4"><c r="B4" s="1"><v>45307</v></c><c r="D4" t="e"><v>#N/A</v></c></row>"#,
    )
}

/// An .xlsx file with these rows, in which style 1 is a date.
pub fn workbook_of(rows: &str) -> Vec<u8> {
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zipped(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_str()),
        (
            "xl/workbook.xml",
            r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="Prices" sheetId="1" r:id="r1"/></sheets></workbook>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/styles.xml", r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#),
        ("xl/worksheets/sheet1.xml", &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

#[test]
fn gzip_is_read_and_a_cut_one_is_refused() {
    let packed = gzipped(TABLE);
    assert_eq!(rows(&packed), ["Close,2024-01-15,,,,2"]);
    assert_mentions(&error(&packed[..packed.len() - 9]), &["cannot be read to its end"]);
}

#[test]
fn every_table_in_a_zip_is_read() {
    let archive =
        zipped(&[("README.txt", "Hello"), ("x/AA.csv", TABLE), ("BB.csv", TABLE), ("__MACOSX/._AA.csv", "\0\0")]);
    let import = import(&archive, &ImportOptions::default());
    assert_eq!(import.series.unwrap().iter().map(|series| series.label.as_str()).collect::<Vec<_>>(), ["AA", "BB"]);
    assert_mentions(&import.notes[0].text, &["README.txt", "left out"]);
}

#[test]
fn a_zips_paths_hide_no_file() {
    let paths = ["./AA.csv", "data\\BB.csv", "../CC.csv", "/DD.csv", "__MACOSX\\._AA.csv", ".git/x.csv", "x/~$AA.xlsx"];
    let archive = zipped(&paths.map(|path| (path, "Date,Open,Close\n2024-01-15,1,2\n")));
    assert_eq!(names(&archive), ["AA", "BB", "CC", "DD"]);
    assert_eq!(notes(&archive), "");
}

#[test]
fn namesakes_in_a_zip_are_told_apart_by_their_folders() {
    let paths = ["all/daily/AA.csv", "all/weekly/AA.csv", "all/daily/BB.csv"];
    let members = [0, 1, 2].map(|place| format!("Date,Open,Close\n2024-01-15,1,{}\n", place + 5));
    let archive = zipped(&[0, 1, 2].map(|place| (paths[place], members[place].as_str())));
    assert_eq!(names(&archive), ["daily/AA", "weekly/AA", "BB"]);
    let dataset = crate::Dataset::read("a.zip", Cursor::new(archive), None).unwrap();
    let close = |name| dataset.0.find(name).unwrap().close.as_ref().unwrap()[0];
    assert_eq!(["AA", "AA (2)"].map(close), [5.0, 6.0], "as stored workspaces name them");
}

#[test]
fn a_zips_names_are_read_in_their_code_page() {
    let encoded =
        |label: &str, name| encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(name).0.to_vec();
    let cases = [
        ("日経平均株価", "shift_jis"),
        ("株価", "shift_jis"),
        ("為替データ", "shift_jis"),
        ("上证指数", "gbk"),
        ("贵州茅台", "gbk"),
        ("삼성전자", "euc-kr"),
        ("台灣加權指數", "big5"),
        ("Котировки", "ibm866"),
        ("Börse", "utf-8"),
    ];
    let cases = cases.map(|(name, label)| (name, encoded(label, name)));
    for (name, raw) in cases.into_iter().chain([("Börse", b"B\x94rse".to_vec())]) {
        let stand_in = "#".repeat(raw.len()) + ".csv";
        let mut archive = zipped(&[(&stand_in, "Date,Open,Close\n2024-01-15,1,2\n")]);
        while let Some(at) = archive.windows(stand_in.len()).position(|window| window == stand_in.as_bytes()) {
            archive[at..at + raw.len()].copy_from_slice(&raw);
        }
        assert_eq!(names(archive), [name]);
    }
}

#[test]
fn workbooks_and_json_are_read_inside_a_zip() {
    let json = br#"[{"date": "2024-01-15", "open": 1, "close": 2}]"#;
    let archive =
        zipped(&[("gold.xlsx", workbook()), ("AA.json", json.to_vec()), ("more.zip", zipped(&[("x.csv", TABLE)]))]);
    assert_eq!(rows(&archive), ["Gold,2024-01-15,,,,1.234", "AA,2024-01-15,1,,,2"]);
    assert_mentions(&notes(&archive), &["more.zip: left out", "Unpack it"]);
}

#[test]
fn a_zip_that_unpacks_past_the_limit_is_refused_unopened() {
    let mut archive = zipped(&[("a.csv", TABLE)]);
    let directory = archive.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    archive[directory + 24..directory + 28].copy_from_slice(&(2u32 << 30).to_le_bytes());
    assert_mentions(&error(&archive), &["1 GB"]);
}

#[test]
fn a_workbook_has_typed_dates_and_numbers() {
    assert_eq!(rows(workbook()), ["Gold,2024-01-15,,,,1.234"]);
}
