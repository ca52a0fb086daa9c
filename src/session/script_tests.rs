//! Scripts in workspaces: how they are written, read and run.

use super::{Session, Shelf};
use crate::Outcome;
use crate::study::Value;
use crate::testing::*;
use crate::workspace::{DataFile, Dataset, MOST_SCRIPT_BYTES, Script, Source, StudyUse, Workspace, link};
use std::io::Empty;

const SCALED: &str = "//@version=6\nindicator(\"Scaled\")\nby = input.int(2)\nplot(close * by, \"scaled\")\n";

fn with_scripts(sources: &[&str]) -> Workspace {
    let mut workspace = Workspace {
        data: vec![DataFile { id: "a".to_owned(), name: "a.csv".to_owned(), ..DataFile::default() }],
        chart: Some(Source::Series { data: "a".to_owned(), series: None }),
        ..Workspace::default()
    };
    for (id, &source) in sources.iter().enumerate() {
        let script = Script { id: id.to_string(), name: "Mine".to_owned(), source: source.to_owned(), rule: None };
        workspace.studies.push(StudyUse { key: id.to_string(), id: script.study_id(), ..StudyUse::default() });
        workspace.scripts.push(script);
    }
    workspace
}

fn session() -> Session {
    let mut session = Session::default();
    session.data.insert("a".to_owned(), Dataset::of("a.csv", vec![closes_of(&[1.0, 2.0, 4.0])], Vec::new()));
    session
}

fn plotted(session: &Session, key: &str) -> Vec<f64> {
    session.computed[key].report.plots().next().unwrap().2.to_vec()
}

#[test]
fn only_a_workspace_that_runs_a_script_has_the_second_version() {
    let written = |workspace: &Workspace| session().sealed(workspace, true, &[]).unwrap().to_readable_json().unwrap();
    let mut workspace = with_scripts(&[SCALED]);
    assert!(written(&workspace).starts_with(r#"{"evenkeel":2,"#));
    (workspace.evenkeel, workspace.studies) = (2, Vec::new());
    assert!(written(&workspace).starts_with(r#"{"evenkeel":1,"#) && !written(&workspace).contains("scripts"));
}

#[test]
fn a_saved_workspace_runs_its_script_with_its_inputs() {
    let mut workspace = with_scripts(&[SCALED]);
    workspace.studies[0].settings.insert("input.by".to_owned(), Value::Number(3.0));
    let shared = link::read(&link::write(&session().sealed(&workspace, true, &[]).unwrap()).unwrap()).unwrap();
    let mut json = Vec::new();
    Outcome::of_workspace(shared.to_json().as_bytes(), |_| None::<Empty>).unwrap().write_json(&mut json).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    let values: Vec<f64> = serde_json::from_value(json["plots"]["scaled"].clone()).unwrap();
    assert_eq!(values, [3.0, 6.0, 12.0]);
}

#[test]
fn a_script_runs_again_only_when_it_changes_and_follows_its_new_default() {
    let (mut session, mut workspace) = (session(), Shelf::default().complete(with_scripts(&[SCALED])).unwrap());
    session.run(&workspace).unwrap();
    let first = session.computed["0"].revision;
    session.run(&workspace).unwrap();
    assert_eq!(session.computed["0"].revision, first);
    workspace.scripts[0].source = SCALED.replace("(2)", "(10)");
    session.run(&workspace).unwrap();
    assert_eq!(plotted(&session, "0"), [10.0, 20.0, 40.0]);
}

#[test]
fn an_overlay_of_another_studys_plot_is_drawn_in_that_plots_pane() {
    let overlay = "//@version=6\nindicator('O', overlay = true)\nof = input.source(close)\nplot(of)";
    let (mut session, mut workspace) = (session(), with_scripts(&[SCALED, overlay]));
    let mut panes_of_overlay = |workspace: &Workspace| {
        session.run(workspace).unwrap();
        let panes = session.scene(workspace).0.panes.into_iter();
        panes.filter(|pane| pane.layers.iter().any(|layer| layer.study == "1")).map(|pane| pane.key).collect::<Vec<_>>()
    };
    assert_eq!(panes_of_overlay(&workspace), ["Price"]);
    let source = Source::Plot { study: "0".to_owned(), plot: "scaled".to_owned() };
    workspace.studies[1].inputs.insert("input.of".to_owned(), vec![source]);
    assert_eq!(panes_of_overlay(&workspace), ["0/Script"]);
}

#[test]
fn a_script_that_is_broken_or_paused_stops_only_its_own_study() {
    let workspace = with_scripts(&[&SCALED.replace("close", "clsoe"), SCALED, SCALED]);
    let workspace = Shelf::default().admit(Workspace::from_json(workspace.to_json().as_bytes()).unwrap()).unwrap();
    let mut session = session();
    session.paused = vec!["1".to_owned()];
    session.run(&workspace).unwrap();
    assert!(session.problems["0"].to_string().starts_with("Mine:4:6:"), "{}", session.problems["0"]);
    assert!(session.problems["1"].to_string().contains("paused") && !session.computed.contains_key("1"));
    assert_eq!(plotted(&session, "2"), [2.0, 4.0, 8.0]);
    session.paused.clear();
    session.run(&workspace).unwrap();
    assert_eq!(plotted(&session, "1"), [2.0, 4.0, 8.0]);
}

#[test]
fn the_limits_on_scripts_hold_for_writing_as_for_reading() {
    let long = " ".repeat(MOST_SCRIPT_BYTES);
    let refusals = |workspace: Workspace| {
        let read = Workspace::from_json(workspace.to_json().as_bytes()).map(drop);
        let stored = workspace.clone().versioned().to_readable_json().map(drop);
        let sealed = session().sealed(&workspace, true, &[]).map(drop);
        let grown = workspace.check_growth(&Workspace::default());
        [read, stored, sealed, grown].map(|outcome| outcome.err().map(|error| error.to_string()).unwrap_or_default())
    };
    assert_eq!(refusals(with_scripts(&[long.as_str(); 4])), ["", "", "", ""]);
    let (mut many, mut twins, mut named) = (with_scripts(&[""; 41]), with_scripts(&["", ""]), with_scripts(&[""]));
    many.studies.clear();
    twins.scripts[1].id = "0".to_owned();
    named.scripts[0].name = "n".repeat(201);
    for (workspace, words) in [
        (with_scripts(&[&format!("{long} ")]), "longer than 1 MB"),
        (with_scripts(&[&long, &long, &long, &long, " "]), "4 MB in all"),
        (many, "40 scripts at most"),
        (twins, "an id of its own"),
        (named, "over 200 characters"),
    ] {
        assert!(refusals(workspace).iter().all(|message| message.contains(words)), "{words}");
    }
    let lacking = Workspace { scripts: Vec::new(), ..with_scripts(&[SCALED]) };
    assert!(Shelf::default().admit(lacking).unwrap_err().to_string().contains("has no script of that id"));
}

#[test]
fn a_shared_workspace_has_the_libraries_that_its_scripts_import_and_no_others() {
    let mut workspace = with_scripts(&[
        "//@version=6\nindicator(\"User\")\nimport me/Outer/1\nplot(Outer.more(close))\n",
        "//@version=6\nlibrary(\"Spare\")\nexport same(float x) => x\n",
        "//@version=6\nlibrary(\"Inner\")\nexport twice(float x) => x * 2\n",
        "//@version=6\nlibrary(\"Outer\")\nimport me/Inner/1\nexport more(float x) => Inner.twice(x) + 1\n",
    ]);
    workspace.studies.truncate(1);
    let (mut session, shared) = (session(), session().sealed(&workspace, true, &[]).unwrap());
    assert_eq!(Vec::from_iter(shared.scripts.iter().map(|script| script.id.as_str())), ["0", "2", "3"]);
    session.run(&shared).unwrap();
    assert_eq!(plotted(&session, "0"), [3.0, 5.0, 9.0]);
}

#[test]
fn a_symbol_that_was_found_by_name_is_listed_beside_a_missing_one_and_is_shared_bound() {
    let sum = "plot(request.security(\"X:ONE\", \"\", close) + request.security(\"TWO\", \"\", close))";
    let (mut session, mut workspace) =
        (session(), with_scripts(&[&format!("//@version=6\nindicator(\"Sum\")\n{sum}\n")]));
    let one = named("ONE", closes_of(&[10.0, 20.0, 30.0]));
    session.data.insert("b".to_owned(), Dataset::of("ONE.csv", vec![one], Vec::new()));
    workspace.data.push(DataFile { id: "b".to_owned(), name: "ONE.csv".to_owned(), ..DataFile::default() });
    session.run(&workspace).unwrap();
    let source = Source::Series { data: "b".to_owned(), series: Some("ONE".to_owned()) };
    let listed = session.results(&workspace).studies.remove(0).symbols;
    let listed = Vec::from_iter(listed.iter().map(|each| (each.symbol.as_str(), each.source.as_ref())));
    assert_eq!(listed, [("X:ONE", Some(&source)), ("TWO", None)]);
    let shared = session.sealed(&workspace, true, &[]).unwrap();
    assert_eq!(Vec::from_iter(shared.studies[0].inputs.clone()), [("X:ONE".to_owned(), vec![source])]);
}
