use super::rule::{Amount, Condition, Group, Operand, Rule};
use super::vocabulary::{self as known, Number};
use super::{Reading, compile};
use crate::Run;
use crate::error::Result;
use crate::pine::testing::try_script;
use crate::report::Report;
use crate::series::Series;
use crate::study::{Given, Value};
use crate::testing::*;
use proptest::prelude::*;
use proptest::sample::select;

fn side(quantity: &str, numbers: &[f64]) -> Operand {
    let source = known::QUANTITIES.iter().find(|known| known.id == quantity).unwrap().source.to_owned();
    Operand { quantity: quantity.to_owned(), numbers: numbers.to_vec(), source, ..Operand::default() }
}

fn when(test: &str, sides: &[Operand], numbers: &[f64]) -> Condition {
    Condition { test: test.to_owned(), sides: sides.to_vec(), numbers: numbers.to_vec() }
}

fn amount(value: f64, unit: &str) -> Amount {
    Amount { value, unit: unit.to_owned() }
}

fn rule(signals: [&[Condition]; 4]) -> Rule {
    let signals = signals.map(|conditions| Group { any: false, conditions: conditions.to_vec() });
    Rule { signals, atr_length: 14.0, size: amount(1.0, "units"), ..Rule::default() }
}

fn buying(conditions: &[Condition]) -> Rule {
    rule([conditions, &[], &[], &[]])
}

fn try_rule(rule: &Rule, inputs: &[(&str, &Series)], settings: &str) -> Result<Report> {
    Ok(with(Run::of(compile("rule", "Rule", rule)?), inputs, settings).run()?.main().unwrap().report.clone())
}

fn ran(rule: &Rule, series: &Series) -> Report {
    try_rule(rule, &[("", series)], "").unwrap()
}

fn reading(rule: &Rule) -> Reading {
    Reading::of("Rule", rule, Given::new()).unwrap()
}

fn holds(condition: Condition, series: &Series) -> Vec<usize> {
    let report = ran(&buying(&[condition]), series);
    plot(&report, "Buy 1").iter().enumerate().filter(|held| *held.1 == 1.0).map(|held| held.0).collect()
}

fn pullback() -> Rule {
    let rsi = when("crosses_over", &[side("rsi", &[14.0]), side("number", &[30.0])], &[]);
    let trend = when("above", &[side("close", &[]), side("sma", &[200.0])], &[]);
    Rule { bars: Some(10.0), exits: [Some(amount(2.0, "atr")), None, None], ..buying(&[rsi, trend]) }
}

fn crossover() -> Rule {
    let cross = |test| [when(test, &[side("sma", &[5.0]), side("sma", &[20.0])], &[])];
    Rule { size: amount(100.0, "equity"), ..rule([&cross("crosses_over"), &[], &cross("crosses_under"), &[]]) }
}

#[test]
fn a_rule_reads_back_as_its_sentence_and_its_script() {
    let Reading { sentence, source, .. } = reading(&pullback());
    assert_eq!(
        sentence,
        "Buy when RSI (14) crosses over 30 and the close is above its 200-bar average; sell after 10 bars, or at a stop of 2 ATR."
    );
    insta::assert_snapshot!(source);
}

#[test]
fn a_crossover_trades_as_the_built_in_one_and_both_signals_follow_a_slider() {
    let series = walk(3, 600);
    for (own, theirs) in [("", "fast=5 slow=20"), ("input.smaLength=8", "fast=8 slow=20")] {
        let made = fills(&try_rule(&crossover(), &[("", &series)], own).unwrap());
        let wanted = fills(&run("ma-cross", &series, theirs));
        assert!(made.len() > 10 && made.len() == wanted.len());
        for (made, wanted) in made.iter().zip(wanted) {
            assert_eq!((made.0, made.2), (wanted.0, wanted.2));
            assert_close(made.1, wanted.1, 1e-9);
        }
    }
    let moved = Given::from([("input.smaLength".to_owned(), Value::Number(8.0))]);
    assert_eq!(Reading::of("Rule", &crossover(), moved).unwrap().sentence.matches("the 8-bar average").count(), 2);
}

#[test]
fn each_test_holds_on_the_right_bars() {
    // From Monday.
    let series = spaced(closes_of(&[5.0, 6.0, 7.0, 4.0, 3.0, 8.0, 8.0]), "2024-01-01", "1d");
    let (close, level) = (side("close", &[]), side("number", &[5.5]));
    let between = |test| holds(when(test, &[close.clone(), level.clone()], &[]), &series);
    let alone = |test, bars| holds(when(test, std::slice::from_ref(&close), &[bars]), &series);
    assert_eq!([between("above"), between("below")], [vec![1, 2, 5, 6], vec![0, 3, 4]]);
    assert_eq!(["crosses_over", "crosses_under", "crosses"].map(between), [vec![1, 5], vec![3], vec![1, 3, 5]]);
    assert_eq!([alone("rises", 1.0), alone("rises", 2.0), alone("falls", 2.0)], [vec![1, 2, 5], vec![2], vec![4]]);
    assert_eq!([alone("highest", 3.0), alone("lowest", 3.0)], [vec![2, 5, 6], vec![3, 4]]);
    assert_eq!(holds(when("above", &[close.clone(), Operand { ago: 3.0, ..close.clone() }], &[]), &series), [5, 6]);
    assert_eq!(holds(when("weekdays", &[], &[0.0, 4.0]), &series), [0, 4]);
    let hours = spaced(closes_of(&[1.0; 24]), "2024-01-01", "1h");
    assert_eq!(holds(when("hours", &[], &[9.0, 11.0]), &hours), [9, 10]);
    assert_eq!(holds(when("hours", &[], &[22.0, 1.0]), &hours), [0, 22, 23]);
}

#[test]
fn a_weekly_value_rises_from_week_to_week_and_only_once_it_is_known() {
    let weeks = [[1.0; 7], [2.0; 7], [0.5; 7]].concat();
    let weekly = Operand { timeframe: "1w".to_owned(), ..side("close", &[]) };
    let held = holds(when("rises", &[weekly], &[1.0]), &spaced(closes_of(&weeks), "2024-01-01", "1d"));
    assert_eq!(held, Vec::from_iter(13..20));
}

#[test]
fn a_column_and_another_symbol_are_read_or_asked_for() {
    let (prices, other) = (closes_of(&[1.0; 3]), named("VIX", closes_of(&[10.0, 30.0, 10.0])));
    let column = Operand { source: "VIX".to_owned(), ..side("column", &[]) };
    let symbol = Operand { symbol: "VIX".to_owned(), ..side("close", &[]) };
    for (operand, role, asks) in [(column, "input.column", "the column “VIX”"), (symbol, "VIX", "needs the symbol")]
    {
        let rule = buying(&[when("above", &[operand, side("number", &[20.0])], &[])]);
        assert_eq!(plot(&try_rule(&rule, &[("", &prices), (role, &other)], "").unwrap(), "Buy 1"), [0.0, 1.0, 0.0]);
        assert!(try_rule(&rule, &[("", &prices)], "").unwrap_err().to_string().contains(asks));
    }
}

#[test]
fn exits_and_sizes_are_what_they_say() {
    let bars = [
        [100.0, 101.0, 99.0, 100.0],
        [100.0, 104.0, 99.0, 103.0],
        [103.0, 110.0, 103.0, 109.0],
        [109.0, 109.0, 80.0, 81.0],
    ];
    let series = spaced(ohlc_of(&bars), "2024-01-01", "1d");
    let monday = buying(&[when("weekdays", &[], &[0.0])]);
    let made = |rule: Rule, settings: &str| {
        fills(&try_rule(&rule, &[("", &series)], &format!("tick=0.5 {settings}")).unwrap())
    };
    let exit = |exits| made(Rule { exits, atr_length: 1.0, ..monday.clone() }, "")[1];
    assert_eq!(exit([Some(amount(5.0, "percent")), None, None]), (3, -1.0, 95.0));
    assert_eq!(exit([None, Some(amount(12.0, "ticks")), None]), (2, -1.0, 106.0));
    assert_eq!(exit([Some(amount(3.0, "atr")), None, None]), (3, -1.0, 94.0));
    assert_eq!(exit([None, None, Some(amount(8.0, "percent"))]), (3, -1.0, 102.0));
    let held = Rule { bars: Some(2.0), ..monday.clone() };
    assert_eq!(made(held.clone(), ""), [(1, 1.0, 100.0), (3, -1.0, 109.0)]);
    assert_eq!(made(held, "fill=close"), [(0, 1.0, 100.0), (2, -1.0, 109.0)]);
    // 1% of 100,000 is lost at a stop of 5.
    let risk = Rule { size: amount(1.0, "risk"), exits: [Some(amount(5.0, "percent")), None, None], ..monday.clone() };
    assert_eq!(made(risk.clone(), ""), [(1, 200.0, 100.0), (3, -200.0, 95.0)]);
    assert!(compile("rule", "Rule", &Rule { exits: [None, None, None], ..risk }).is_err());
}

#[test]
fn a_rule_that_never_fires_says_why() {
    let level = |test, level| when(test, &[side("close", &[]), side("number", &[level])], &[]);
    let warnings = |conditions: &[Condition]| ran(&buying(conditions), &closes_of(&[1.0, 2.0, 3.0])).warnings.join(" ");
    assert!(warnings(&[level("above", 2.5), level("below", 1.5)]).contains("never all on one bar"));
    assert!(warnings(&[level("above", 0.0), level("above", 9.0)]).contains("no bar on which the close is above 9."));
    assert_eq!(warnings(&[level("above", 2.5)]), "");
    let counts = ran(&buying(&[level("above", 1.5), level("below", 2.5)]), &closes_of(&[1.0, 2.0, 3.0]));
    assert_eq!(Vec::from_iter(counts.tables[0].rows.iter().map(|row| row[2].value().unwrap())), [2.0, 2.0, 1.0]);
}

#[test]
fn a_damaged_rule_is_an_error() {
    let with = |condition| compile("rule", "Rule", &buying(&[condition])).err().unwrap().to_string();
    assert!(with(when("soars", &[], &[])).contains("“soars”"));
    assert!(with(when("above", &[], &[])).contains("damaged"));
    assert!(with(when("weekdays", &[], &[7.0])).contains("damaged"));
    assert!(with(when("rises", &[side("sma", &[0.5])], &[1.0])).contains("whole number from 1"));
    assert!(
        with(when("rises", &[Operand { source: "x)\nplot(1".to_owned(), ..side("sma", &[5.0]) }], &[1.0]))
            .contains("not know")
    );
}

fn number(of: Number) -> impl Strategy<Value = f64> {
    select(vec![of.default, of.default, of.min, of.max.min(300.0), (of.default + 1.0).min(of.max)])
}

fn numbers(of: &[Number]) -> Vec<impl Strategy<Value = f64> + use<>> {
    of.iter().copied().map(number).collect()
}

const NAME: &str = r#"(@version=1|//|["\\\n{}a-c0 \u{2028}é]){1,6}"#;

fn operand(skip: usize) -> impl Strategy<Value = Operand> {
    select(&known::QUANTITIES[skip..]).prop_flat_map(|quantity| {
        let places =
            (select(&["", "", "Other"][..]), select(&["", "", "1d", "1w", "3mo"][..]), select(&[0.0, 0.0, 2.0][..]));
        (numbers(quantity.numbers), select(&["close", "hl2", "volume"][..]), NAME, places).prop_map(
            move |(numbers, price, name, (symbol, timeframe, ago))| {
                let plain = side(quantity.id, &numbers);
                match quantity.id {
                    known::NUMBER => plain,
                    known::COLUMN => Operand { source: name, ago, ..plain },
                    _ => {
                        let source = if quantity.source.is_empty() { "" } else { price }.to_owned();
                        Operand { source, symbol: symbol.to_owned(), timeframe: timeframe.to_owned(), ago, ..plain }
                    }
                }
            },
        )
    })
}

fn any_rule() -> impl Strategy<Value = Rule> {
    let condition = || {
        (0..known::TESTS.len()).prop_flat_map(|test| {
            let test = &known::TESTS[test];
            (operand(1), operand(0), numbers(test.numbers), 0..7u8).prop_map(|(left, right, numbers, day)| {
                let numbers = if test.id == known::WEEKDAYS { vec![day.into()] } else { numbers };
                when(test.id, &[left, right][..test.sides], &numbers)
            })
        })
    };
    let group = || {
        (any::<bool>(), prop::collection::vec(condition(), 0..4))
            .prop_map(|(any, conditions)| Group { any, conditions })
    };
    let measured = |units: &'static [known::Unit]| {
        (0..units.len())
            .prop_flat_map(move |unit| number(units[unit].number).prop_map(move |value| amount(value, units[unit].id)))
    };
    let exits = [(); 3].map(|()| prop::option::of(measured(known::DISTANCES)));
    (
        [(); 4].map(|()| group()),
        exits,
        number(known::ATR_LENGTH),
        prop::option::of(number(known::BARS)),
        measured(known::SIZES),
    )
        .prop_map(|(signals, exits, atr_length, bars, size)| Rule { signals, exits, atr_length, bars, size })
        .prop_filter("a size by risk has a stop", |rule| {
            rule.size.unit != known::RISK || rule.exits[0].is_some() || rule.exits[2].is_some()
        })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_rule_compiles_and_runs_as_its_own_script(rule in any_rule(), name in NAME) {
        let Reading { source, columns, .. } = Reading::of(&name, &rule, Given::new()).unwrap();
        prop_assert!(crate::pine::diagnose(&source, &[]).is_empty(), "{source}\n{:?}", crate::pine::diagnose(&source, &[]));
        let (series, other) = (walk(1, 80), named("Other", walk(2, 80)));
        let mut inputs = vec![("", &series)];
        inputs.extend(columns.iter().map(|column| (column[0].as_str(), &other)));
        let has_others = source.contains("\"Other\"");
        inputs.extend(has_others.then_some(("Other", &other)));
        let report = try_rule(&rule, &inputs, "").unwrap_or_else(|error| panic!("{error}\n{source}"));
        if inputs.len() == 1 {
            prop_assert_eq!(fills(&report), fills(&try_script(&source, &series, "").unwrap()));
        }
    }
}
