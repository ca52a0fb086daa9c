use crate::report::{Paint, Pen};
use crate::study::*;

const CONVERSION: Setting<usize> = Setting::length("conversion", "Conversion line", 9);
const BASE: Setting<usize> = Setting::length("base", "Base line", 26);
const SPAN_B: Setting<usize> = Setting::length("span_b", "Leading span B", 52);
const DISPLACEMENT: Setting<usize> = Setting::length("displacement", "Displacement", 26)
    .range(1.0, 500.0)
    .help("It counts the present bar, as in TradingView: 26 moves the lines by 25.");

pub const STUDY: BuiltIn = BuiltIn {
    id: "ichimoku",
    title: "Ichimoku Cloud",
    family: Family::Overlays,
    summary: "Midpoints of three ranges, and a cloud ahead of the price",
    help: "Goichi Hosoda's chart. The conversion line (Tenkan) and the base line (Kijun) are the midpoints of their \
           ranges. The cloud (Kumo) lies between their mean and the midpoint of a longer range, and is drawn ahead: \
           the plots have it as it stands over each bar. The lagging span (Chikou) is the close, drawn as far back. \
           That shows later prices, so it is no plot, and no study can read it.",
    settings: &[&CONVERSION, &BASE, &SPAN_B, &DISPLACEMENT],
    inputs: &[],
    assets: None,
    kind: Kind::Indicator(run),
};

fn run(cx: &Context) -> Result<Report> {
    let [fast, slow, slowest, displacement] = [CONVERSION, BASE, SPAN_B, DISPLACEMENT].map(|setting| cx.get(setting));
    cx.need(fast.max(slow))?;
    let [conversion, base, span_b] = [fast, slow, slowest].map(|length| {
        let mut range = channels::donchian(length);
        cx.bars.iter().map(|bar| range(&bar)[0]).collect::<Column>()
    });
    let (shift, len) = (displacement - 1, cx.bars.len());
    let gap = || std::iter::repeat_n(f64::NAN, shift);
    let ahead = |values: &Column| gap().chain(values.iter().copied()).collect::<Column>();
    let (a, b) = (ahead(&conversion.with(&base, |fast, slow| (fast + slow) / 2.0)), ahead(&span_b));
    let lagging = cx.bars.close.iter().copied().chain(gap()).skip(shift).collect();

    let mut report = Report::captioned(format!("Ichimoku {fast}, {slow}, {slowest}, {displacement}"));
    for (tone, edge) in [(Tone::Up, f64::max as fn(f64, f64) -> f64), (Tone::Down, f64::min)] {
        report.band(Pane::PRICE, &a.with(&b, edge).where_defined(&a), &b).tone(tone);
    }
    report.plot(Pane::PRICE, "conversion", "Conversion", conversion).stroke(Stroke::Thin);
    report.plot(Pane::PRICE, "base", "Base", base).tone(Tone::Own(1)).stroke(Stroke::Thin);
    line(&mut report, "Lagging", lagging, Tone::Muted);
    for (key, label, span, tone) in [("span_a", "Span A", a, Tone::Up), ("span_b", "Span B", b, Tone::Down)] {
        report.plot(Pane::PRICE, key, label, span.head(len)).stroke(Stroke::Hidden);
        line(&mut report, label, span, tone);
    }
    Ok(report)
}

/// Only drawn, so it may show later bars or run past the last.
fn line(report: &mut Report, label: &str, values: Column, tone: Tone) {
    let stroke = Stroke::Pen(Pen { width: 1.0, ..Pen::default() });
    report.draw(Pane::PRICE, Shape::Line { values, stroke, paint: Paint::Plain }).tone(tone).label(label);
}
