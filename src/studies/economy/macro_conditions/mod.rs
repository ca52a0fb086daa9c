//! The US macroeconomic conditions index.

mod indicators;
mod table;

use crate::studies::frame::composite::{self, Part, RELEASE_LAG};
use crate::studies::frame::*;
use indicators::{INDICATORS, INPUTS, Indicator, Reading};

pub const STUDY: Study = Study {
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
    settings: &[
        Setting::length("smoothing", "Smoothing", 10).slider(3.0, 50.0, 1.0),
        Setting::flag("double_smoothing", "Smooth twice", false),
        Setting::number("sensitivity", "Sensitivity", 1.0).range(0.1, 2.0).slider(0.1, 2.0, 0.1),
        RELEASE_LAG,
        Setting::length("rank_length", "Rank window", 252).under("Windows and alerts"),
        Setting::number("hysteresis", "Hysteresis", 5.0)
            .range(0.0, 50.0)
            .under("Windows and alerts")
            .help("The points that the index must fall back before an alert can come again."),
        Setting::length("confirm_bars", "Bars to confirm", 5)
            .under("Windows and alerts")
            .help("A regime begins after so many bars running beyond its level."),
    ],
    inputs: &INPUTS,
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Macro conditions", Unit::Fixed(1)).weighing(2.0);

fn run(cx: &Context) -> Result<Report> {
    let [length, smoothing] = ["rank_length", "smoothing"].map(|key| cx.length(key));
    cx.need(length + smoothing + if cx.flag("double_smoothing") { smoothing - 1 } else { 0 })?;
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
    if cx.flag("double_smoothing") {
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
    let [moderate, strong] = [15.0, 25.0].map(|distance| f64::min(distance / cx.number("sensitivity"), 49.0));
    let (slack, confirm) = (cx.number("hysteresis"), cx.length("confirm_bars"));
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
}
