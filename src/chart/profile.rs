//! A volume profile, which is counted anew for the bars in view.

use super::canvas::Canvas;
use super::clip::Rect;
use super::paint::Batches;
use super::pyramid::Loaded;
use super::scene::{Layer, ScenePane};
use super::viewport::Across;
use crate::report::profile::{Profile, Tally};
use crate::report::{Dash, Shape};
use plotters::style::{Color, RGBAColor};

/// Of more bars than this, evenly spaced ones are counted, so that a frame's cost has a bound.
const MOST_BARS: usize = 20_000;

/// Whether only some of the bars in view are counted.
pub fn is_sampled(across: &Across) -> bool {
    across.centred().len() > MOST_BARS
}

fn tally(profile: &Profile<Loaded>, across: &Across) -> Option<Tally> {
    let bars = across.centred();
    let range = [profile.columns[2].extent(bars.clone()).low, profile.columns[1].extent(bars.clone()).high];
    // An odd stride does not keep to the same times of each hour.
    let stride = bars.len().div_ceil(MOST_BARS) | 1;
    profile.map(|column| &column[..]).tally(bars, stride, range)
}

/// Counts every profile, once for a frame and its legends.
pub fn tallies(panes: &[ScenePane<Loaded>], across: &Across) -> Vec<(String, Tally)> {
    let counted = |layer: &Layer<Loaded>| match &layer.shape {
        Shape::Profile(profile) => Some((layer.study.clone(), tally(profile, across)?)),
        _ => None,
    };
    panes.iter().flat_map(|pane| &pane.layers).filter_map(counted).collect()
}

pub fn tally_of<'a>(tallies: &'a [(String, Tally)], layer: &Layer<Loaded>) -> Option<&'a Tally> {
    tallies.iter().find(|(study, _)| *study == layer.study).map(|(_, tally)| tally)
}

/// `color` is that of the point of control.
pub fn draw(canvas: &mut Canvas, profile: &Profile<Loaded>, tally: &Tally, color: RGBAColor) {
    let (pane, mut batches) = (canvas.painter.clip, Batches::default());
    let (edge, way) = if profile.on_left { (pane.left, 1.0) } else { (pane.right, -1.0) };
    let per_unit = way * pane.width() * profile.width_share / tally.total(tally.peak);
    for (row, &[up, down]) in tally.rows.iter().enumerate() {
        let [bottom, top] = [row, row + 1].map(|row| canvas.scale.pixel(tally.price(row as f64)).round());
        let top = if bottom - top > 3.0 { top + 1.0 } else { top.min(bottom - 1.0) };
        let opacity = if tally.value_area.contains(&row) { 0.3 } else { 0.13 };
        for (ends, color) in [[0.0, up], [up, up + down]].into_iter().zip(canvas.theme.candles) {
            let [a, b] = ends.map(|volume| (edge + volume * per_unit).round());
            batches.add(color.mix(opacity), Rect::new(a.min(b), top, a.max(b), bottom));
        }
    }
    batches.fill(canvas.painter);
    canvas.painter.rule(canvas.scale.pixel(tally.levels()[0]), color, 1.0, Dash::Solid);
}
