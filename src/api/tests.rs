//! A study that is declared at run time is one like any other.

use super::{Run, StudyInfo, Sweep};
use crate::study::*;
use crate::testing::*;
use crate::workspace::link;
use std::sync::Arc;

/// Buys on the bar that its one setting names.
fn declared(name: &str, default: f64) -> Study {
    let key = format!("{name}_bar");
    let setting = SettingSpec {
        key: key.clone(),
        label: name.to_uppercase(),
        default: Value::Number(default),
        ..Setting::integer("", "", 0).range(0.0, 3.0).spec()
    };
    let spec = StudySpec {
        takes_symbols: false,
        id: format!("mine:{name}"),
        title: format!("Buy at {name}"),
        family: Family::Signals,
        summary: String::new(),
        help: String::new(),
        settings: trading::settings_for(Role::Signals, vec![setting]),
        inputs: trading::input_for(Role::Signals).iter().map(|input| Arc::new(input.spec())).collect(),
        assets: None,
        role: Role::Signals,
    };
    Study::new(spec, move |job| {
        let chosen = job.settings.all().find(|setting| setting.0 == key).and_then(|setting| setting.1.number());
        Context::of(job)?.trade(|bar, broker| {
            if chosen == Some(bar.index as f64) {
                broker.enter(Side::Long);
            }
            true
        })
    })
}

fn run_of(study: Study, settings: &str) -> Run {
    with(Run::of(study), &[("", &closes_of(&[10.0, 8.0, 5.0, 10.0, 20.0]))], &format!("fill=close {settings}"))
}

#[test]
fn it_runs_and_its_settings_are_checked() {
    let profit = |settings| run_of(declared("dip", 1.0), settings).run().map(|outcome| outcome.value("net_profit"));
    assert_eq!([profit(""), profit("dip_bar=2")], [Ok(Some(1.5)), Ok(Some(3.0))]);
    assert_eq!(profit("dip_bar=4").unwrap_err().to_string(), "“dip_bar” must be a whole number from 0 to 3, not “4”.");
}

#[test]
fn it_is_swept() {
    let sweep = Sweep::new(run_of(declared("dip", 1.0), "")).vary("dip_bar", 0.0, 3.0, 1.0).metric("net_profit");
    assert!(sweep.run().unwrap().to_string().contains("Best: DIP 2, with Net profit 300.00%."));
}

#[test]
fn its_form_is_described() {
    let info = serde_json::to_value(StudyInfo::of(&declared("dip", 1.0))).unwrap();
    let first = &info["settings"][0];
    assert_eq!([&info["id"], &first["key"], &first["accepts"]], ["mine:dip", "dip_bar", "a whole number from 0 to 3"]);
    assert!(
        info["trades"] == true
            && info["settings"].as_array().unwrap().iter().any(|setting| setting["key"] == "capital")
    );
}

#[test]
fn its_result_is_kept_until_it_is_declared_anew_and_a_link_names_it() {
    let (mut session, workspace) = run_of(declared("dip", 1.0), "").settle().unwrap();
    let revision = |session: &mut crate::session::Session| {
        session.run(&workspace).unwrap();
        session.computed["study"].revision
    };
    let first = revision(&mut session);
    assert_eq!(revision(&mut session), first);
    session.shelf.add(declared("dip", 1.0));
    assert_ne!(revision(&mut session), first);

    let read = link::read(&link::write(&session.sealed(&workspace, true, &[]).unwrap()).unwrap()).unwrap();
    assert_eq!(session.shelf.admit(read.clone()).unwrap().studies[0].settings["dip_bar"], Value::Number(1.0));
    assert!(crate::session::Shelf::default().admit(read).unwrap_err().to_string().contains("“mine:dip”"));
}
