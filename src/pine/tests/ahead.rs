//! Working ahead, skipping bars and sharing columns change nothing: each script also runs plainly, bar by bar.

use super::examples;
use crate::pine::machine::ahead::DISABLED;
use crate::pine::testing::{source, try_script};
use crate::series::Series;
use crate::testing::{seeded, walk, with};
use crate::{Run, Sweep};
use proptest::prelude::*;
use proptest::sample::select;

fn plainly<T>(work: impl FnOnce() -> T) -> T {
    DISABLED.set(true);
    let done = work();
    DISABLED.set(false);
    done
}

/// All that a run gives, to the bit.
fn told(lines: &str, series: &Series, settings: &str) -> String {
    match try_script(lines, series, settings) {
        Ok(report) => {
            let all = format!("{:?}", (&report.drawings, &report.events, report.backtest.map(|test| test.ledger)));
            // Each column has an id of its own.
            all.split("Column { id: ").map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit())).collect()
        }
        Err(error) => error.to_string(),
    }
}

#[track_caller]
fn agreed(lines: &str, series: &Series, settings: &str) -> String {
    let quick = told(lines, series, settings);
    assert!(quick == plainly(|| told(lines, series, settings)), "{lines}\n{settings}");
    quick
}

fn number() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const LEAVES: &[&str] = &[
        "close", "open", "hl2", "volume", "bar_index", "a", "b", "kept", "length", "2", "100.5", "float(na)", "a[1]", "b[length]",
        "kept[2]", "close[3]", "ta.obv", "ta.tr", "strategy.position_size",
    ];
    #[rustfmt::skip]
    const FORMS: &[&str] = &[
        "(X + Y)", "(X - Y)", "(X * Y / 100)", "(X / Y)", "(X % 7)", "(X > Y ? X : Y)", "(X)[1]", "(X)[bar_index % 5]", "nz(X, Y)",
        "math.max(X, Y)", "math.round(X, 1)", "ta.sma(X, length)", "ta.ema(X, 3)", "ta.highest(X, 4)", "ta.change(X)", "fixnan(X)",
        "(ta.crossover(X, Y) ? 1 : 0)", "(ta.crossunder(X, 100) ? 1 : 0)", "(X > 100 and ta.rsi(Y, 2) > 50 ? 1 : 0)",
        "(X < Y or a > b ? ta.wma(X, 2) : Y)", "twice(X)", "ta.valuewhen(X > Y, Y, 1)", "total(X, length)",
        "total(X, 0)", "ta.sma(X, 18)", "ta.rma(X, 4)", "ta.wma(X, length)", "ta.vwma(X, 5)", "ta.stdev(X, 4, false)", "ta.lowest(3)",
        "ta.lowest(X, 3)", "ta.stoch(X, high, Y, 4)", "ta.atr(length)", "ta.rsi(X, 3)", "ta.bbw(X, 3, 2)", "lower(X)", "gap(X)",
    ];
    select(LEAVES).prop_map(str::to_owned).prop_recursive(3, 12, 2, |inner| {
        (select(FORMS), inner.clone(), inner).prop_map(|(form, x, y)| form.replace('X', &x).replace('Y', &y))
    })
}

fn statement() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const FORMS: &[&str] = &[
        "a := X", "b := X", "kept := nz(X)", "plot(X)", "plot(X, color = X > Y ? color.red : color.blue)", "plotshape(X > Y)",
        "fill(plot(X), plot(Y))", "if X > Y\n    a := Y\nelse\n    b += 1", "for i = 0 to 2\n    b := b + X",
        "for i = length to 0 by 2\n    c = a[i] * close[i + 1]\n    a := b\n    b := nz(c) + math.abs(X)", "for i = 3 to 1e12\n    b += i",
        "for i = 0 to X > Y ? 2 : -2\n    b += i", "for i = 1 to bar_index % 3\n    if i > 0\n        b += i", "if true\n    var once = X\n    a += once",
        "for v in array.from(X, Y)\n    b += nz(v)", "a := switch\n    X > Y => 1\n    => b", "a := 0\nwhile a < bar_index % 3\n    a += 1\n    b += X",
        "for i = 1 to -1\n    b += volume[i]", "for i = 0 to 1\n    kept := kept / 2 + hl2[i]",
        "if ta.crossover(X, Y)\n    strategy.entry('L', strategy.long)", "if ta.crossunder(X, Y)\n    strategy.entry('S', strategy.short)",
        "if X > Y and strategy.position_size > 0\n    strategy.close('L')", "if bar_index == 37\n    runtime.error('stop')",
        "b := ta.sma(close, int(math.min(nz(X, 1), 9)))", "a := close[bar_index == 37 ? -1 : 0]",
    ];
    (select(FORMS), number(), number()).prop_map(|(form, x, y)| form.replace('X', &x).replace('Y', &y))
}

fn strategy_of(version: u8, statements: &[String]) -> String {
    let start = "length = input.int(3)\ntwice(x) => x + x[1]\ntotal(x, n) =>\n    sum = 0.0\n    for i = 1 to n\n        sum += nz(x[i]) * i\n    sum\n\
                 lower(x) =>\n    [_, _, band] = ta.bb(x, 4, 2)\n    band\ngap(x) =>\n    [_, _, excess] = ta.macd(x, 2, 4, 3)\n    excess\nvar kept = 0.0\na = close - open\nb = ta.sma(close, 2)";
    format!("//@version={version}\nstrategy('a')\n{start}\n{}\nplot(a + b + kept)", statements.join("\n"))
}

/// Orders that are far between, so that bars are skipped.
fn signal() -> impl Strategy<Value = String> {
    #[rustfmt::skip]
    const CALLS: &[&str] = &[
        "entry('L', strategy.long", "entry('S', strategy.short", "entry('L', strategy.long, 400", "order('S', strategy.short, 900",
        "entry('P', strategy.long, limit = close * 0.97", "close('L'", "exit('X', 'L', loss = 300",
    ];
    const CONDITIONS: &[&str] = &[
        "ta.crossover(close, ta.sma(close, length * 3))",
        "ta.crossunder(close, ta.ema(close, 12))",
        "bar_index % 23 == 1 and strategy.position_size <= 0",
        "bar_index % 31 == length or bar_index == 5",
    ];
    (select(CALLS), select(CONDITIONS), any::<bool>()).prop_map(|(call, condition, is_old)| match is_old {
        true => format!("strategy.{call}, when = {condition})"),
        false => format!("if {condition}\n    strategy.{call})"),
    })
}

fn signals_of(signals: &[String]) -> String {
    format!("//@version=5\nstrategy('a')\nlength = input.int(3)\n{}\nplot(ta.sma(close, 4))", signals.join("\n"))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_script(seed in 1..99u64, version in 5..=6u8, statements in prop::collection::vec(statement(), 1..6), again: bool) {
        let lines = strategy_of(version, &statements);
        prop_assert!(crate::pine::diagnose(&lines, &[]).is_empty(), "{lines}");
        agreed(&lines, &walk(seed, 70), &format!("recalculate={again}"));
    }

    #[test]
    fn any_signals(
        seed in 1..99u64,
        signals in prop::collection::vec(signal(), 1..4),
        margin in select(&[0, 30, 100][..]),
        terms in select(&["", "fill=close", "capital=1500", "pyramiding=3 commission_pct=1", "trade_from=2021-01-20 from=2021-03-01"][..]),
    ) {
        let settings = format!("tick=0.01 capital=45000 margin_long_pct={margin} margin_short_pct={margin} {terms}");
        let both = agreed(&signals_of(&signals), &walk(seed, 200), &settings);
        prop_assert!(both.contains("Ledger") || ["01", "02", "03-01"].iter().any(|day| both.contains(&format!("gone by 2021-{day}"))), "{both}");
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn any_sweep(signals in prop::collection::vec(signal(), 1..4), statements in prop::collection::vec(statement(), 0..3)) {
        let lines = source(&strategy_of(5, &[statements, signals].concat()));
        let sweep = |run: Run| Sweep::new(run).vary("length", 2.0, 5.0, 1.0).vary("size", 1.0, 3.0, 1.0).run().map(|swept| {
            let mut json = Vec::new();
            swept.write_json(&mut json).unwrap();
            String::from_utf8(json).unwrap()
        });
        let prepared = || with(Run::of(crate::pine::compile("script", "test.pine", &lines, &[]).unwrap()), &[("", &walk(3, 90))], "");
        let [quick, plain] = [sweep(prepared()), plainly(|| sweep(prepared()))].map(|json| json.map_err(|error| error.to_string()));
        prop_assert_eq!(quick, plain);
    }
}

#[test]
fn the_examples() {
    examples::all().iter().for_each(|(_, source)| _ = agreed(source, &walk(2, 400), ""));
}

#[test]
fn of_two_faults_on_a_bar_the_earlier_one_is_told() {
    let (guard, average) =
        ("if bar_index == 20\n    runtime.error('guard')", "x = ta.sma(close, bar_index == 20 ? 0 : 2)");
    assert!(agreed(&format!("{guard}\n{average}"), &walk(1, 40), "").contains("stopped itself: guard"));
    assert!(agreed(&format!("{average}\n{guard}"), &walk(1, 40), "").contains("2021-01-24: The length is 0"));
}
