//! Lines, levels and candles.

use super::columns::{BLUE, Shift, colors, numbers};
use super::sheet::{Sheet, shows, title};
use crate::pine::machine::NA;
use crate::pine::machine::output::{Kind, Place, Record, Track};
use crate::pine::machine::program::Constants;
use crate::report::{Axis, CandleStyle, Dash, Form, Pane, Pen, Shape, Showing, Stroke, Tone, Varying};
use crate::series::Column;

const LEVEL_GREY: u32 = 0x787b_86ff;
const WICK_GREY: u32 = 0x7373_75ff;

/// A plot or a level, as a fill needs it.
pub struct Edge {
    pub values: Varying<Column>,
    pub pane: Pane,
    pub offset: i32,
    pub is_stepped: bool,
}

/// Styles go by the numbers that the library gives them.
fn pen(terms: &Constants) -> Pen {
    let (form, joined) = match terms.number("style").unwrap_or(1.0) as i64 {
        3 => (Form::Crosses, terms.flag("join")),
        4 => (Form::Area, true),
        5 => (Form::Columns, false),
        6 => (Form::Circles, terms.flag("join")),
        7 => (Form::Line, false),
        8 => (Form::Area, false),
        9 => (Form::Steps, true),
        10 => (Form::Diamonds, true),
        11 => (Form::Steps, false),
        12 => (Form::Histogram, false),
        _ => (Form::Line, true),
    };
    let dash = match terms.number("linestyle").unwrap_or(0.0) as i64 {
        0 => Dash::Solid,
        1 => Dash::Dotted,
        _ => Dash::Dashed,
    };
    let width = terms.number("linewidth").unwrap_or(1.0).clamp(1.0, 100.0);
    Pen { form, width, dash, base: terms.number("histbase").unwrap_or(0.0), joined }
}

fn tone_at(colors: &Track, bar: usize) -> Tone {
    Tone::Given(match colors {
        Track::Same(color) => *color as u32,
        Track::Each(colors) => colors[bar] as u32,
    })
}

/// `number` counts the calls of its kind, from 1. Its title and values are added to `plotted`.
pub fn plot(sheet: &mut Sheet, mut record: Record, number: usize, plotted: &mut Vec<(Option<String>, Column)>) -> Edge {
    let values = Column::from(numbers(&mut record, "series").into_values(sheet.len()));
    let (colors, terms) = (colors(&mut record, "color", BLUE), &record.terms);
    let (pen, pane, shift) = (pen(terms), sheet.pane(terms), Shift::of(terms, sheet.len()));
    sheet.export(terms, &title(terms).unwrap_or_else(|| format!("plot_{number}")), &[("", &values)]);
    plotted.push((title(terms), values.clone()));
    let (moved, is_drawn) = (shift.column(&values), shows(terms, Place::Pane));
    if let Some(last) = values.last_defined().filter(|_| is_drawn && terms.flag("trackprice")) {
        let pen = Some(Pen { dash: Dash::Dotted, width: pen.width.max(2.0), ..pen });
        let (level, showing) = sheet.draw(pane, terms, Shape::Level { value: values[last], pen });
        let axis = if showing.axis.is_own() { showing.axis } else { Axis::Borrowed };
        let tagged = shift.shown.is_empty() && shows(terms, Place::PriceScale);
        level.tone(tone_at(&colors, last)).showing = Some(Showing { axis, tagged, ..showing });
    }
    // One that an input has switched off would only crowd the legend.
    if moved.first_defined().is_some()
        && (is_drawn || shows(terms, Place::StatusLine) || shows(terms, Place::PriceScale))
    {
        let stroke = if is_drawn { Stroke::Pen(pen) } else { Stroke::Legend };
        sheet.draw_values(terms, Shape::Line { values: moved.clone(), stroke, paint: shift.paint(colors) });
    }
    Edge { values: Varying::Each(moved), pane, offset: shift.offset, is_stepped: pen.is_stepped() }
}

pub fn level(sheet: &mut Sheet, mut record: Record) -> Edge {
    let (colors, terms) = (colors(&mut record, "color", LEVEL_GREY), &record.terms);
    let (value, pane) = (terms.number("price"), sheet.pane(terms));
    if let Some(value) = value.filter(|_| shows(terms, Place::Pane)) {
        let tone = tone_at(&colors, sheet.len() - 1);
        sheet.draw(pane, terms, Shape::Level { value, pen: Some(pen(terms)) }).0.tone(tone);
    }
    Edge { values: Varying::Same(value), pane, offset: 0, is_stepped: false }
}

pub fn candles(sheet: &mut Sheet, mut record: Record, number: usize) {
    let (len, is_candle) = (sheet.len(), record.kind == Kind::Candle);
    let [open, high, low, close] =
        ["open", "high", "low", "close"].map(|name| Column::from(numbers(&mut record, name).into_values(len)));
    let name = title(&record.terms)
        .unwrap_or_else(|| format!("{}_{number}", if is_candle { "plotcandle" } else { "plotbar" }));
    sheet.export(&record.terms, &name, &[("_open", &open), ("_high", &high), ("_low", &low), ("_close", &close)]);
    let shift = Shift::of(&record.terms, len);
    // The highest of the four is the high, whichever it was given as.
    let extreme = |pick: fn(f64, f64) -> f64| -> Column {
        let at = |bar: usize| {
            let all = [open[bar], high[bar], low[bar], close[bar]];
            let is_shown = shift.shown.contains(&bar) && !all.iter().any(|price| price.is_nan());
            if is_shown { all.into_iter().fold(NA, pick) } else { NA }
        };
        (0..len).map(at).collect()
    };
    let (high, low) = (extreme(f64::max), extreme(f64::min));
    if !shows(&record.terms, Place::Pane) || high.first_defined().is_none() {
        return;
    }
    let body = shift.paint(colors(&mut record, "color", BLUE));
    let style = if is_candle {
        let border = record.take("bordercolor").map_or_else(|| body.clone(), |colors| shift.paint(colors));
        CandleStyle::Painted { body, wick: shift.paint(colors(&mut record, "wickcolor", WICK_GREY)), border }
    } else {
        CandleStyle::Ticked(body)
    };
    let prices = [shift.column(&open), high, low, shift.column(&close)];
    sheet.draw_values(&record.terms, Shape::Candles { prices, style });
}
