//! Volume by price, over any stretch of bars.

use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Profile<C> {
    /// Open, high, low, close and volume.
    pub columns: [C; 5],
    pub rows: usize,
    /// The share of the volume that the value area holds.
    pub value_share: f64,
    /// The share of the pane's width that the longest row takes.
    pub width_share: f64,
    pub on_left: bool,
}

/// Rows of equal height, from the lowest price up.
#[derive(Clone, Debug)]
pub struct Tally {
    low: f64,
    height: f64,
    /// The volume of rising bars, and of falling ones.
    pub rows: Vec<[f64; 2]>,
    /// The row with the most volume; the lowest of equals.
    pub peak: usize,
    pub value_area: Range<usize>,
}

impl Tally {
    /// The price at the foot of a row, which may have a fraction.
    pub fn price(&self, row: f64) -> f64 {
        self.low + row * self.height
    }

    pub fn total(&self, row: usize) -> f64 {
        self.rows[row][0] + self.rows[row][1]
    }

    /// The point of control, and the top and the bottom of the value area.
    pub fn levels(&self) -> [f64; 3] {
        [self.peak as f64 + 0.5, self.value_area.end as f64, self.value_area.start as f64].map(|row| self.price(row))
    }

    /// Grows from the peak by the larger of the two rows beside it; by the upper one if they are equal.
    fn find_value_area(&mut self, share: f64) {
        let count = self.rows.len();
        self.peak = (0..count).fold(0, |best, row| if self.total(row) > self.total(best) { row } else { best });
        let wanted = (0..count).map(|row| self.total(row)).sum::<f64>() * share * (1.0 - 1e-12);
        let (mut area, mut held) = (self.peak..self.peak + 1, self.total(self.peak));
        while held < wanted && area.len() < count {
            if area.start == 0 || area.end < count && self.total(area.end) >= self.total(area.start - 1) {
                held += self.total(area.end);
                area.end += 1;
            } else {
                area.start -= 1;
                held += self.total(area.start);
            }
        }
        self.value_area = area;
    }
}

impl<C> Profile<C> {
    pub fn map<'a, D>(&'a self, change: impl FnMut(&'a C) -> D) -> Profile<D> {
        let Self { rows, value_share, width_share, on_left, .. } = *self;
        Profile { columns: self.columns.each_ref().map(change), rows, value_share, width_share, on_left }
    }
}

impl Profile<&[f64]> {
    /// Spreads the volume of every `stride`th bar evenly from its low to its high, which lie between the two prices.
    /// `None` if nothing was traded.
    pub fn tally(&self, bars: Range<usize>, stride: usize, [floor, top]: [f64; 2]) -> Option<Tally> {
        let [open, high, low, close, volume] = self.columns;
        let count = if top > floor { self.rows.max(1) } else { 1 };
        let (mut rows, height) = (vec![[0.0; 2]; count], (top - floor) / count as f64);
        // What each row gets more than the one below it, of the bars that span both: so a long bar costs no more.
        let mut steps = vec![[0.0; 2]; count + 1];
        let end = self.columns.iter().fold(bars.end, |end, column| end.min(column.len()));
        for bar in (bars.start.next_multiple_of(stride)..end).step_by(stride) {
            let (size, side) = (volume[bar], usize::from(close[bar] < open[bar]));
            if !(size > 0.0 && (size + low[bar] + high[bar]).is_finite()) {
                continue;
            }
            let [from, to] = [low[bar], high[bar]].map(|price| (price - floor) / height);
            let [first, last] = [from, to].map(|place| (place as usize).min(count - 1));
            if first >= last {
                rows[first][side] += size;
                continue;
            }
            let each = size / (to - from);
            rows[first][side] += each * (first as f64 + 1.0 - from);
            rows[last][side] += each * (to - last as f64);
            if last > first + 1 {
                steps[first + 1][side] += each;
                steps[last][side] -= each;
            }
        }
        let mut spanning = [0.0f64; 2];
        for (row, step) in rows.iter_mut().zip(steps) {
            spanning = [0, 1].map(|side| (spanning[side] + step[side]).max(0.0));
            *row = [0, 1].map(|side| row[side] + spanning[side]);
        }
        let mut tally = Tally { low: floor, height, rows, peak: 0, value_area: 0..0 };
        tally.find_value_area(self.value_share);
        (tally.total(tally.peak) > 0.0).then_some(tally)
    }
}
