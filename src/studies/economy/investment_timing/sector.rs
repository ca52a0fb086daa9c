//! Five kinds of business, told from ratios, and how each changes the scoring.

use super::settings::SECTORS;
use super::statements::Quarter;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sector {
    General,
    Financial,
    Technology,
    Reit,
    Utility,
    Holding,
}

impl Sector {
    const ALL: [Self; 6] = [Self::General, Self::Financial, Self::Technology, Self::Reit, Self::Utility, Self::Holding];

    /// `None` for "auto".
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|sector| sector.name() == name)
    }

    pub fn name(self) -> &'static str {
        SECTORS[self as usize + 1].split(':').next().unwrap_or_default()
    }

    /// The first test that fits. Rich companies of any kind hold investments, so Holding comes last, and is ruled out
    /// by research, which a manager of a portfolio does not do. Without a year's revenue, that cannot be told.
    pub fn of(q: &Quarter, market_value: f64) -> Self {
        let dividend_yield = q.dividends / market_value;
        let tests = [
            (Self::Financial, q.interest_income / q.revenue > 0.15),
            (Self::Technology, q.research / q.revenue > 0.05 && q.cost_of_revenue / q.revenue < 0.65),
            (Self::Reit, dividend_yield > 0.03 && q.dividends > 0.9 * q.net_income && q.debt > 0.35 * q.assets),
            (Self::Utility, dividend_yield > 0.02 && q.property / q.assets > 0.6),
            (
                Self::Holding,
                q.investments / q.assets > 0.3 && q.revenue > 0.0 && q.research.max(0.0) <= 0.01 * q.revenue,
            ),
        ];
        tests.into_iter().find(|test| test.1).map_or(Self::General, |test| test.0)
    }

    pub fn label(self) -> String {
        crate::text::sentence_case(self.name())
    }

    /// What a veto's limit for a ratio is multiplied by: steady rents and tariffs carry more debt on less cash.
    pub fn leeway(self, ratio: &str) -> f64 {
        match (self, ratio) {
            (Self::Reit | Self::Utility, "debt_to_equity") => 1.5,
            (Self::Reit | Self::Utility, "interest_coverage") => 0.75,
            (Self::Reit | Self::Utility, "quick_ratio" | "cash_to_debt") => 0.5,
            _ => 1.0,
        }
    }

    /// Added to the score.
    pub fn points(self) -> f64 {
        if self == Self::Technology { 5.0 } else { 0.0 }
    }

    /// The values that score 0 and 100 here; `None` if the ratio says nothing about such a business.
    pub fn scale(self, ratio: &str, usual: [f64; 2]) -> Option<[f64; 2]> {
        match (self, ratio) {
            (
                Self::Financial,
                "altman_z" | "current_ratio" | "quick_ratio" | "interest_coverage" | "cash_cycle" | "ev_to_ebitda"
                | "gross_margin",
            ) => None,
            (Self::Reit | Self::Utility, "altman_z") | (Self::Reit, "price_to_earnings" | "cash_cycle") => None,
            (Self::Financial | Self::Reit | Self::Utility, "debt_to_equity") => Some([4.0, 1.0]),
            (Self::Financial, "return_on_assets") => Some([0.0, 0.015]),
            (Self::Holding, "return_on_equity" | "return_on_assets") => Some(usual.map(|value| value / 2.0)),
            _ => Some(usual),
        }
    }
}
