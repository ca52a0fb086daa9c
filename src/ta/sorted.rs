//! Order statistics of a window whose length, or newest value, may change.

/// Values from the lowest up. Gaps come last.
#[derive(Clone, Default)]
pub struct Sorted(Vec<f64>);

/// One zero and one NaN, so that the total order is the usual one.
fn plain(value: f64) -> f64 {
    if value.is_nan() { f64::NAN.copysign(1.0) } else { value + 0.0 }
}

impl Sorted {
    pub fn fill(&mut self, values: &[f64]) {
        self.0.clear();
        self.0.extend(values.iter().map(|&value| plain(value)));
        self.0.sort_unstable_by(f64::total_cmp);
    }

    /// `old` is one of its values. Gives how many others had to move.
    pub fn replace(&mut self, old: f64, new: f64) -> usize {
        let place = |value: f64| self.0.partition_point(|other| other.total_cmp(&value).is_lt());
        let (from, to) = (place(plain(old)), place(plain(new)));
        if from < to {
            self.0.copy_within(from + 1..to, from);
            self.0[to - 1] = plain(new);
        } else {
            self.0.copy_within(to..from, to + 1);
            self.0[to] = plain(new);
        }
        from.abs_diff(to)
    }

    /// Ranks count from 1, and stop at the ends.
    fn at(&self, rank: f64) -> f64 {
        self.0[(rank as usize).clamp(1, self.0.len()) - 1]
    }

    pub fn median(&self) -> f64 {
        (self.0[(self.0.len() - 1) / 2] + self.0[self.0.len() / 2]) / 2.0
    }

    /// The lowest value that `percent` of them are at or below.
    pub fn nearest_rank(&self, percent: f64) -> f64 {
        self.at((percent * self.0.len() as f64 / 100.0).ceil())
    }

    /// Each value stands in the middle of its share of the scale. With a gap, nothing lies between two values.
    pub fn interpolated(&self, percent: f64) -> f64 {
        let count = self.0.len() as f64;
        let rank = (percent * count / 100.0 + 0.5).clamp(1.0, count);
        if (rank - rank.round()).abs() < 1e-9 {
            return self.at(rank.round());
        }
        let (below, above) = (self.at(rank.floor()), self.at(rank.ceil()));
        if self.at(count).is_nan() { f64::NAN } else { below + rank.fract() * (above - below) }
    }

    /// The lowest of the commonest values.
    pub fn mode(&self) -> f64 {
        self.0.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(f64::NAN, |run| run[0])
    }

    /// Spearman's correlation with time of its own values, given as they came. Those within `noise` share a rank.
    pub fn rank_correlation(&self, values: &[f64], noise: f64) -> f64 {
        let middle = (values.len() as f64 - 1.0) / 2.0;
        let (mut products, mut rank_squares, mut time_squares) = (0.0, 0.0, 0.0);
        for (place, &value) in values.iter().enumerate() {
            let below = self.0.partition_point(|&other| value - other >= noise);
            let through = self.0.partition_point(|&other| other - value < noise);
            let (rank, time) = (((below + through) as f64 - 1.0) / 2.0 - middle, place as f64 - middle);
            products += rank * time;
            rank_squares += rank * rank;
            time_squares += time * time;
        }
        if self.0.last().is_some_and(|last| last.is_nan()) {
            f64::NAN
        } else {
            products / (rank_squares * time_squares).sqrt()
        }
    }
}
