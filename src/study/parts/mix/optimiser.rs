//! The efficient mixes under a cap, by an active-set method. It ends only where the conditions for an optimum hold.

use super::factor::Factor;
use super::moments::{Fault, Moments, dot};

/// An asset of whose variance the others leave less than this share is taken for a mix of them. Above it, weights
/// are right to 1e-7.
const LEAST_OWN_VARIANCE: f64 = 1e-8;

/// Each search starts from the last one's mix.
pub struct Optimiser<'a> {
    moments: &'a Moments,
    cap: f64,
    weights: Vec<f64>,
    /// Those that are not held at 0 or at the cap. There is always one.
    free: Vec<usize>,
}

impl<'a> Optimiser<'a> {
    /// The cap must allow equal weights.
    pub fn new(moments: &'a Moments, cap: f64) -> Result<Self, Fault> {
        let count = moments.count();
        moments.all_vary()?;
        Factor::of(count, LEAST_OWN_VARIANCE, &|row, column| moments.row(row)[column]).map_err(Fault::Redundant)?;
        let equal = 1.0 / count as f64;
        Ok(Self { moments, cap: cap.max(equal), weights: vec![equal; count], free: (0..count).collect() })
    }

    pub fn least_variance(&mut self) -> Result<Vec<f64>, Fault> {
        self.efficient(0.0)
    }

    /// The mix with the least ½ × variance − `appetite` × mean.
    pub fn efficient(&mut self, appetite: f64) -> Result<Vec<f64>, Fault> {
        let moments = self.moments;
        for _ in 0..20 * moments.count() + 20 {
            if !self.reach_the_least(appetite)? {
                continue;
            }
            let slope = |asset: usize| dot(moments.row(asset), &self.weights) - appetite * moments.means[asset];
            let level = self.free.iter().map(|&asset| slope(asset)).sum::<f64>() / self.free.len() as f64;
            let deviation = moments.variance_of(&self.weights).sqrt();
            let mut keenest = (0.0, None);
            for asset in (0..moments.count()).filter(|asset| !self.free.contains(asset)) {
                let gain = (level - slope(asset)) * if self.weights[asset] == 0.0 { 1.0 } else { -1.0 };
                let rounding = 1e-14 * (level.abs() + slope(asset).abs() + moments.deviation(asset) * deviation);
                if gain > rounding.max(keenest.0) {
                    keenest = (gain, Some(asset));
                }
            }
            match keenest.1 {
                Some(asset) => self.free.push(asset),
                None => return Ok(self.weights.clone()),
            }
        }
        Err(Fault::Unsettled)
    }

    /// Moves the free weights towards their best, keeping their sum. Tells whether they got there, or one met a bound.
    fn reach_the_least(&mut self, appetite: f64) -> Result<bool, Fault> {
        let (moments, free) = (self.moments, &self.free);
        // The steadiest takes up what the others gain or lose, so that the sum is kept exactly.
        let steadier = |a: usize, b: usize| if moments.deviation(b) < moments.deviation(a) { b } else { a };
        let pivot = free.iter().copied().fold(free[0], steadier);
        let others: Vec<usize> = free.iter().copied().filter(|&asset| asset != pivot).collect();
        if others.is_empty() {
            return Ok(true);
        }
        let spread = |a: usize, b: usize| moments.row(a)[b] - moments.row(a)[pivot];
        let curvature = |row: usize, column: usize| spread(others[row], others[column]) - spread(pivot, others[column]);
        let downhill = |&asset: &usize| {
            let risk = dot(moments.row(pivot), &self.weights) - dot(moments.row(asset), &self.weights);
            risk + appetite * (moments.means[asset] - moments.means[pivot])
        };
        let factor = Factor::of(others.len(), 0.0, &curvature).map_err(|row| Fault::Redundant(others[row]))?;
        let steps = factor.solve(others.iter().map(downhill).collect());
        let moves = others.iter().copied().zip(steps.iter().copied()).chain([(pivot, -steps.iter().sum::<f64>())]);
        let (mut reach, mut stopped) = (1.0, None);
        for (asset, step) in moves.clone().filter(|&(_, step)| step != 0.0) {
            let bound = if step > 0.0 { self.cap } else { 0.0 };
            let room = (bound - self.weights[asset]) / step;
            if room < reach {
                (reach, stopped) = (room, Some((asset, bound)));
            }
        }
        for (asset, step) in moves {
            self.weights[asset] = (self.weights[asset] + reach * step).clamp(0.0, self.cap);
        }
        if let Some((asset, bound)) = stopped {
            self.weights[asset] = bound;
            self.free.retain(|&other| other != asset);
        }
        Ok(stopped.is_none())
    }

    /// A mix with the highest mean: the best assets, each up to the cap.
    pub fn highest_mean(&self) -> Vec<f64> {
        let means = &self.moments.means;
        let weight = |asset: usize| (1.0 - rank(means, asset) as f64 * self.cap).clamp(0.0, self.cap);
        (0..means.len()).map(weight).collect()
    }

    /// The highest (mean − `risk_free`) ÷ deviation; `None` if no mix beats that rate. It is the efficient mix whose
    /// appetite × excess mean equals its variance. Their difference is made of straight pieces and crosses zero once,
    /// so the Illinois form of the rule of false position finds it.
    pub fn highest_sharpe(&mut self, risk_free: f64) -> Result<Option<Vec<f64>>, Fault> {
        let (moments, boldest) = (self.moments, self.highest_mean());
        let most = moments.mean_of(&boldest) - risk_free;
        if most <= 0.0 {
            return Ok(None);
        }
        let mut gap = |appetite: f64| -> Result<(f64, Vec<f64>), Fault> {
            let mix = self.efficient(appetite)?;
            Ok((appetite * (moments.mean_of(&mix) - risk_free) - moments.variance_of(&mix), mix))
        };
        let enough = 2.0 * moments.variance_of(&boldest) / most;
        let (mut older, mut newer) = ((0.0, gap(0.0)?.0), (enough, gap(enough)?.0));
        for _ in 0..300 {
            let appetite = (older.0 * newer.1 - newer.0 * older.1) / (newer.1 - older.1);
            let (found, mix) = gap(appetite)?;
            if found.abs() <= 1e-12 * moments.variance_of(&mix) || (newer.0 - older.0).abs() <= 1e-13 * appetite {
                return Ok(Some(mix));
            }
            older = if (found > 0.0) == (newer.1 > 0.0) { (older.0, older.1 / 2.0) } else { newer };
            newer = (appetite, found);
        }
        Err(Fault::Unsettled)
    }
}

/// How many values come before this one, from the highest down. The earlier of two equal ones does.
pub fn rank(values: &[f64], place: usize) -> usize {
    let own = values[place];
    values.iter().enumerate().filter(|&(other, &value)| value > own || value == own && other < place).count()
}
