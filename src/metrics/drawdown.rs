//! Falls from a running peak. The peak starts at what was put in.

use crate::series::leading;
use wide::f64x4;

pub fn deepest(curve: &[f64], base: f64) -> f64 {
    let (mut peak, mut kept) = (base, 1.0);
    let mut rest = curve;
    while !rest.is_empty() {
        // Most values make neither a peak nor a trough.
        let [top, floor] = [peak, kept * peak].map(f64x4::splat);
        rest = &rest[leading(rest, rest, |values, _| values.simd_le(top) & values.simd_ge(floor))..];
        for &value in rest.split_off(..rest.len().min(4)).unwrap_or_default() {
            if value > peak {
                peak = value;
            } else if value < kept * peak {
                kept = value / peak;
            }
        }
    }
    kept - 1.0
}

/// Each value ÷ the peak so far − 1. Undefined values stay undefined.
pub fn drawdown_curve(values: &[f64], base: f64) -> Vec<f64> {
    let mut peak = base;
    let below_peak = |&value: &f64| {
        peak = if value > peak { value } else { peak };
        value / peak - 1.0
    };
    values.iter().map(below_peak).collect()
}

/// One fall and its recovery, by the chart's bar numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawdown {
    pub peak: usize,
    pub trough: usize,
    /// The first close back at the peak.
    pub recovery: Option<usize>,
    pub depth: f64,
}

/// All those of a curve that starts at bar `first`, the deepest first.
pub fn all(curve: &[f64], base: f64, first: usize) -> Vec<Drawdown> {
    let (mut all, mut peak) = (Vec::<Drawdown>::new(), (first, base));
    for (bar, &value) in (first..).zip(curve) {
        let depth = value / peak.1 - 1.0;
        let current = all.last_mut().filter(|last| last.recovery.is_none());
        match current {
            _ if depth > -1e-12 => {
                current.into_iter().for_each(|current| current.recovery = Some(bar));
                peak = (bar, value);
            }
            Some(current) if depth < current.depth => (current.trough, current.depth) = (bar, depth),
            Some(_) => {}
            None => all.push(Drawdown { peak: peak.0, trough: bar, recovery: None, depth }),
        }
    }
    all.sort_by(|a, b| a.depth.total_cmp(&b.depth));
    all
}
