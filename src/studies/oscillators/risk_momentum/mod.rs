//! The risk-adjusted momentum oscillator, RAMO.

mod settings;
mod oscillator;

use crate::study::*;
use oscillator::{Oscillator, Reading, Zone};
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "risk-momentum",
    title: "Risk-adjusted momentum",
    family: Family::Oscillators,
    summary: "Momentum that is damped in a drawdown (RAMO); it can be traded",
    help: "Momentum is multiplied by a risk factor: 1 less the drawdown from the 252-bar high over that drawdown's \
           own 252-bar high, and at least 0.05. The score is the 100-bar z-score of the product, within ±3.5. It is \
           smoothed with a weight from 0.1 to 0.5 that rises with the rank of 20-bar volatility, and has a signal \
           line and bands. Risk is low under 30% of the worst drawdown and high from 70%. An entry is a crossing of \
           the signal line, but not a long in high risk, nor either side into exhaustion: an extreme on under-average \
           volume. The acceleration, forecast and divergence windows, and the extreme of 1.5, are this project's own.",
    settings: &[
        &LENGTH,
        &MOMENTUM,
        &SCALING,
        &TRADE,
        &DRAWDOWN_LENGTH,
        &Z_LENGTH,
        &SIGNAL,
        &BAND_LENGTH,
        &BAND_WIDTH,
        &ACCELERATION_LENGTH,
        &FORECAST_LENGTH,
        &FORECAST_BARS,
        &DIVERGENCE_LENGTH,
        &EXTREME,
        &SHOW_ZONES,
        &SHOW_LEADING,
        &SHOW_WARNINGS,
    ],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

const PANE: Pane = Pane::new("Risk-adjusted momentum", Unit::RATIO).weighing(1.6);

/// In the order of `Reading::events`.
const EVENTS: [(&str, &str, Glyph, Tone); 10] = [
    ("long", "Long entry", Glyph::Up, Tone::Up),
    ("short", "Short entry", Glyph::Down, Tone::Down),
    ("exhaustion_low", "Selling exhausted", Glyph::Diamond, Tone::Warn),
    ("exhaustion_high", "Buying exhausted", Glyph::Diamond, Tone::Warn),
    ("divergence_bullish", "Bullish divergence", Glyph::Dot, Tone::Up),
    ("divergence_bearish", "Bearish divergence", Glyph::Dot, Tone::Down),
    ("slope_bullish", "Bullish slope divergence", Glyph::Dot, Tone::Up),
    ("slope_bearish", "Bearish slope divergence", Glyph::Dot, Tone::Down),
    ("acceleration_bullish", "Bullish acceleration", Glyph::Dot, Tone::Up),
    ("acceleration_bearish", "Bearish acceleration", Glyph::Dot, Tone::Down),
];

fn run(cx: &Context) -> Result<Report> {
    cx.need((2 * cx.get(DRAWDOWN_LENGTH) - 1).max(cx.get(LENGTH) + 1) + cx.get(Z_LENGTH) - 1)?;
    let (mut oscillator, mut readings) = (Oscillator::new(cx), Vec::with_capacity(cx.bars.len()));
    let mut read = |bar: &Bar| {
        let reading = oscillator.next(bar.close, cx.bars.volume.as_ref().map_or(f64::NAN, |volume| volume[bar.index]));
        readings.push(reading);
        reading
    };
    let mut report = if cx.get(TRADE) {
        cx.trade(|bar, broker| {
            let Reading { cross, events, .. } = read(bar);
            match cross.and_then(side_of) {
                Some(side) if events[side as usize] => broker.enter(side),
                Some(side) if broker.side() != Some(side) => broker.exit(),
                _ => {}
            }
            cross.is_some()
        })?
    } else {
        cx.bars.iter().for_each(|bar| _ = read(&bar));
        Report::default()
    };
    draw(cx, &mut report, &readings);
    if cx.bars.volume.is_none() {
        report.notes.push(format!("{} has no volume, so exhaustion is not looked for.", cx.bars.file));
    }
    Ok(report)
}

fn draw(cx: &Context, report: &mut Report, readings: &[Reading]) {
    let column = |field: fn(&Reading) -> f64| readings.iter().map(field).collect::<Column>();
    let leading = cx.get(SHOW_LEADING);
    report.level(PANE, 0.0);
    report.plot(PANE, "smoothed", "Smoothed", column(|reading| reading.smoothed));
    report.plot(PANE, "signal", "Signal", column(|reading| reading.signal)).tone(Tone::Own(1)).stroke(Stroke::Thin);
    report.plot(PANE, "score", "Score", column(|reading| reading.score)).tone(Tone::Muted).stroke(Stroke::Legend);
    report
        .plot(PANE, "risk_factor", "Risk factor", column(|reading| reading.risk_factor))
        .tone(Tone::Muted)
        .stroke(Stroke::Legend);
    report
        .plot(PANE, "acceleration", "Acceleration", column(|reading| reading.acceleration))
        .stroke(Stroke::Histogram)
        .toned_by_sign()
        .shown_if(leading);
    report
        .plot(PANE, "forecast", "Forecast", column(|reading| reading.forecast))
        .tone(Tone::Own(2))
        .stroke(Stroke::Dashed)
        .shown_if(leading);
    draw::bands(report, PANE, column(|reading| reading.bands[0]), column(|reading| reading.bands[1]));
    if cx.get(SHOW_ZONES) {
        report.shade(
            PANE,
            "Medium risk",
            Tone::Warn,
            readings.iter().map(|reading| reading.zone == Some(Zone::Medium)),
        );
        report.shade(PANE, "High risk", Tone::Down, readings.iter().map(|reading| reading.zone == Some(Zone::High)));
    }
    for (place, (name, label, glyph, tone)) in EVENTS.into_iter().enumerate() {
        let kind = report.event_kind(name, label, PANE, (place < 2 || cx.get(SHOW_WARNINGS)).then_some(glyph), tone);
        // A state that lasts is one event, on the bar that it begins.
        for bar in (1..readings.len()).filter(|&bar| readings[bar].events[place] && !readings[bar - 1].events[place]) {
            report.event(kind, bar, readings[bar].smoothed, "");
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    const SHORT: &str = "length=1 drawdown_length=2 z_length=2";

    #[test]
    fn momentum_is_damped_by_the_share_of_the_worst_drawdown() {
        // Drawdowns of 20%, 10% and 0. The products −1 (at the floor), −5 and 25 give z-scores of −1 and 1.
        let report = run("risk-momentum", &closes_of(&[100.0, 100.0, 80.0, 72.0, 90.0]), SHORT);
        assert_all_close(plot(&report, "risk_factor"), &[NAN, NAN, 0.05, 0.5, 1.0]);
        assert_all_close(plot(&report, "score"), &[NAN, NAN, NAN, -1.0, 1.0]);
    }

    #[test]
    fn it_trades_its_entries_and_none_is_long_in_high_risk() {
        let report = run("risk-momentum", &walk(4, 1500), "trade=true direction=long fill=close");
        let entries = events(&report, "long");
        assert!(entries.len() > 5 && entries.iter().all(|&bar| plot(&report, "risk_factor")[bar] > 0.3));
        assert_eq!(fills(&report).iter().filter(|fill| fill.1 > 0.0).map(|fill| fill.0).collect::<Vec<_>>(), entries);
    }
}
