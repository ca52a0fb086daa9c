//! Archives and workbooks.

use super::*;
use std::io::Write;

const TABLE: &str = "Date,Close\n2024-01-15,2\n";

pub fn zipped(members: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzipped(text: &str) -> Vec<u8> {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(text.as_bytes()).unwrap();
    packed.finish().unwrap()
}

pub fn workbook() -> Vec<u8> {
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="r1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let sheet = r#"<worksheet><sheetData>
        <row r="2"><c r="B2" t="inlineStr"><is><t>When</t></is></c><c r="D2" t="inlineStr"><is><t>Gold</t></is></c></row>
        <row r="3"><c r="B3" s="1"><v>45306</v></c><c r="D3"><v>1.234</v></c></row>
        <row r="4"><c r="B4" s="1"><v>45307</v></c><c r="D4" t="e"><v>#N/A</v></c></row>
        </sheetData></worksheet>"#;
    zipped(&[
        ("_rels/.rels", &relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="Prices" sheetId="1" r:id="r1"/></sheets></workbook>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/sheet1.xml")),
        ("xl/styles.xml", r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#),
        ("xl/worksheets/sheet1.xml", sheet),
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
