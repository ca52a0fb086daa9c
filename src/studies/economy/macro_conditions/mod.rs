//! The US macroeconomic conditions index.

mod settings;
mod indicators;
mod table;

use crate::study::composite::Part;
use crate::study::*;
use indicators::{INDICATORS, INPUTS, Indicator, Reading};
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "macro-conditions",
    title: "US macro conditions",
    family: Family::Macro,
    summary: "Nine releases in one index, and a table of twenty (USMCI)",
    help: "Nine releases are each ranked among their last 252 bars and weighted: the PMI 28, claims 12, payrolls 10, \
           sentiment 17, the policy rate 10, the ten-year yield 6, core CPI 11, permits 3 and durable orders 3. \
           Payrolls, core CPI, permits and orders are yearly changes; claims, the two rates and core CPI are negated. \
           The index is an EMA of that. Alerts come at 65 and 75, and at 35 and 25; the sensitivity divides those \
           distances from 50. This project's own choices are the hysteresis, the bars that confirm a regime, the \
           table's eleven unweighted rows, and its signs and risk grades, which are rules of thumb.",
    settings: &[&SMOOTHING, &DOUBLE_SMOOTHING, &SENSITIVITY, &RELEASE_LAG, &RANK_LENGTH, &HYSTERESIS, &CONFIRM_BARS],
    inputs: &INPUTS,
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Macro conditions", Unit::Fixed(1)).weighing(2.0);

fn run(cx: &Context) -> Result<Report> {
    let [length, smoothing] = [RANK_LENGTH, SMOOTHING].map(|setting| cx.get(setting));
    cx.need(length + smoothing + if cx.get(DOUBLE_SMOOTHING) { smoothing - 1 } else { 0 })?;
    let readings: Vec<Reading> = INDICATORS.iter().map(|indicator| indicator.read(cx)).collect();
    let part = |reading: &Reading| {
        let Indicator { input, weight, .. } = reading.indicator;
        (*weight > 0.0).then(|| Part {
            label: input.label,
            inputs: vec![input.key],
            weight: *weight,
            score: reading.rank.clone(),
        })
    };
    let mut report = Report::default();
    let mut index = composite::smoothed(
        &cx.blend(&mut report, PANE, &readings.iter().filter_map(part).collect::<Vec<_>>())?,
        smoothing,
    );
    if cx.get(DOUBLE_SMOOTHING) {
        index = composite::smoothed(&index, smoothing);
    }
    let [expanding, contracting] = record_alerts(cx, &mut report, &index);
    let last = index.last_defined().unwrap_or(cx.bars.len() - 1);
    let regime = if expanding[last] {
        "Expansion"
    } else if contracting[last] {
        "Contraction"
    } else {
        "Neutral"
    };
    report.figure("Now", "regime", "Regime", Cell::text(regime));
    report.figure("Now", "index", "Index", Cell::number(index[last], Unit::Fixed(1)));
    table::add(cx, &mut report, &readings, last);
    report.shade(PANE, "Expansion", Tone::Up, expanding);
    report.shade(PANE, "Contraction", Tone::Down, contracting);
    report.plot(PANE, "index", "Index", index);
    cx.warn_unless_daily(&mut report);
    cx.note_releases(&mut report);
    Ok(report)
}

/// Records the seven alerts, and gives the bars of the expansion regime and of the contraction regime.
fn record_alerts(cx: &Context, report: &mut Report, index: &Column) -> [Vec<bool>; 2] {
    let [moderate, strong] = [15.0, 25.0].map(|distance| f64::min(distance / cx.get(SENSITIVITY), 49.0));
    let (slack, confirm) = (cx.get(HYSTERESIS), cx.get(CONFIRM_BARS));
    let beyond = |bar: usize, way: f64, distance: f64, held: bool| {
        way * (index[bar] - 50.0) > distance - if held { slack } else { 0.0 }
    };
    let sides = [
        (
            1.0,
            Tone::Up,
            [
                ("moderate_expansion", "Moderate expansion"),
                ("strong_expansion", "Strong expansion"),
                ("expansion_regime", "Expansion regime"),
            ],
        ),
        (
            -1.0,
            Tone::Down,
            [
                ("moderate_contraction", "Moderate contraction"),
                ("strong_contraction", "Strong contraction"),
                ("contraction_regime", "Contraction regime"),
            ],
        ),
    ];
    let [(up, expanding), (down, contracting)] = sides.map(|(way, tone, names)| {
        let ([first, second, regime], mut run) = (names.map(|(name, label)| (name, label, tone)), 0);
        alerts::alert(report, PANE, first, Some(Glyph::Dot), index, |bar, held| beyond(bar, way, moderate, held));
        report.level(PANE, 50.0 + way * moderate);
        let is_strong = alerts::alert(report, PANE, second, Some(Glyph::Diamond), index, |bar, held| {
            beyond(bar, way, strong, held)
        });
        let confirmed = |bar, held| {
            run = if beyond(bar, way, moderate, held) { run + 1 } else { 0 };
            run >= confirm
        };
        (is_strong, alerts::alert(report, PANE, regime, None, index, confirmed))
    });
    // Swinging from one extreme straight to the other is a change too.
    let critical = |bar: usize, _| [&up, &down].iter().any(|strong| strong[bar] && (bar == 0 || !strong[bar - 1]));
    alerts::alert(report, PANE, ("critical", "Critical change", Tone::Warn), None, index, critical);
    [expanding, contracting]
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn ranks_are_weighted_and_claims_count_against() {
        let (flat, pmi, claims) =
            (closes_of(&[1.0; 5]), closes_of(&[3.0, 2.0, 1.0, 5.0, 6.0]), closes_of(&[1.0, 3.0, 2.0, 4.0, 1.0]));
        let files = [("", &flat), ("pmi", &pmi), ("claims", &claims)];
        let report = try_run("macro-conditions", &files, "rank_length=2 smoothing=1 confirm_bars=2").unwrap();
        // The PMI ranks 0, 100 and 100 with a weight of 28; negated claims rank 50, 0 and 100 with 12.
        assert_all_close(&plot(&report, "index")[2..], &[15.0, 70.0, 100.0]);
        let found = ["moderate_expansion", "strong_expansion", "expansion_regime", "critical"]
            .map(|name| events(&report, name));
        assert_eq!(found, [[3], [4], [4], [4]]);
        let table = &report.tables[0];
        assert_eq!((table.headings.len(), table.rows.len(), value(&report, "equities_positive")), (7, 20, 2.0));
    }

    #[test]
    fn a_change_through_zero_has_no_percentage() {
        let change = |before: f64| {
            let (flat, curve) = (closes_of(&[1.0; 3]), closes_of(&[1.0, before, 0.6]));
            let files = [("", &flat), ("pmi", &flat), ("yield_curve", &curve)];
            let report = try_run("macro-conditions", &files, "rank_length=2 smoothing=1").unwrap();
            report.tables[0].rows[14][3].value()
        };
        assert_eq!([change(0.3), change(-0.02)], [Some(1.0), None]);
    }

    #[test]
    fn consumer_prices_and_money_count_from_the_28th_and_the_feds_dollar_from_monday() {
        let newest = |row: usize, role: &str, series: &crate::series::Series, to: &str| {
            let flat = closes_of(&[1.0; 100]);
            let files = [("", &flat), ("pmi", &flat), (role, series)];
            let report = try_run("macro-conditions", &files, &format!("rank_length=2 smoothing=1 to={to}")).unwrap();
            report.tables[0].rows[row][6].shown(0).text
        };
        let monthly = spaced(walk(1, 30), "2019-01-01", "1mo");
        for (row, role) in [(9, "core_cpi"), (10, "cpi"), (12, "money_supply")] {
            assert_eq!(
                ["2021-02-27", "2021-02-28"].map(|to| newest(row, role, &monthly, to)),
                ["2020-12-01", "2021-01-01"]
            );
        }
        // The 8th of February 2021 is a Monday.
        let [feds, traded] = ["DTWEXBGS", "DXY"].map(|name| named(name, walk(1, 100)));
        assert_eq!(
            ["2021-02-05", "2021-02-08"].map(|to| newest(16, "dollar", &feds, to)),
            ["2021-01-31", "2021-02-07"]
        );
        assert_eq!(newest(16, "dollar", &traded, "2021-02-05"), "2021-02-05");
    }
}
