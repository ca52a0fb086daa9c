//! How cautious the thresholds and the vetoes are.

pub struct Profile {
    /// Where the VIX is extreme, and where it is high.
    vix: [f64; 2],
    /// At each level of the VIX.
    pub vix_points: [f64; 5],
    /// In the order of `Regime`.
    pub regime_points: [f64; 4],
    /// Strong, and caution.
    pub percentiles: [f64; 2],
    /// Of Altman's Z, the current and quick ratios, cash ÷ debt, debt ÷ equity and interest coverage.
    pub veto_limits: [f64; 6],
}

pub const CONSERVATIVE: Profile = Profile {
    vix: [32.0, 28.0],
    vix_points: [-15.0, -10.0, -5.0, 0.0, 5.0],
    regime_points: [0.0, -3.0, -7.0, -10.0],
    percentiles: [80.0, 65.0],
    veto_limits: [2.2, 1.2, 0.7, 0.15, 3.0, 3.0],
};
pub const NORMAL: Profile = Profile {
    vix: [35.0, 30.0],
    vix_points: [-17.5, -12.5, -7.5, 0.0, 7.5],
    regime_points: [0.0, -5.0, -12.0, -15.0],
    percentiles: [75.0, 60.0],
    veto_limits: [1.8, 1.0, 0.5, 0.1, 4.0, 2.0],
};
pub const AGGRESSIVE: Profile = Profile {
    vix: [40.0, 30.0],
    vix_points: [-20.0, -15.0, -10.0, 0.0, 10.0],
    regime_points: [0.0, -6.0, -14.0, -18.0],
    percentiles: [70.0, 55.0],
    veto_limits: NORMAL.veto_limits,
};

impl Profile {
    /// From 0 for extreme, through high, 25 up and 15 up, to 4 for under 15.
    pub fn vix_level(&self, vix: f64) -> Option<usize> {
        [self.vix[0], self.vix[1], 25.0, 15.0, f64::MIN].iter().position(|&level| vix >= level)
    }
}
