//! The twenty ratios, their scores, and the vetoes.

use super::profile::Profile;
use super::sector::Sector;
use super::statements::Quarter;
use crate::study::Unit;
use crate::study::composite::weighted_mean;

/// Each with its weight.
pub const GROUPS: [(&str, f64); 4] = [("Safety", 40.0), ("Quality", 30.0), ("Cash flow", 20.0), ("Valuation", 10.0)];
/// Names and labels. Each is made of the next two of `RATIOS`, from the first.
pub const VETOES: [(&str, &str); 3] = [
    ("veto_bankruptcy", "Bankruptcy risk"),
    ("veto_liquidity", "Liquidity crisis"),
    ("veto_leverage", "Excessive leverage"),
];

pub struct Ratio {
    pub key: &'static str,
    pub label: &'static str,
    /// Its place in `GROUPS`.
    pub group: usize,
    pub unit: Unit,
    /// The values that score 0 and 100. Between them the score is a straight line.
    pub scale: [f64; 2],
    /// From a quarter and the market value of the shares.
    pub compute: fn(&Quarter, f64) -> f64,
}

impl Ratio {
    /// 1 if a higher value is better, and −1 if a lower one is.
    pub fn way(&self) -> f64 {
        (self.scale[1] - self.scale[0]).signum()
    }
}

const fn ratio(
    group: usize,
    key: &'static str,
    label: &'static str,
    unit: Unit,
    scale: [f64; 2],
    compute: fn(&Quarter, f64) -> f64,
) -> Ratio {
    Ratio { key, label, group, unit, scale, compute }
}

/// A multiple of something that is nil or negative is as bad as can be.
fn multiple(above: f64, below: f64) -> f64 {
    if below <= 0.0 && !above.is_nan() { f64::INFINITY } else { above / below }
}

/// Undefined where the base is not positive, since a loss on negative equity would look like a profit.
fn share(above: f64, below: f64) -> f64 {
    if below > 0.0 { above / below } else { f64::NAN }
}

fn altman_z(q: &Quarter, value: f64) -> f64 {
    (1.2 * (q.current_assets - q.current_liabilities) + 1.4 * q.retained_earnings + 3.3 * q.ebit + q.revenue) / q.assets
        + 0.6 * value / q.liabilities
}

const PLAIN: Unit = Unit::RATIO;
const SHARE: Unit = Unit::Fraction(1);

#[rustfmt::skip]
pub const RATIOS: [Ratio; 20] = [
    ratio(0, "altman_z", "Altman's Z", PLAIN, [1.8, 3.0], altman_z),
    ratio(0, "current_ratio", "Current ratio", PLAIN, [0.8, 2.0], |q, _| q.current_assets / q.current_liabilities),
    ratio(0, "quick_ratio", "Quick ratio", PLAIN, [0.5, 1.5], |q, _| (q.current_assets - q.inventory) / q.current_liabilities),
    ratio(0, "cash_to_debt", "Cash ÷ debt", PLAIN, [0.1, 1.0], |q, _| q.cash / q.debt),
    ratio(0, "debt_to_equity", "Debt ÷ equity", PLAIN, [2.0, 0.3], |q, _| multiple(q.debt, q.equity)),
    ratio(0, "interest_coverage", "Interest coverage", PLAIN, [2.0, 10.0], |q, _| q.ebit / q.interest_expense),
    ratio(1, "return_on_equity", "Return on equity", SHARE, [0.0, 0.2], |q, _| share(q.net_income, q.equity)),
    ratio(1, "return_on_assets", "Return on assets", SHARE, [0.0, 0.1], |q, _| share(q.net_income, q.assets)),
    ratio(1, "gross_margin", "Gross margin", SHARE, [0.1, 0.5], |q, _| share(q.revenue - q.cost_of_revenue, q.revenue)),
    ratio(1, "operating_margin", "Operating margin", SHARE, [0.0, 0.25], |q, _| share(q.operating_income, q.revenue)),
    ratio(1, "net_margin", "Net margin", SHARE, [0.0, 0.2], |q, _| share(q.net_income, q.revenue)),
    ratio(1, "revenue_growth", "Revenue growth", SHARE, [-0.05, 0.15], |q, _| share(q.revenue, q.earlier_revenue) - 1.0),
    ratio(2, "free_cash_flow_margin", "Free cash flow margin", SHARE, [0.0, 0.15], |q, _| share(q.free_cash_flow, q.revenue)),
    ratio(2, "cash_cycle", "Cash cycle, days", Unit::COUNT, [120.0, 0.0],
        |q, _| 365.0 * (share(q.receivables, q.revenue) + share(q.inventory - q.payables, q.cost_of_revenue))),
    ratio(2, "cash_flow_growth", "Operating cash flow growth", SHARE, [-0.1, 0.15],
        |q, _| share(q.operating_cash_flow, q.earlier_operating_cash_flow) - 1.0),
    ratio(2, "cash_flow_to_income", "Operating cash flow ÷ income", PLAIN, [0.5, 1.2], |q, _| share(q.operating_cash_flow, q.net_income)),
    ratio(3, "price_to_earnings", "Price ÷ earnings", PLAIN, [40.0, 10.0], |q, value| multiple(value, q.net_income)),
    ratio(3, "ev_to_ebitda", "Enterprise value ÷ EBITDA", PLAIN, [25.0, 8.0], |q, value| multiple(value + q.debt - q.cash, q.ebitda)),
    ratio(3, "price_to_sales", "Price ÷ sales", PLAIN, [10.0, 1.0], |q, value| multiple(value, q.revenue)),
    ratio(3, "market_value", "Market value", Unit::Compact, [3e8, 1e10], |_, value| value),
];

/// From 0 at the first of `scale` to 100 at the second.
pub fn score(value: f64, [poor, good]: [f64; 2]) -> f64 {
    (100.0 * (value - poor) / (good - poor)).clamp(0.0, 100.0)
}

/// What the statements say at one price.
#[derive(Clone, Copy)]
pub struct Assessment {
    pub sector: Sector,
    pub values: [f64; 20],
    pub groups: [f64; 4],
    pub score: f64,
    /// In the order of `VETOES`.
    pub vetoes: [bool; 3],
}

impl Assessment {
    pub const NONE: Self = Self {
        sector: Sector::General,
        values: [f64::NAN; 20],
        groups: [f64::NAN; 4],
        score: f64::NAN,
        vetoes: [false; 3],
    };

    /// `price` is not adjusted for dividends.
    pub fn of(quarter: &Quarter, price: f64, sector: Sector, profile: &Profile) -> Self {
        let market_value = price * quarter.shares;
        let values = RATIOS.each_ref().map(|ratio| (ratio.compute)(quarter, market_value));
        let mut own = Self { sector, values, ..Self::NONE };
        own.groups = std::array::from_fn(|group| {
            weighted_mean((0..20).filter(|&place| RATIOS[place].group == group).map(|place| (1.0, own.score_of(place))))
                [0]
        });
        own.score = weighted_mean(GROUPS.iter().map(|group| group.1).zip(own.groups))[0];
        let is_past_limit = |place: usize| {
            let (ratio, limit) = (&RATIOS[place], profile.veto_limits[place]);
            sector.scale(ratio.key, ratio.scale).is_some()
                && ratio.way() * (values[place] - limit * sector.leeway(ratio.key)) < 0.0
        };
        own.vetoes = [0, 2, 4].map(|first| is_past_limit(first) && is_past_limit(first + 1));
        own
    }

    /// NaN where the ratio is not reported, or does not apply to the sector.
    pub fn score_of(&self, place: usize) -> f64 {
        self.sector
            .scale(RATIOS[place].key, RATIOS[place].scale)
            .map_or(f64::NAN, |scale| score(self.values[place], scale))
    }
}
