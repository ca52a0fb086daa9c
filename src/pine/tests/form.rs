//! Inputs as settings.

use crate::pine::testing::*;
use crate::study::{SettingKind, Value};
use crate::testing::*;

const LINES: &str = "enum Way\n    up = 'Upwards'\n    down\nconst string G = 'Main' + ' part'\n\
    span = input.int(14, 'Span', minval = 1, tooltip = 'In bars', group = G)\nsize = input.float(0.5, 'Factor', maxval = 1, minval = 0, step = 0.05)\n\
    lot = input(2)\nkind = input.string('a b', options = ['a b', ''])\nway = input.enum(Way.down)\ntint = input.color(#ff000080)\n\
    start = input.time(86400000)\nprice = input.source(high)\non = input.bool(true)\n";

#[test]
fn each_input_is_a_setting_of_its_kind() {
    let study = compile("", "", &source(LINES)).unwrap();
    let described: Vec<String> = study
        .settings
        .iter()
        .take(9)
        .map(|setting| format!("{} {:?} {}", setting.key, setting.kind, setting.default))
        .collect();
    let wanted = "input.span Integer 14|input.size Number 0.5|input.lot Integer 2|input.kind Choice a b|input.way Choice down|\
        input.tint Color #ff000080|input.start Date 1970-01-02T00:00|input.price Source high|input.on Flag true";
    assert_eq!(described.join("|"), wanted);
    let (span, size) = (&study.settings[0], &study.settings[1]);
    assert_eq!((&*span.label, &*span.help, &*span.group, span.min), ("Span", "In bars", "Main part", 1.0));
    assert_eq!((size.slider, size.kind), (Some([0.0, 1.0, 0.05]), SettingKind::Number));
    assert_eq!(study.settings[4].choices[0], ("up".to_owned(), "Upwards".to_owned()));
    assert!(study.settings.iter().all(
        |setting| setting.check(&setting.default) == Ok(setting.default.clone()) || setting.default == Value::None
    ));
}

#[test]
fn settings_reach_the_script_by_key_name_or_title() {
    let run = |shown: &str, settings| {
        let report = try_script(&format!("{LINES}plot({shown}, 'x')"), &ohlc_of(&[[5.0, 9.0, 1.0, 6.0]]), settings);
        report.map(|report| plot(&report, "x")[0])
    };
    assert_eq!(run("span * size + price", ""), Ok(16.0));
    assert_eq!(run("span * size + price", "span=4 Factor=0.25 input.price=hl2"), Ok(6.0));
    // A shared setting keeps its own name.
    assert_eq!([run("lot", "lot=7"), run("lot", "input.lot=7")], [Ok(2.0), Ok(7.0)]);
    assert_eq!(
        run(
            "kind == '' and way == Way.up and tint == #00ff00 and not on ? start : 0",
            "kind= way=up tint=#00ff00 on=false start=1970-01-03"
        ),
        Ok(172_800_000.0)
    );
    assert!(run("span", "span=0").unwrap_err().to_string().starts_with("“input.span” must be a whole number from 1"));
}

#[test]
fn a_source_can_be_another_series() {
    let study = compile("", "", &source("price = input(close)\nplot(price[1], 'x')")).unwrap();
    let run = with(crate::Run::of(study), &[("", &closes_of(&[1.0, 2.0])), ("price", &closes_of(&[7.0, 8.0]))], "");
    assert_all_close(plot(&run.run().unwrap().main().unwrap().report, "x"), &[NAN, 7.0]);
}

#[test]
fn inputs_have_one_key_each() {
    let study =
        compile("", "", &source("f() => input(1, 'Inside')\na = f() + f() + input(2) + input(3)\nplot(input(4))"))
            .unwrap();
    let keys: Vec<&str> = study.settings.iter().take(5).map(|setting| &*setting.key).collect();
    assert_eq!(keys, ["input.a", "input.a_2", "input.a_3", "input.input_4", "symbol"]);
}

fn compile(id: &str, name: &str, source: &str) -> Result<crate::study::Study, crate::Error> {
    Ok(crate::pine::compile(id, name, source, &[])?)
}
