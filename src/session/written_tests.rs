//! Whatever can be written as a file, as a link or to storage is read back the same.

use super::Session;
use crate::Outcome;
use crate::chart::LineStyle;
use crate::chart::hand::{self, HandDrawing, Tool};
use crate::import::{DateOrder, ImportOptions};
use crate::series::{Interval, Series};
use crate::studies::BUILT_IN;
use crate::study::Value;
use crate::testing::*;
use crate::workspace::sweep_setup::{Axis, Check, Setup};
use crate::workspace::{DataFile, Dataset, Script, Source, StudyUse, Workspace, link};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use std::io::Empty;

/// Sound ones, among the bars of early 2021 or very far from them.
pub fn drawings() -> impl Strategy<Value = HandDrawing> {
    use Tool::*;
    let tools = vec![Trend, Ray, Horizontal, Vertical, Channel, Rectangle, Fibonacci, Text, Long, Short, Ruler];
    let time = prop_oneof![2 => 1.61e12..1.62e12, 1 => -1e14..1e14, 1 => Just(1.615e12)];
    let price = prop_oneof![2 => 90.0..210.0, 1 => -1e18..1e18, 1 => Just(0.0)];
    let dashes = prop::sample::select(vec![LineStyle::Solid, LineStyle::Dashed, LineStyle::Dotted]);
    (prop::sample::select(tools), vec((time, price).prop_map(<[f64; 2]>::from), 3), dashes, 1..=4u8, ".*")
        .prop_map(|(tool, points, dash, width, text)| HandDrawing {
            dash,
            width,
            text,
            ..HandDrawing::of(tool, &points[..tool.points()])
        })
        .prop_filter("a position's prices are in order", |drawing| hand::check(std::slice::from_ref(drawing)).is_ok())
}

/// Small and sound ones.
pub fn workspaces() -> impl Strategy<Value = Workspace> {
    let value = || {
        prop_oneof![
            Just(Value::None),
            any::<bool>().prop_map(Value::Flag),
            any::<f64>().prop_map(Value::Number),
            any::<String>().prop_map(Value::Text)
        ]
    };
    let source = || {
        any::<(bool, String, Option<String>)>().prop_map(|(is_plot, data, series)| {
            if is_plot {
                Source::Plot { study: data, plot: series.unwrap_or_default() }
            } else {
                Source::Series { data, series }
            }
        })
    };
    let study = (
        0..BUILT_IN.len(),
        btree_map(".*", value(), 0..4),
        btree_map(".*", vec(source(), 0..3), 0..3),
        vec(source(), 0..3),
        any::<(bool, u8)>(),
    );
    let parts = (
        any::<String>(),
        vec(any::<(String, Option<String>, Option<String>)>(), 0..3),
        prop::option::of(source()),
        vec(study, 0..4),
        any::<Option<[f64; 2]>>(),
        vec(any::<(String, String)>(), 0..2),
        vec(drawings(), 0..2),
    );
    parts.prop_map(|(name, files, chart, studies, range, scripts, drawings)| {
        let drawings = if files.is_empty() { Vec::new() } else { drawings };
        let mut workspace = Workspace { name, chart, drawings, ..Workspace::default() };
        workspace.view.range = range;
        for (id, (name, fingerprint, content)) in files.into_iter().enumerate() {
            workspace.data.push(DataFile { id: id.to_string(), name, fingerprint, content, ..DataFile::default() });
        }
        for (key, (study, settings, inputs, assets, (hidden, color))) in studies.into_iter().enumerate() {
            workspace.studies.push(StudyUse {
                key: key.to_string(),
                id: BUILT_IN[study].id.to_owned(),
                name: None,
                settings,
                inputs,
                assets,
                roles: Vec::new(),
                hidden,
                color,
            });
        }
        for (id, (name, source)) in scripts.into_iter().enumerate() {
            let script = Script { id: id.to_string(), name, source, rule: None };
            workspace.studies.push(StudyUse { key: script.study_id(), id: script.study_id(), ..StudyUse::default() });
            workspace.scripts.push(script);
        }
        workspace.versioned()
    })
}

fn with_counts(mut workspace: Workspace, studies: usize, files: usize) -> Workspace {
    let study = |key: usize| StudyUse { key: key.to_string(), id: "rsi".to_owned(), ..StudyUse::default() };
    let file = |id: usize| DataFile { id: id.to_string(), name: format!("{id}.csv"), ..DataFile::default() };
    workspace.studies.extend((workspace.studies.len()..studies).map(study));
    workspace.data.extend((workspace.data.len()..files).map(file));
    workspace
}

fn numbers() -> impl Strategy<Value = f64> {
    prop_oneof![12 => any::<f64>(), 1 => Just(NAN), 1 => Just(f64::INFINITY)]
}

/// On either side of each limit, and some with what no reader takes.
fn doubtful_workspaces() -> impl Strategy<Value = Workspace> {
    let counts = (prop_oneof![0..3usize, 39..43usize], prop_oneof![0..3usize, 199..203usize]);
    let extras = (numbers(), numbers(), any::<(String, Option<char>, Option<i16>)>(), 0..16);
    (workspaces(), counts, extras).prop_map(|(workspace, (studies, files), extras)| {
        let (share, step, (text, delimiter, year), flaw) = extras;
        let mut workspace = with_counts(workspace, studies, files);
        let axes = vec![Axis { key: text.clone(), from: 0.1, to: 1e300, step }];
        let check = Check::Split { date: Some(text.clone()) };
        workspace.view.sweep = Some(Setup { study: text.clone(), axes, metric: text.clone(), check });
        workspace.view.monthly_from_year = year;
        workspace.view.panes.insert(text.clone(), share);
        if let Some(file) = workspace.data.first_mut() {
            file.options = Some(ImportOptions { delimiter, date_order: Some(DateOrder::Dmy), ..Default::default() });
        }
        match flaw {
            0 => workspace.studies.extend(workspace.studies.first().cloned()),
            1 => workspace.data.extend(workspace.data.first().cloned()),
            2 => workspace.studies.push(StudyUse { key: "new".to_owned(), id: text, ..StudyUse::default() }),
            3 => _ = workspace.settings.insert(text, Value::Number(NAN)),
            4 => workspace.evenkeel += 1,
            5 => workspace.scripts.extend(workspace.scripts.first().cloned()),
            6 => workspace.scripts.iter_mut().for_each(|script| script.name = "n".repeat(201)),
            _ => {}
        }
        workspace
    })
}

fn doubtful_series() -> impl Strategy<Value = Series> {
    let start = prop_oneof![8 => -9_000_000_000_000..9_000_000_000_000i64, 1 => Just(300_000_000_000_000)];
    let interval = prop_oneof![8 => Just(Interval::DAILY), 1 => (0..200_000_000i64).prop_map(Interval::Clock)];
    (vec((0..40i64, numbers(), numbers()), 1..5), start, interval, ".*").prop_map(|(rows, start, interval, name)| {
        let time = rows.iter().scan(start, |time, row| Some(std::mem::replace(time, *time + row.0 * 1000))).collect();
        let volume = Some(rows.iter().map(|row| row.2).collect());
        Series { interval, volume, ..Series::of_values(&name, "0.csv", time, rows.iter().map(|row| row.1).collect()) }
    })
}

fn holding(series: Series) -> Session {
    let mut session = Session::default();
    session.data.insert("0".to_owned(), Dataset::of("0.csv", vec![series], Vec::new()));
    session
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_workspace_that_is_written_is_read_back_the_same(workspace in doubtful_workspaces()) {
        let complete = Session::default().shelf.complete(workspace.clone());
        let stored = complete.as_ref().map_err(Clone::clone).and_then(Workspace::to_readable_json);
        let complete = complete.unwrap_or_else(|_| workspace.clone());
        if let Ok(json) = &stored {
            prop_assert_eq!(&Workspace::from_json(json.as_bytes()).unwrap(), &complete);
        }
        let ids: Vec<String> = workspace.data.iter().map(|file| file.id.clone()).collect();
        let sealed = Session::default().sealed(&workspace, true, &ids);
        let file = sealed.and_then(|sealed| sealed.to_readable_json());
        let read_back = [file.map(|json| Workspace::from_json(json.as_bytes())), stored.clone().and_then(|_| link::write(&complete)).map(|link| link::read(&link))];
        let fits = workspace.studies.len() <= 40 && workspace.data.len() <= 200;
        for back in read_back {
            prop_assert_eq!(back.is_ok(), fits && stored.is_ok());
            if let Ok(back) = back {
                prop_assert_eq!(&back.unwrap(), &complete);
            }
        }
    }

    #[test]
    fn any_data_that_is_written_is_read_back_the_same(series in doubtful_series()) {
        let all = |s: &Series| format!("{:?}", (&s.name, s.interval, &s.time[..], s.fields().map(|field| field.map(|values| values.to_vec()))));
        if let Ok(sealed) = holding(series.clone()).sealed(&with_counts(Workspace::default(), 0, 1), true, &[]) {
            let file = Workspace::from_json(sealed.to_readable_json().unwrap().as_bytes());
            for back in [file, link::read(&link::write(&sealed).unwrap())] {
                let file = back.unwrap().data.remove(0);
                let dataset = file.open(|_| None::<Empty>).unwrap();
                prop_assert_eq!((all(&dataset.series[0]), file.mismatch(&dataset)), (all(&series), None));
            }
        }
    }
}

#[test]
fn a_workspace_past_a_limit_is_read_and_may_shrink_but_not_grow() {
    let of = |studies, files| with_counts(Workspace::default(), studies, files);
    let read = |workspace: Workspace| Workspace::from_json(workspace.to_json().as_bytes());
    assert!(of(40, 200).check().is_ok() && of(40, 200).check_growth(&of(0, 0)).is_ok());
    assert!(read(of(41, 0)).unwrap().check().unwrap_err().to_string().contains("40 studies at most, not 41"));
    assert!(read(of(0, 201)).unwrap().check().unwrap_err().to_string().contains("200 files at most, not 201"));
    assert!(of(41, 0).check_growth(&of(40, 0)).is_err() && of(0, 201).check_growth(&of(0, 200)).is_err());
    assert!(of(42, 202).check_growth(&of(43, 202)).is_ok() && of(42, 203).check_growth(&of(43, 202)).is_err());
    assert!(read(of(1001, 0)).is_err() && read(of(0, 5001)).is_err());
}

#[test]
fn a_file_that_is_not_open_is_never_left_out_unasked() {
    let (session, mut workspace) = (holding(walk(1, 30)), with_counts(Workspace::default(), 1, 2));
    workspace.studies[0].id = "portfolio".to_owned();
    assert!(session.sealed(&workspace, true, &[]).unwrap_err().to_string().starts_with("1.csv: it is not open"));
    let sealed = session.sealed(&workspace, true, &["1".to_owned()]).unwrap();
    assert_eq!([sealed.data[0].content.is_some(), sealed.data[1].content.is_some()], [true, false]);
    assert_eq!(sealed.studies[0].assets, [], "the portfolio is not cut down to the file that is open");
}

fn with_level() -> Workspace {
    let level = HandDrawing { text: "Support".to_owned(), ..HandDrawing::of(Tool::Horizontal, &[[0.0, 100.0]]) };
    let chart = Some(Source::Series { data: "0".to_owned(), series: None });
    Workspace { chart, drawings: vec![level], ..with_counts(Workspace::default(), 0, 1) }
}

#[test]
fn drawings_need_the_second_version_and_are_drawn_on_their_own_series() {
    let mut session = Session::default();
    let both = vec![named("A", closes_of(&[90.0, 110.0])), named("B", closes_of(&[90.0, 110.0]))];
    session.data.insert("0".to_owned(), Dataset::of("0.csv", both, Vec::new()));
    let written = |workspace: &Workspace| session.sealed(workspace, true, &[]).unwrap().to_readable_json().unwrap();
    let mut workspace = with_level();
    assert!(written(&workspace).starts_with(r#"{"evenkeel":2,"#));
    for (series, is_drawn) in [(None, true), (Some("A"), true), (Some("B"), false)] {
        workspace.chart = Some(Source::Series { data: "0".to_owned(), series: series.map(str::to_owned) });
        let svg = Outcome::of_workspace(written(&workspace).as_bytes(), |_| None::<Empty>).unwrap().svg();
        assert_eq!(svg.contains("Support"), is_drawn, "{series:?}");
    }
    workspace.drawings[0].data = "closed".to_owned();
    assert!(written(&workspace).starts_with(r#"{"evenkeel":1,"#) && !written(&workspace).contains("drawings"));
}

#[test]
fn a_bad_drawing_is_refused_with_its_fault() {
    let (json, level) = (with_level().to_json(), r#""horizontal","points":[[0.0,100.0]]"#);
    for (good, bad, fault) in [
        ("horizontal", "spiral", "unknown variant `spiral`"),
        ("horizontal", "channel", "Drawing 1 needs 3 points, not 1."),
        ("100.0", "1e300", "Drawing 1 has a time or a price that is out of range."),
        ("#010203", "red", "Drawing 1 needs a colour such as #2962ff."),
        (r#""width":2"#, r#""width":0"#, "Drawing 1 needs a width from 1 to 4, not 0."),
        ("Support", &"é".repeat(501), "500 characters of text at most, not 501."),
        (level, r#""long","points":[[0,100],[9,110],[9,100]]"#, "target above its entry and its stop below."),
        (level, r#""short","points":[[0,100],[9,110],[9,90]]"#, "target below its entry and its stop above."),
    ] {
        let message = Workspace::from_json(json.replace(good, bad).as_bytes()).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
    let crowded = Workspace { drawings: vec![with_level().drawings.remove(0); 501], ..with_level() };
    assert!(link::write(&crowded).unwrap_err().to_string().contains("500 drawings at most, not 501"));
}
