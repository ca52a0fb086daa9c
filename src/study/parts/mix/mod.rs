//! Long-only mixes of assets, from the moments of their returns. Weights sum to 1.

mod factor;
mod hierarchy;
mod moments;
mod optimiser;
mod parity;
#[cfg(test)]
mod tests;

pub use hierarchy::hierarchical_risk_parity;
pub use moments::{Fault, Moments, is_flat};
pub use optimiser::{Optimiser, rank};
pub use parity::risk_parity;

use crate::study::{Error, Result, Setting, Settings, Unit};
use crate::text;

/// In one covariance matrix.
pub const MOST_ASSETS: usize = 50;

pub const MAX_WEIGHT_PCT: Setting<f64> =
    Setting::number("max_weight_pct", "Max weight %", 100.0).range(0.0, 100.0).slider(5.0, 100.0, 1.0);

/// The cap on a weight, if so many assets can be held under it. `when` ends the first sentence of the error.
pub fn cap(settings: &Settings, assets: usize, when: impl Fn() -> String) -> Result<f64> {
    let cap = settings.share(MAX_WEIGHT_PCT);
    if cap * assets as f64 >= 1.0 - 1e-12 {
        return Ok(cap);
    }
    let [given, least] = [cap, (1e4 / assets as f64).ceil() / 1e4].map(|share| Unit::SHARE.write(share));
    let assets = text::count(assets, "asset");
    Err(Error::at("max_weight_pct", format!("is {given}, too low for {assets}{}. Make it at least {least}.", when())))
}
