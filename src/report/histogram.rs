//! The distribution of a backtest's returns.

use super::{Curve, Tone, TraceStyle};
use crate::metrics::{Metric, Track};
use crate::text::Unit;

const BINS_A_SIDE: usize = 30;

/// Bins cover five deviations each way; the outermost also hold everything beyond.
pub fn of_returns(track: &Track) -> Option<Curve> {
    let width = track.deviation().ok().filter(|&deviation| deviation > 1e-14)? * 5.0 / BINS_A_SIDE as f64;
    let mut counts = [0u32; 2 * BINS_A_SIDE];
    // Bars without a position would make one column that dwarfs the rest.
    for value in track.returns().iter().filter(|&&value| value != 0.0) {
        counts[((value / width + BINS_A_SIDE as f64) as usize).min(2 * BINS_A_SIDE - 1)] += 1;
    }
    let column = |bin: usize| [(bin as f64 - BINS_A_SIDE as f64 + 0.5) * width, counts[bin].into()];
    let mut curve = Curve::new("returns", "Returns per bar, where not zero", "Return", Unit::SHARE, Unit::COUNT)
        .with("", TraceStyle::Columns, Tone::Down, (0..BINS_A_SIDE).map(column))
        .with("", TraceStyle::Columns, Tone::Up, (BINS_A_SIDE..2 * BINS_A_SIDE).map(column));
    for (key, name, tone) in [("var_95", "VaR", Tone::Text), ("cvar_95", "CVaR", Tone::Warn)] {
        let value = Metric::named(key)?.of(track).ok()?;
        curve = curve.with_rule(&format!("{name} {}", Unit::SHARE.write(value)), tone, value);
    }
    Some(curve)
}
