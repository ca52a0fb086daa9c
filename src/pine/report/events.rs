//! What happens at some bars only: shapes, characters, arrows and alerts.

use super::columns::{BLUE, Shift, colors, is_clear, numbers};
use super::sheet::{Sheet, shows, title};
use crate::pine::limits;
use crate::pine::machine::output::{Kind, Place, Record, Track};
use crate::pine::machine::program::Constants;
use crate::pine::machine::{Market, NA};
use crate::report::{Anchor, Axis, Paint, Pane, Shape, Showing, Sign, Stroke, Symbol, Tone, Varying};
use crate::series::{Column, calendar};
use crate::text::{Unit, excerpt};
use std::sync::Arc;

const GREEN: u32 = 0x4caf_50ff;
const RED: u32 = 0xf236_45ff;

/// Events of one name are of one kind. An untitled call is named after its function.
fn event_kind(sheet: &mut Sheet, name: &str) -> usize {
    let known = sheet.report.event_kinds.iter().position(|kind| kind.name == name);
    known.unwrap_or_else(|| sheet.report.event_kind(name, name, Pane::new("Script", Unit::Auto), None, Tone::Text))
}

pub fn alerts(sheet: &mut Sheet, alerts: &[(usize, Arc<str>)]) {
    if !alerts.is_empty() {
        let kind = event_kind(sheet, "alert");
        alerts.iter().for_each(|(bar, message)| sheet.report.event(kind, *bar, NA, excerpt(message, limits::CAPTION)));
    }
}

/// `plots` has the title and the values of each `plot`, in order.
pub fn condition(sheet: &mut Sheet, record: &Record, number: usize, plots: &[(Option<String>, Column)]) {
    let kind = event_kind(sheet, &title(&record.terms).unwrap_or_else(|| format!("alertcondition_{number}")));
    let message = excerpt(record.terms.text("message").unwrap_or_default(), limits::CAPTION);
    for bar in record.bars.iter().map(|&bar| bar as usize) {
        sheet.report.event(kind, bar, NA, filled_in(&message, sheet.market, plots, bar));
    }
}

/// The plot that `plot_0` or `plot("Title")` stands for.
fn plot_named<'a>(name: &str, plots: &'a [(Option<String>, Column)]) -> Option<&'a Column> {
    let plot = match name.strip_prefix("plot_") {
        Some(place) => plots.get(place.parse::<usize>().ok()?),
        None => {
            let title = name.strip_prefix("plot(")?.strip_suffix(')')?.trim_matches(['"', '\'']);
            plots.iter().find(|plot| plot.0.as_deref() == Some(title))
        }
    };
    plot.map(|plot| &plot.1)
}

/// With the placeholders that stand for the bar, the symbol and plots replaced. Any other stays as it is.
fn filled_in(message: &str, market: &Market, plots: &[(Option<String>, Column)], bar: usize) -> String {
    let bars = &market.bars;
    let value = |name: &str| {
        Some(match name {
            "ticker" => excerpt(market.symbol.rsplit(':').next()?, 20),
            "exchange" => excerpt(market.symbol.split_once(':').map_or("", |parts| parts.0), 20),
            "interval" => market.timeframe().write(6),
            "time" => calendar::iso(bars.time[bar]),
            "open" => Unit::Auto.write(bars.open[bar]),
            "high" => Unit::Auto.write(bars.high[bar]),
            "low" => Unit::Auto.write(bars.low[bar]),
            "close" => Unit::Auto.write(bars.close[bar]),
            "volume" => Unit::Auto.write(bars.volume.as_ref()?[bar]),
            _ => Unit::Auto.write(plot_named(name, plots)?[bar]),
        })
    };
    let mut parts = message.split("{{");
    let start = parts.next().unwrap_or_default().to_owned();
    parts.fold(start, |text, part| match part.split_once("}}").and_then(|(name, rest)| Some((value(name)?, rest))) {
        Some((value, rest)) => text + &value + rest,
        None => text + "{{" + part,
    })
}

fn choice(terms: &Constants, name: &str) -> String {
    terms.text(name).unwrap_or_default().to_ascii_lowercase()
}

fn symbol(record: &Record) -> Symbol {
    let style = choice(&record.terms, "style");
    let up = style.ends_with("_up");
    match style.split('_').nth(1).unwrap_or_default() {
        _ if record.kind == Kind::Character => {
            Symbol::Character(record.terms.text("char").unwrap_or_default().chars().take(8).collect())
        }
        "cross" => Symbol::Cross,
        "circle" => Symbol::Circle,
        "square" => Symbol::Square,
        "diamond" => Symbol::Diamond,
        "flag" => Symbol::Flag,
        "triangle" => Symbol::Triangle(up),
        "arrow" => Symbol::Arrow(up),
        "label" => Symbol::Label(up),
        _ => Symbol::XCross,
    }
}

/// In CSS pixels.
fn size(terms: &Constants) -> Option<f64> {
    let sizes = [("tiny", 9.0), ("small", 15.0), ("normal", 24.0), ("large", 36.0), ("huge", 48.0)];
    sizes.into_iter().find(|size| size.0 == choice(terms, "size")).map(|size| size.1)
}

/// What a call recorded for one symbol, with an entry for each of its bars.
struct Entries<'a> {
    record: &'a Record,
    values: &'a [f64],
    colors: Vec<f64>,
    text_colors: Vec<f64>,
}

pub fn signs(sheet: &mut Sheet, mut record: Record, number: usize) {
    let count = record.bars.len();
    let values = numbers(&mut record, "series").into_values(count);
    let anchor = match choice(&record.terms, "location").as_str() {
        "belowbar" => Anchor::Below,
        "top" => Anchor::Top,
        "bottom" => Anchor::Bottom,
        "absolute" => Anchor::At,
        _ => Anchor::Above,
    };
    let function = match record.kind {
        Kind::Shape => "plotshape",
        Kind::Character => "plotchar",
        _ => "plotarrow",
    };
    let kind = event_kind(sheet, &title(&record.terms).unwrap_or_else(|| format!("{function}_{number}")));
    let fires = |value: f64| value != 0.0 || anchor == Anchor::At;
    for (&bar, &value) in record.bars.iter().zip(&values).filter(|(_, value)| fires(**value)) {
        sheet.report.event(kind, bar as usize, value, "");
    }
    if record.kind == Kind::Arrow {
        for (up, name, default, anchor) in
            [(true, "colorup", GREEN, Anchor::Below), (false, "colordown", RED, Anchor::Above)]
        {
            let colors = colors(&mut record, name, default).into_values(count);
            let entries = Entries { record: &record, values: &values, text_colors: colors.clone(), colors };
            draw(sheet, &entries, Symbol::Arrow(up), anchor, |value| (value > 0.0) == up);
        }
        return;
    }
    let (symbol, colors) = (symbol(&record), colors(&mut record, "color", BLUE));
    // A label's text must differ from the box that it is in.
    let usual =
        if matches!(symbol, Symbol::Label(_)) { Track::Same(u32::MAX.into()) } else { Track::Same(BLUE.into()) };
    let text_colors = record.take("textcolor").unwrap_or(usual).into_values(count);
    if symbol == Symbol::Character(String::new()) && !has_text(&record.terms) {
        return reading(sheet, &record, &values, &colors);
    }
    draw(
        sheet,
        &Entries { record: &record, values: &values, colors: colors.into_values(count), text_colors },
        symbol,
        anchor,
        fires,
    );
}

fn has_text(terms: &Constants) -> bool {
    terms.text("text").is_some_and(|text| !text.trim().is_empty())
}

/// A character that is empty is the usual way to put a number in the legend.
fn reading(sheet: &mut Sheet, record: &Record, values: &[f64], colors: &Track) {
    if shows(&record.terms, Place::StatusLine) && !values.is_empty() {
        let mut column = vec![NA; sheet.len()];
        record.bars.iter().zip(values).for_each(|(&bar, &value)| column[bar as usize] = value);
        let color = if let Track::Same(color) = colors { *color } else { BLUE.into() };
        let line =
            Shape::Line { values: column.into(), stroke: Stroke::Legend, paint: Paint::Given(Varying::same(color)) };
        sheet.draw_values(&record.terms, line).showing.iter_mut().for_each(|showing| showing.tagged = false);
    }
}

fn draw(sheet: &mut Sheet, entries: &Entries, symbol: Symbol, anchor: Anchor, wanted: impl Fn(f64) -> bool) {
    let Entries { record, values, colors, text_colors } = entries;
    let (terms, bars) = (&record.terms, &sheet.market.bars);
    let (pane, shift, has_text) = (sheet.pane(terms), Shift::of(terms, sheet.len()), has_text(terms));
    if !shows(terms, Place::Pane) {
        return;
    }
    // A pane without the price has no bars to be above or below.
    let anchor = match anchor {
        Anchor::Above if pane != Pane::PRICE => Anchor::Top,
        Anchor::Below if pane != Pane::PRICE => Anchor::Bottom,
        anchor => anchor,
    };
    let place = |entry: usize| shift.place(record.bars[entry] as usize);
    let height = |entry: usize| match anchor {
        Anchor::Above => bars.high.get(place(entry)).copied().unwrap_or(NA),
        Anchor::Below => bars.low.get(place(entry)).copied().unwrap_or(NA),
        _ => values[entry],
    };
    let is_drawn = |&entry: &usize| {
        let is_seen = !is_clear(colors[entry]) || has_text && !is_clear(text_colors[entry]);
        is_seen
            && wanted(values[entry])
            && shift.shown.contains(&(record.bars[entry] as usize))
            && !height(entry).is_nan()
    };
    let drawn: Vec<usize> = (0..values.len()).filter(is_drawn).collect();
    let column = |value: &dyn Fn(usize) -> f64| drawn.iter().map(|&entry| value(entry)).collect::<Column>();
    let paint = |colors: &[f64]| match drawn.first().map(|&entry| colors[entry]) {
        Some(first) if drawn.iter().all(|&entry| colors[entry] == first) => Paint::Given(Varying::same(first)),
        _ => Paint::Given(Varying::Each(column(&|entry| colors[entry]))),
    };
    let [least, most] = ["minheight", "maxheight"].map(|name| terms.number(name).unwrap_or(5.0).clamp(1.0, 1000.0));
    let greatest = values.iter().map(|value| value.abs()).fold(0.0, f64::max);
    let length = |entry: usize| least + (most - least) * values[entry].abs() / greatest;
    let sign = Sign {
        symbol,
        anchor,
        size: size(terms),
        lengths: (record.kind == Kind::Arrow).then(|| column(&length)),
        paint: paint(colors),
        text: terms.text("text").unwrap_or_default().to_owned(),
        text_paint: paint(text_colors),
        offset: shift.offset,
    };
    let shape = Shape::Signs { bars: column(&|entry| place(entry) as f64), values: column(&height), sign };
    let (drawing, showing) = sheet.draw(pane, terms, shape);
    let label = title(terms).filter(|_| !drawn.is_empty() && shows(terms, Place::StatusLine));
    let axis = if anchor == Anchor::At { showing.axis } else { Axis::Shared };
    drawing.showing = Some(Showing { in_legend: label.is_some(), axis, ..showing });
    drawing.label(&excerpt(&label.unwrap_or_default(), 40));
}
