//! Draws the paths. Only sums, products and whole numbers go into them, so every machine gives the same ones.

use crate::metrics::stats::quantiles;
use crate::ta::Dice;

pub const PERCENTILES: [u8; 5] = [5, 25, 50, 75, 95];

#[derive(Clone, Copy)]
pub struct Plan {
    pub months: usize,
    pub block: usize,
    pub paths: usize,
    pub seed: u64,
    pub capital: f64,
    pub deposit: f64,
}

/// How the paths stand at the end of a month.
pub struct Stage {
    pub month: usize,
    pub percentiles: [f64; 5],
    /// The paths that have not run out.
    pub lasting: usize,
}

pub struct Outcome {
    /// From the start to the last month.
    pub stages: Vec<Stage>,
    /// Of each path, in no order.
    pub finals: Vec<f64>,
    pub drawdowns: Vec<f64>,
}

struct Path {
    /// Its own, so that more paths or more years leave those before them as they were.
    dice: Dice,
    /// The place of its next month among the factors.
    place: usize,
    /// Below zero from the first withdrawal that it could not pay: no return brings it back.
    money: f64,
    /// What the returns alone have kept of their peak, and the least that this has been.
    kept: f64,
    least: f64,
}

impl Path {
    #[inline(always)]
    fn live(&mut self, factors: &[f64], deposit: f64) {
        let (mut money, mut kept, mut least) = (self.money, self.kept, self.least);
        for factor in factors {
            money = (money + deposit) * factor;
            kept = at_most(kept * factor, 1.0);
            least = at_most(kept, least);
        }
        (self.money, self.kept, self.least) = (money, kept, least);
        self.place += factors.len();
    }
}

/// The lesser of two positive numbers. Their bits are in the same order, and compare without a branch in WebAssembly too.
#[inline(always)]
fn at_most(value: f64, most: f64) -> f64 {
    f64::from_bits(value.to_bits().min(most.to_bits()))
}

/// `factors` are 1 + each month's return: at least one, and all above zero.
pub fn draw(factors: &[f64], plan: Plan) -> Outcome {
    let circle: Vec<f64> = factors.iter().copied().cycle().take(factors.len() + plan.block).collect();
    let mut seeds = Dice(plan.seed);
    let begin = |_| Path { dice: Dice(seeds.bits()), place: 0, money: plan.capital, kept: 1.0, least: 1.0 };
    let mut paths: Vec<Path> = (0..plan.paths).map(begin).collect();
    let mut stages = vec![Stage { month: 0, percentiles: [plan.capital; 5], lasting: plan.paths }];
    // Percentiles cost more than months do, so there are only as many as a smooth picture needs.
    let stride = [1, 3, 6].into_iter().find(|stride| plan.months <= 24 * stride).unwrap_or(12);
    let (mut month, mut balances) = (0, Vec::with_capacity(plan.paths));
    while month < plan.months {
        let length = (plan.block - month % plan.block).min(stride - month % stride);
        live(&mut paths, &circle, (month % plan.block == 0).then_some(factors.len()), length, plan.deposit);
        month += length;
        if month % stride == 0 {
            balances.clear();
            balances.extend(paths.iter().map(|path| if path.money < 0.0 { 0.0 } else { path.money }));
            let percentiles = quantiles(&mut balances, PERCENTILES.map(|percent| f64::from(percent) / 100.0));
            stages.push(Stage { month, percentiles, lasting: paths.iter().filter(|path| path.money >= 0.0).count() });
        }
    }
    Outcome { stages, finals: balances, drawdowns: paths.iter().map(|path| path.least - 1.0).collect() }
}

/// Takes every path on by some months of one block. A new block starts at any of the first `starts` places.
/// It is a function of its own, since a browser optimises one only for its next call.
#[inline(never)]
fn live(paths: &mut [Path], circle: &[f64], starts: Option<usize>, months: usize, deposit: f64) {
    for path in paths {
        if let Some(starts) = starts {
            path.place = path.dice.below(starts);
        }
        path.live(&circle[path.place..path.place + months], deposit);
    }
}
