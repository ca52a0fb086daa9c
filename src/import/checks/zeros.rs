//! Tells a 0 that stands for a missing price, as on a day without trading, from a real one.

use crate::import::options::CLOSE;
use crate::import::roles::sample::median;

/// How many changes make up the usual step near a row.
const NEARBY: usize = 20;

/// What the names say that a series is.
#[derive(Clone, Copy, PartialEq)]
pub enum Nature {
    /// The user has said that its zeros are missing.
    NeverZero,
    Price,
    /// A ticker's column, or any other figure.
    Unknown,
    /// A rate, a change or an indicator.
    MayBeZero,
}

/// The rows that had a price of 0.
#[derive(Default)]
pub struct Zeros {
    pub blanked: Vec<usize>,
    /// Closes of something named as a price that were left, though it never goes below 0.
    pub doubted: Vec<usize>,
}

/// Blanks the zeros among the prices that are not real. `order` has the rows by time.
pub fn blank_missing(fields: &mut [Option<Vec<f64>>; 6], order: &[usize], nature: Nature) -> Zeros {
    let mut zeros = Zeros::default();
    let [prices @ .., volume] = fields;
    let Some(close) = prices[CLOSE].clone().filter(|_| nature != Nature::MayBeZero) else { return zeros };
    let path = Path::new(order.iter().map(|&row| close[row]));
    let goes_negative = prices[..=CLOSE].iter().flatten().flatten().any(|&price| price < 0.0);
    let volume = volume.as_ref().filter(|volume| volume.iter().any(|&traded| traded > 0.0));
    for (place, &row) in order.iter().enumerate() {
        let bar = || prices.iter().flatten().map(|column| column[row]);
        if !bar().any(|price| price == 0.0) {
            continue;
        }
        // What is traded, and never costs less than nothing, is never free either.
        let is_traded = volume.is_some_and(|volume| !goes_negative || volume[row] == 0.0);
        let is_missing = nature == Nature::NeverZero
            || !bar().any(|price| price < 0.0) && (is_traded || path.is_far_from_zero(place, nature, goes_negative));
        let is_impossible = |field: usize| close[row] > 0.0 && matches!(field, 1 | 4);
        for (field, column) in prices.iter_mut().enumerate() {
            if let Some(price) = column.as_mut().map(|column| &mut column[row]).filter(|price| **price == 0.0)
                && (is_missing || is_impossible(field))
            {
                *price = f64::NAN;
                zeros.blanked.extend(Some(row).filter(|row| zeros.blanked.last() != Some(row)));
            }
        }
        if !is_missing && close[row] == 0.0 && nature == Nature::Price && !goes_negative {
            zeros.doubted.push(row);
        }
    }
    zeros.blanked.sort_unstable();
    zeros
}

/// The closes other than 0, and how much they move.
struct Path {
    /// Each with its place in time.
    closes: Vec<(usize, f64)>,
    /// The usual change in each stretch, with the place where the stretch ends.
    steps: Vec<(usize, f64)>,
    /// Most closes stand alone among zeros, as payouts do, or the only other value is 1 or the like, as in a switch.
    is_patchy: bool,
    /// It usually changes by a good part of itself, as rainfall does.
    is_erratic: bool,
}

impl Path {
    fn new(all: impl Iterator<Item = f64>) -> Self {
        let all: Vec<(usize, f64)> = all.enumerate().filter(|(_, close)| close.is_finite()).collect();
        let unbroken: Vec<(usize, f64)> = (all.windows(2).filter(|pair| pair[0].1 != 0.0 && pair[1].1 != 0.0))
            .map(|pair| (pair[1].0, (pair[1].1 - pair[0].1).abs()))
            .collect();
        let changes: Vec<(usize, f64)> = unbroken.iter().copied().filter(|change| change.1 > 0.0).collect();
        let usual =
            |stretch: &[(usize, f64)]| (stretch[stretch.len() - 1].0, median(stretch.iter().map(|step| step.1)));
        let closes: Vec<(usize, f64)> = all.iter().copied().filter(|close| close.1 != 0.0).collect();
        let is_switch = closes.windows(2).all(|pair| pair[0].1 == pair[1].1) && closes.len() * 4 < all.len() * 3;
        let is_patchy = unbroken.len() * 2 < closes.len() || is_switch;
        let is_erratic =
            median(changes.iter().map(|step| step.1)) * 4.0 > median(closes.iter().map(|close| close.1.abs()));
        Self { is_erratic, steps: changes.chunks(NEARBY).map(usual).collect(), closes, is_patchy }
    }

    /// A real figure comes to 0 in steps of its usual size. A missing price gets there in one leap, and back.
    fn is_far_from_zero(&self, place: usize, nature: Nature, goes_negative: bool) -> bool {
        let next = self.closes.partition_point(|close| close.0 < place);
        let has_own = self.closes.get(next).is_some_and(|close| close.0 == place);
        let around = &self.closes[next.saturating_sub(1)..self.closes.len().min(next + 1 + usize::from(has_own))];
        let Some(level) = around.iter().map(|close| close.1).min_by(f64::total_cmp) else {
            return nature == Nature::Price;
        };
        let stretch = self.steps.partition_point(|step| step.0 < place).min(self.steps.len().saturating_sub(1));
        let step = self.steps.get(stretch).map(|step| step.1);
        // Rates that touch 0 are small numbers.
        let is_small = level <= 2.0;
        match nature {
            Nature::Price if goes_negative => level > 10.0 * step.unwrap_or(level.abs()),
            Nature::Price if is_small => !self.is_patchy && level > 4.0 * step.unwrap_or(0.0),
            Nature::Price => level > 2.0 * step.unwrap_or(0.0),
            _ if self.is_patchy || self.is_erratic => false,
            _ => step.is_some_and(|step| {
                level
                    > step
                        * if goes_negative {
                            20.0
                        } else if is_small {
                            10.0
                        } else {
                            4.0
                        }
            }),
        }
    }
}
