//! Which layers a pane's legend names, and how much room it takes. It closes up where it would crowd its pane.

use super::painter::text_width;
use super::pyramid::Loaded;
use super::scene::{BENCHMARK, Layer, ScenePane};
use crate::report::{Runs, Shape, Stroke};
use serde::Serialize;

/// In CSS pixels.
pub const LINE: f64 = 17.0;
/// What the page keeps free for a pane's buttons. A narrow pane has fewer.
const BUTTONS: f64 = 76.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum LegendForm {
    /// Each study starts a line.
    Full,
    /// Studies share lines.
    Packed,
    /// They do, and each has only the value of its main line. The price keeps all of its own.
    Brief,
}

#[derive(Clone, Copy)]
pub struct Room {
    pub form: LegendForm,
    /// About how wide and how high it is, in device pixels.
    pub size: [f64; 2],
}

/// A row for each study.
pub fn rows(pane: &ScenePane<Loaded>) -> Vec<Vec<&Layer<Loaded>>> {
    let is_named = |layer: &&Layer<Loaded>| match &layer.shape {
        Shape::Strip { .. } => false,
        // Even one that is not listed gives its study a row.
        _ if layer.showing.is_some() => true,
        Shape::Shade(Runs { from, .. }) => !from.is_empty() && !layer.label.is_empty(),
        Shape::Level { .. } | Shape::Segments { .. } => false,
        _ => !layer.label.is_empty(),
    };
    let named: Vec<_> = pane.layers.iter().filter(is_named).collect();
    // Shading is named only now and then, so it comes last, where it moves nothing else.
    let rank = |layer: &&Layer<Loaded>| match layer.shape {
        Shape::Shade { .. } => 3,
        Shape::Marks { .. } | Shape::Signs { .. } => 2,
        Shape::Line { stroke: Stroke::Legend, .. } => 1,
        _ => 0,
    };
    let mut rows: Vec<Vec<_>> = named.chunk_by(|a, b| a.study == b.study).map(<[_]>::to_vec).collect();
    rows.iter_mut().for_each(|row| row.sort_by_key(rank));
    rows
}

pub fn is_unlisted(layer: &Layer<Loaded>) -> bool {
    layer.showing.is_some_and(|showing| !showing.in_legend)
}

/// The first line of a row, unless that is a benchmark.
pub fn main_line<'a>(row: &[&'a Layer<Loaded>]) -> Option<&'a Layer<Loaded>> {
    let is_line = |layer: &Layer<Loaded>| matches!(layer.shape, Shape::Line { .. } | Shape::Profile(_));
    row.iter().copied().find(|layer| is_line(layer) && layer.name != BENCHMARK && !is_unlisted(layer))
}

/// About how wide a row would be on one line, in CSS pixels: whole, and in brief.
fn widths(row: &[&Layer<Loaded>]) -> [f64; 2] {
    let room = |layer: &&Layer<Loaded>| match layer.shape {
        _ if is_unlisted(layer) => 0.0,
        Shape::Candles { .. } => 310.0,
        Shape::Profile(_) => 250.0,
        Shape::Line { .. } | Shape::Volume { .. } => text_width(&layer.label) + 65.0,
        _ => text_width(&layer.label) + 20.0,
    };
    let name = text_width(&row[0].caption);
    let whole = name + row.iter().map(room).sum::<f64>();
    [whole, if row[0].study.is_empty() { whole } else { name + main_line(row).map_or(12.0, |_| 80.0) }]
}

impl Room {
    /// In a pane of this size, in device pixels.
    pub fn of(pane: &ScenePane<Loaded>, size: [f64; 2], ratio: f64) -> Self {
        let ([width, height], rows) = (size.map(|side| side / ratio), rows(pane));
        let width = width - (width * 0.08).min(BUTTONS);
        let widths: Vec<[f64; 2]> = rows.iter().map(|row| widths(row)).collect();
        let measure = |form: LegendForm| {
            let (mut lines, mut x, mut widest) = (0.0, f64::INFINITY, 0.0f64);
            for own in widths.iter().map(|widths| widths[usize::from(form == LegendForm::Brief)]) {
                if form == LegendForm::Full || x + own > width {
                    (lines, x) = (lines + (own / width).ceil().clamp(1.0, 4.0), 0.0);
                }
                x += own;
                widest = widest.max(x);
            }
            Self { form, size: [widest * ratio, lines * LINE * ratio] }
        };
        let fits = |room: &Self, share: f64| room.size[1] <= (height * share).max(LINE) * ratio;
        let full = measure(LegendForm::Full);
        if rows.len() < 2 || fits(&full, 0.27) {
            return full;
        }
        let [packed, brief] = [LegendForm::Packed, LegendForm::Brief].map(measure);
        if fits(&packed, 0.36) || brief.size[1] >= packed.size[1] { packed } else { brief }
    }
}
