//! Wilder's directional movement and parabolic stop.

use super::Ema;
use crate::series::Bar;

#[derive(Clone)]
pub struct Dmi {
    /// The last high and low.
    previous: [f64; 2],
    /// Of the move up, the move down and the true range.
    averages: [Ema; 3],
    strength: Ema,
}

impl Dmi {
    pub fn new(length: usize, smoothing: usize) -> Self {
        let averages = std::array::from_fn(|_| Ema::wilder(length));
        Self { previous: [f64::NAN; 2], averages, strength: Ema::wilder(smoothing) }
    }

    /// +DI, −DI and ADX. Moves that are within `noise` of each other cancel.
    pub fn next(&mut self, bar: &Bar, true_range: f64, noise: f64) -> [f64; 3] {
        let [high, low] = std::mem::replace(&mut self.previous, [bar.high, bar.low]);
        let (up, down) = (bar.high - high, low - bar.low);
        let counted = |own: f64, other: f64| if own - other <= noise || own <= noise { 0.0 } else { own };
        let moves = [counted(up, down), counted(down, up), true_range];
        let [up, down, range] = std::array::from_fn(|part| self.averages[part].next(moves[part]));
        let (plus, minus) = (100.0 * up / range, 100.0 * down / range);
        let lead = if plus + minus == 0.0 { 0.0 } else { (plus - minus).abs() / (plus + minus) };
        [plus, minus, 100.0 * self.strength.next(lead)]
    }
}

/// The parabolic stop and reverse. It starts on its second bar, in the direction of the close.
#[derive(Clone, Default)]
pub struct Sar {
    /// The newest first.
    earlier: [Option<Bar>; 2],
    /// 1 while the stop is below the price, and −1 above. `stop` and `extreme` are multiplied by it.
    side: f64,
    stop: f64,
    extreme: f64,
    pace: f64,
}

impl Sar {
    pub fn next(&mut self, bar: &Bar, start: f64, increment: f64, most: f64) -> f64 {
        let [last, second_last] = self.earlier;
        self.earlier = [Some(*bar), last];
        let Some(last) = last else { return f64::NAN };
        let ahead = |bar: &Bar, side: f64| if side > 0.0 { bar.high } else { -bar.low };
        let behind = |bar: &Bar, side: f64| -ahead(bar, -side);
        if second_last.is_none() {
            self.side = if bar.close > last.close { 1.0 } else { -1.0 };
            (self.stop, self.extreme, self.pace) = (behind(&last, self.side), ahead(bar, self.side), start);
        }
        self.stop += self.pace * (self.extreme - self.stop);
        let reached = ahead(bar, self.side);
        if self.stop > behind(bar, self.side) {
            self.side = -self.side;
            (self.stop, self.extreme, self.pace) = (-reached.max(self.extreme), ahead(bar, self.side), start);
        } else if reached > self.extreme {
            (self.extreme, self.pace) = (reached, (self.pace + increment).min(most));
        }
        if (start + increment + most).is_nan() {
            return f64::NAN;
        }
        self.stop = self.stop.min(behind(&last, self.side)).min(behind(&second_last.unwrap_or(last), self.side));
        self.stop * self.side
    }
}
