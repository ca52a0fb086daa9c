use crate::study::*;
use crate::ta::{AverageKind, Tema};

const LENGTH: Setting<usize> = Setting::length("length", "Length", 12);
const CORRECTED: Setting<bool> = Setting::flag("corrected", "Corrected", false);
const WARM_START: Setting<bool> = Setting::flag("warm_start", "Warm start", false);
const DISPLAY: Setting<str> = Setting::choice("display", "Show as", &["line", "cloud"]).under("Display");
const SHOW_CROSSINGS: Setting<bool> = Setting::flag("show_crossings", "Mark crossings", false).under("Display");

pub const STUDY: BuiltIn = BuiltIn {
    id: "tema",
    title: "Triple EMA",
    family: Family::Overlays,
    summary: "Mulloy's TEMA: an average with little lag",
    help: "Patrick Mulloy's 3e₁ − 3e₂ + e₃, of three chained EMAs. The corrected form gives them the weights α, \
           α^(2/3) and α^(1/3); it is smoother, and lags a trend more, not less. A warm start removes each stage's \
           starting bias, so that the line is defined from the first bar. Crossings of the source are events.",
    settings: &[&LENGTH, &price::SOURCE, &CORRECTED, &WARM_START, &DISPLAY, &SHOW_CROSSINGS],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let (length, warm_start, source, pane) = (cx.get(LENGTH), cx.get(WARM_START), cx.source()?, cx.source_pane());
    cx.need(if warm_start { 1 } else { AverageKind::Tema.bars_needed(length) })?;
    let mut average = Tema::new(length, cx.get(CORRECTED), warm_start);
    let (tema, name) = (source.map(|value| average.next(value)), format!("TEMA {length}"));
    let mut report = Report::captioned(name.clone());
    report.plot(pane, "tema", &name, tema.clone());
    if cx.get(DISPLAY) == "cloud" {
        for (edge, tone) in [(source.with(&tema, f64::max), Tone::Up), (source.with(&tema, f64::min), Tone::Down)] {
            report.draw(pane, Shape::band(edge, tema.clone(), 0.25)).tone(tone);
        }
    }
    let kinds = draw::crossing_kinds(&mut report, pane, cx.get(SHOW_CROSSINGS));
    draw::crossings(&mut report, kinds, source.iter().copied().zip(tema.iter().copied()), &tema);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn three_stages_take_the_lag_out_of_a_ramp() {
        let ramp = closes_of(&[1.0, 2.0, 3.0, 4.0, 5.0, 1.0]);
        let report = run("tema", &ramp, "length=2");
        // After the fall the stages are 13/6, 25/9 and 163/54.
        assert_all_close(plot(&report, "tema"), &[NAN, NAN, NAN, 4.0, 5.0, 6.5 - 25.0 / 3.0 + 163.0 / 54.0]);
    }

    #[test]
    fn a_warm_start_is_defined_at_once() {
        // With α = 1/2, each stage's second value is two thirds of the way to its input: 6, 4 and 8/3.
        let report = run("tema", &closes_of(&[0.0, 9.0]), "length=3 warm_start=true display=cloud");
        assert_all_close(plot(&report, "tema"), &[0.0, 6.0 + 8.0 / 3.0]);
        assert_eq!(events(&report, "cross_over"), [1]);
    }
}
