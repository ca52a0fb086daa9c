//! Fills, backgrounds and the colours of the chart's own bars.

use super::columns::{BLUE, Shift, colors, is_clear, numbers};
use super::plots::Edge;
use super::sheet::{Sheet, shows};
use crate::pine::machine::output::{Kind, Place, Record};
use crate::report::{Axis, Band, Paint, Pane, Runs, Shape, Showing, Varying, Wash};
use crate::series::Column;

/// `edges` has an entry for each record before this one.
pub fn fill(sheet: &mut Sheet, mut record: Record, edges: &[Option<Edge>]) {
    let edge =
        |names: [&str; 2]| edges.get(names.into_iter().find_map(|name| record.terms.number(name))? as usize)?.as_ref();
    let (Some(first), Some(second)) = (edge(["plot1", "hline1"]), edge(["plot2", "hline2"])) else { return };
    if !shows(&record.terms, Place::Pane) {
        return;
    }
    if first.pane != second.pane {
        let warning = "A fill is not drawn, as only one of its two plots has force_overlay.";
        return sheet.report.warnings.push(warning.to_owned());
    }
    // The colours move with the first plot, as those of a cloud that is drawn ahead must.
    let (shift, latest) = (Shift::by(first.offset, &record.terms, sheet.len()), Shift::of(&record.terms, sheet.len()));
    let wash = if record.tracks.iter().any(|track| track.0 == "top_value") {
        Wash::Gradient {
            values: ["top_value", "bottom_value"].map(|name| shift.varying(numbers(&mut record, name))),
            colors: ["top_color", "bottom_color"].map(|name| shift.paint(colors(&mut record, name, BLUE))),
        }
    } else {
        Wash::Flat(shift.paint(colors(&mut record, "color", BLUE & !0xff | 0x1a)))
    };
    let band = Band {
        edges: [first, second].map(|edge| edge.values.map(|column| latest.column(column))),
        wash,
        stepped: [first.is_stepped, second.is_stepped],
        bridged: record.terms.flag("fillgaps"),
    };
    let (drawing, showing) = sheet.draw(first.pane, &record.terms, Shape::Band(band));
    // Plots that are hidden, and only there to be filled, must not squeeze the price.
    if first.pane == Pane::PRICE && !showing.axis.is_own() {
        drawing.showing = Some(Showing { axis: Axis::Borrowed, ..showing });
    }
}

pub fn runs(sheet: &mut Sheet, mut record: Record) {
    let (is_background, shift) = (record.kind == Kind::Background, Shift::of(&record.terms, sheet.len()));
    let colors = colors(&mut record, "color", BLUE).into_values(sheet.len());
    let (mut columns, mut bar) = ([Vec::new(), Vec::new(), Vec::new()], shift.shown.start);
    for run in colors[shift.shown.clone()].chunk_by(|a, b| a == b) {
        let [from, to] = [bar, bar + run.len()].map(|bar| shift.place(bar));
        let to = if is_background { to } else { to.min(sheet.len()) };
        // A clear candle is not the same as one that keeps its colour.
        if from < to && !run[0].is_nan() && !(is_background && is_clear(run[0])) {
            columns.iter_mut().zip([from as f64, to as f64, run[0]]).for_each(|(column, value)| column.push(value));
        }
        bar += run.len();
    }
    let [from, to, colors] = columns.map(Column::from);
    let runs = Runs { from, to, paint: Paint::Given(Varying::Each(colors)) };
    match (shows(&record.terms, Place::Pane), is_background) {
        (false, _) => {}
        (true, true) => _ = sheet.draw(sheet.pane(&record.terms), &record.terms, Shape::Shade(runs)),
        // It would only put the script's name over the price.
        (true, false) if runs.from.is_empty() => {}
        (true, false) => _ = sheet.draw(Pane::PRICE, &record.terms, Shape::BarColors(runs)),
    }
}
