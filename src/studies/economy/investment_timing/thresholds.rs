//! The three profiles and the six ways to set the thresholds.

use super::market::Market;
use crate::studies::frame::Settings;
use crate::ta::Ranking;

pub struct Profile {
    /// Where the VIX is extreme, and where it is high.
    vix: [f64; 2],
    /// At each level of the VIX.
    vix_points: [f64; 5],
    /// In the order of `Regime`.
    regime_points: [f64; 4],
    /// Strong, and caution.
    percentiles: [f64; 2],
}

const CONSERVATIVE: Profile = Profile {
    vix: [32.0, 28.0],
    vix_points: [-15.0, -10.0, -5.0, 0.0, 5.0],
    regime_points: [0.0, -3.0, -7.0, -10.0],
    percentiles: [80.0, 65.0],
};
const NORMAL: Profile = Profile {
    vix: [35.0, 30.0],
    vix_points: [-17.5, -12.5, -7.5, 0.0, 7.5],
    regime_points: [0.0, -5.0, -12.0, -15.0],
    percentiles: [75.0, 60.0],
};
const AGGRESSIVE: Profile = Profile {
    vix: [40.0, 30.0],
    vix_points: [-20.0, -15.0, -10.0, 0.0, 10.0],
    regime_points: [0.0, -6.0, -14.0, -18.0],
    percentiles: [70.0, 55.0],
};

impl Profile {
    /// From 0 for extreme, through high, 25 up and 15 up, to 4 for under 15.
    pub fn vix_level(&self, vix: f64) -> Option<usize> {
        [self.vix[0], self.vix[1], 25.0, 15.0, f64::MIN].iter().position(|&level| vix >= level)
    }
}

pub struct Thresholds<'a> {
    pub profile: &'static Profile,
    mode: &'a str,
    bases: [f64; 2],
    scores: Ranking,
}

impl<'a> Thresholds<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        let profile = match settings.choice("profile") {
            "conservative" => &CONSERVATIVE,
            "aggressive" => &AGGRESSIVE,
            _ => &NORMAL,
        };
        let bases = ["strong_base", "caution_base"].map(|key| settings.number(key));
        Self {
            profile,
            mode: settings.choice("threshold_mode"),
            bases,
            scores: Ranking::new(settings.length("percentile_length")),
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
                return self.profile.percentiles.map(|percent| self.scores.percentile(percent));
            }
        };
        self.bases.map(|base| base + points)
    }
}
