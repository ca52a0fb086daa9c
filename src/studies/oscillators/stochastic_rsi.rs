use crate::study::*;
use crate::ta::{Highest, Lowest, Rsi, Sma, place_in_range};

const SMOOTH: Setting<usize> = Setting::length("smooth", "%K smoothing", 3);
const D_LENGTH: Setting<usize> = Setting::length("d_length", "%D smoothing", 3);
const RSI_LENGTH: Setting<usize> = Setting::length("rsi_length", "RSI length", 14);
const LENGTH: Setting<usize> = Setting::length("length", "%K length", 14);

pub const STUDY: BuiltIn = BuiltIn {
    id: "stochastic-rsi",
    title: "Stochastic RSI",
    family: Family::Oscillators,
    summary: "Where the RSI lies in its recent range (StochRSI)",
    help: "Chande and Kroll's oscillator. %K is the RSI's place between its lowest and its highest, from 0 to 100, \
           smoothed by a simple mean; %D is a simple mean of %K. It is undefined where the RSI does not move.",
    settings: &[&SMOOTH, &D_LENGTH, &RSI_LENGTH, &LENGTH, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Stochastic RSI", Unit::RATIO).spanning(0.0, 100.0);

fn run(cx: &Context) -> Result<Report> {
    let [smooth, d_length, rsi_length, length] = [SMOOTH, D_LENGTH, RSI_LENGTH, LENGTH].map(|setting| cx.get(setting));
    cx.need(rsi_length + length + smooth - 1)?;
    let (mut rsi, mut highest, mut lowest) = (Rsi::new(rsi_length), Highest::new(length), Lowest::new(length));
    let (mut k, mut d) = (Sma::new(smooth), Sma::new(d_length));
    let k = cx.source()?.map(|value| {
        let rsi = rsi.next(value);
        k.next(place_in_range(rsi, highest.next(rsi), lowest.next(rsi)))
    });
    let d = k.map(|k| d.next(k));
    let mut report = Report::captioned(format!("Stoch RSI {smooth}, {d_length}, {rsi_length}, {length}"));
    report.plot(PANE, "k", "%K", k);
    report.plot(PANE, "d", "%D", d).tone(Tone::Own(1)).stroke(Stroke::Thin);
    draw::zone(&mut report, PANE, [80.0, 20.0]);
    Ok(report)
}
