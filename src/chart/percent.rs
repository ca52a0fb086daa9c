//! The percent scale. A pane's axis stays in the units of one line, whose first value in view is the base, and is
//! only written in percent. Each line that is compared with that one is multiplied, so that it starts at the base too.

use super::pyramid::Loaded;
use super::scale::Scale;
use super::scene::{BENCHMARK, Layer, ScenePane};
use super::viewport::Across;
use crate::report::Shape;
use std::ops::Range;

/// Its first value over some bars, if it has one.
fn start(layer: &Layer<Loaded>, bars: &Range<usize>) -> Option<f64> {
    let values = match &layer.shape {
        Shape::Candles { prices, .. } => &prices[3],
        Shape::Line { values, .. } => values,
        _ => return None,
    };
    values.first_defined(bars.clone()).map(|bar| values[bar])
}

/// NaN if the pane's own lines do not all start above zero.
pub fn base(pane: &ScenePane<Loaded>, across: &Across) -> f64 {
    let (bars, mut base) = (across.centred(), f64::NAN);
    for layer in pane.layers.iter().filter(|layer| layer.study.is_empty() || layer.rebased && !layer.is_compared()) {
        match start(layer, &bars) {
            Some(..=0.0) => return f64::NAN,
            // A benchmark is drawn before its strategy, and is the base only without one.
            Some(value) if base.is_nan() && layer.name != BENCHMARK => base = value,
            _ => {}
        }
    }
    let benchmark = || pane.layers.iter().filter(|layer| layer.name == BENCHMARK).find_map(|layer| start(layer, &bars));
    if base.is_nan() { benchmark().unwrap_or(base) } else { base }
}

/// What a layer's values are multiplied by; NaN for one that cannot be compared. Marks follow their study's line.
pub fn factor(pane: &ScenePane<Loaded>, layer: &Layer<Loaded>, across: &Across, base: f64) -> f64 {
    if base.is_nan() {
        return if layer.is_compared() { f64::NAN } else { 1.0 };
    }
    let leads = |other: &&Layer<Loaded>| other.rebased && other.study == layer.study && other.name != BENCHMARK;
    match Some(layer).filter(|layer| layer.rebased).or_else(|| pane.layers.iter().find(leads)) {
        Some(line) => {
            start(line, &across.centred()).filter(|&start| start > 0.0).map_or(f64::NAN, |start| base / start)
        }
        None => 1.0,
    }
}

/// The pane's scale, for the values of one of its layers.
pub fn scale_of(pane: &ScenePane<Loaded>, layer: &Layer<Loaded>, across: &Across, scale: Scale) -> Scale {
    scale.times(factor(pane, layer, across, scale.base))
}
