//! All that is known at a bar.

use super::history::Standing;
use super::market::Market;
use super::ratios::Assessment;

/// Everything that the model says at one bar.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub market: Market,
    pub company: Assessment,
    /// `None` while no statement is current.
    pub standing: Option<Standing>,
    pub macro_points: f64,
    pub score: f64,
    /// Strong, and caution.
    pub thresholds: [f64; 2],
}
