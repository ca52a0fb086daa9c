use crate::study::composite::Part;
use crate::study::*;
use crate::ta::normal;

const Z_LENGTH: Setting<usize> = Setting::length("z_length", "Z-score window", 252).at_least(2.0);
const RISK_ON: Setting<f64> =
    Setting::number("risk_on", "Risk-on over", 70.0).range(50.0, 100.0).slider(50.0, 95.0, 1.0);
const RISK_OFF: Setting<f64> =
    Setting::number("risk_off", "Risk-off under", 30.0).range(0.0, 50.0).slider(5.0, 50.0, 1.0);

pub const STUDY: BuiltIn = BuiltIn {
    id: "risk-appetite",
    title: "Risk appetite",
    family: Family::Macro,
    summary: "Spreads, the VIX, stocks against bonds and oil against gold",
    help: "The mean of four z-scores: the high-yield spread and the VIX, both negated, stocks ÷ bonds, and oil ÷ \
           gold. The index is 100 × the normal probability of that mean, which is this project's own way to a scale \
           of 0 to 100. Over 70 is risk-on, and under 30 is risk-off.",
    settings: &[&Z_LENGTH, &RISK_ON, &RISK_OFF],
    inputs: &[
        Input::new("spread", "High-yield spread", "the ICE BofA US high-yield spread").fred(&["BAMLH0A0HYM2"]),
        usual::VIX,
        Input::new("stocks", "Stocks", "a broad stock fund or index")
            .named(&["SPY", "S&P 500", "GSPC", "SPX", "VOO", "VTI"])
            .link("https://stooq.com/q/d/?s=spy.us"),
        Input::new("bonds", "Bonds", "a fund of 7- to 10-year Treasuries")
            .named(&["IEF", "TLT", "AGG", "BND"])
            .link("https://stooq.com/q/d/?s=ief.us"),
        Input::new("oil", "Oil", "the price of WTI crude")
            .fred(&["DCOILWTICO", "WTI", "CL=F", "USO", "OILPRICEx"])
            .sample("wti"),
        Input::new("gold", "Gold", "the price of gold, or of a gold fund")
            .named(&["GLD", "XAUUSD", "GC=F", "IAU", "GOLDAMGBD228NLBM"])
            .link("https://stooq.com/q/d/?s=gld.us"),
    ],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Risk appetite", Unit::Fixed(1)).spanning(0.0, 100.0).weighing(1.8);
const REGIMES: [alerts::Alert; 3] =
    [("risk_off", "Risk-off", Tone::Down), ("neutral", "Neutral", Tone::Muted), ("risk_on", "Risk-on", Tone::Up)];

fn run(cx: &Context) -> Result<Report> {
    let (length, on, off) = (cx.get(Z_LENGTH), cx.get(RISK_ON), cx.get(RISK_OFF));
    cx.need(length)?;
    let part = |label, inputs, values: Option<Column>| Part {
        label,
        inputs,
        weight: 1.0,
        score: values.map(|values| composite::z_scores(&values, length)),
    };
    let negated = |label, key| part(label, vec![key], cx.joined(key).map(|values| values.map(|value| -value)));
    let ratio = |label, above, below| {
        part(label, vec![above, below], cx.joined(above).zip(cx.joined(below)).map(|(a, b)| a.with(&b, |a, b| a / b)))
    };
    let parts = [
        negated("High-yield spread", "spread"),
        negated("VIX", "vix"),
        ratio("Stocks ÷ bonds", "stocks", "bonds"),
        ratio("Oil ÷ gold", "oil", "gold"),
    ];
    let mut report = Report::default();
    let index = cx.blend(&mut report, PANE, &parts)?.map(|mean| 100.0 * normal::probability(mean));
    let last = index.last_defined().unwrap_or(0);
    alerts::regimes(&mut report, PANE, &REGIMES, &index, |bar| {
        1 + usize::from(index[bar] > on) - usize::from(index[bar] < off)
    });
    report.figure("Now", "index", "Index", Cell::number(index[last], Unit::Fixed(1)));
    let score = |part: &Part| {
        part.score
            .as_ref()
            .map_or(Cell::Undefined("An input is missing."), |score| Cell::change(score[last], Unit::RATIO))
    };
    report.table(
        "components",
        "Components",
        &["Component", "Appetite, as a z-score"],
        parts.iter().map(|part| vec![Cell::text(part.label), score(part)]).collect(),
    );
    report.level(PANE, on);
    report.level(PANE, off);
    report.plot(PANE, "index", "Index", index);
    cx.warn_unless_daily(&mut report);
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_falling_vix_and_rising_stocks_are_risk_on() {
        let (flat, vix, stocks) = (closes_of(&[1.0; 3]), closes_of(&[20.0, 25.0, 15.0]), closes_of(&[5.0, 6.0, 7.0]));
        let report = try_run(
            "risk-appetite",
            &[("", &flat), ("vix", &vix), ("stocks", &stocks), ("bonds", &flat), ("oil", &flat)],
            "z_length=2",
        )
        .unwrap();
        // The means are 0 and 1, and 84.13% of a normal curve lies below 1.
        assert_all_close(plot(&report, "index"), &[NAN, 50.0, 84.134_474_606_854_3]);
        assert_eq!((events(&report, "risk_on"), value(&report, "coverage")), (vec![2], 0.5));
    }
}
