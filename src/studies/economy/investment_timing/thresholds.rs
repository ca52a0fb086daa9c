//! The six ways to set the thresholds.

use super::market::Market;
use super::profile::{AGGRESSIVE, CONSERVATIVE, NORMAL, Profile};
use super::settings::*;
use crate::study::Settings;
use crate::ta::Ranking;

pub struct Thresholds<'a> {
    pub profile: &'static Profile,
    mode: &'a str,
    bases: [f64; 2],
    percentiles: [f64; 2],
    scores: Ranking,
}

impl<'a> Thresholds<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        let profile = match settings.get(PROFILE) {
            "conservative" => &CONSERVATIVE,
            "aggressive" => &AGGRESSIVE,
            _ => &NORMAL,
        };
        let bases = [STRONG_BASE, CAUTION_BASE].map(|setting| settings.get(setting));
        Self {
            profile,
            mode: settings.get(THRESHOLD_MODE),
            bases,
            percentiles: [(0, STRONG_PERCENTILE), (1, CAUTION_PERCENTILE)]
                .map(|(level, setting)| settings.get(setting).unwrap_or(profile.percentiles[level])),
            scores: Ranking::new(settings.get(PERCENTILE_LENGTH)),
        }
    }

    /// The strong and the caution threshold at the next bar.
    pub fn next(&mut self, market: &Market, score: f64) -> [f64; 2] {
        let regime = market.regime.map_or(f64::NAN, |regime| self.profile.regime_points[regime as usize]);
        let vix = self.profile.vix_level(market.vix).map_or(0.0, |level| self.profile.vix_points[level]);
        let economy = -10.0 * f64::from(market.inverted) - 5.0 * market.dollar;
        let mixed = |[a, b, c]: [f64; 3]| a * regime + b * vix + c * economy;
        let points = match self.mode {
            "static" => 0.0,
            "regime" => regime,
            "vix" => vix,
            "hybrid" => mixed([0.4, 0.4, 0.2]),
            "advanced" => match market.stress(self.profile) {
                0 | 1 => mixed([0.5, 0.3, 0.2]),
                2 => mixed([0.4, 0.4, 0.2]),
                _ => mixed([0.2, 0.5, 0.3]),
            },
            _ => {
                self.scores.percent_rank(score);
                return self.percentiles.map(|percent| self.scores.percentile(percent));
            }
        };
        self.bases.map(|base| base + points)
    }
}
