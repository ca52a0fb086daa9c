//! Lengths, sources and what is read from the bar.

use crate::pine::machine::{Call, Fault, Market, NA, Ran};
use crate::ta::TrueRange;

/// More bars than any file has, and few enough to add up in 32 bits.
const LONGEST: f64 = 1e9;

#[derive(Clone, Copy)]
pub struct Length {
    pub bars: usize,
    /// It is known to be the same on every bar.
    pub is_steady: bool,
}

impl Length {
    #[inline(always)]
    pub fn at(call: &Call, place: usize) -> Ran<Self> {
        Self::named(call, place, "length", 1.0)
    }

    /// A fraction is cut off.
    #[inline(always)]
    pub fn named(call: &Call, place: usize, name: &str, least: f64) -> Ran<Self> {
        let number = call.number(place);
        if number >= least || least == 0.0 && number > -1.0 {
            return Ok(Self {
                bars: (if number < LONGEST { number } else { LONGEST }) as i32 as usize,
                is_steady: call.is_steady(place),
            });
        }
        Err(too_low(name, number, least))
    }

    #[inline(always)]
    pub fn map(self, change: impl FnOnce(usize) -> usize) -> Self {
        Self { bars: change(self.bars).max(1), ..self }
    }
}

#[cold]
fn too_low(name: &str, number: f64, least: f64) -> Fault {
    let (found, remedy) = if number.is_nan() { ("na".to_owned(), "nz") } else { (number.to_string(), "math.max") };
    Fault::new(format!("The {name} is {found}, but it must be {least} or more. Guard it with {remedy}(…, {least})."))
}

/// `None` for `na`, which infinities are too.
#[inline(always)]
pub fn defined(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

#[inline(always)]
pub fn source(call: &Call) -> f64 {
    defined(call.number(0)).unwrap_or(NA)
}

/// Pine's division.
#[inline(always)]
pub fn ratio(above: f64, below: f64) -> f64 {
    if below == 0.0 { NA } else { above / below }
}

#[inline]
pub fn volume(market: &Market, bar: usize) -> f64 {
    market.bars.volume.as_ref().map_or(NA, |volume| volume[bar])
}

#[inline]
pub fn previous_close(market: &Market, bar: usize) -> f64 {
    bar.checked_sub(1).map_or(NA, |before| market.bars.close[before])
}

/// From the chart's last close, even for a call that the last bar did not reach.
#[inline]
pub fn true_range(market: &Market, bar: usize) -> f64 {
    let bars = &market.bars;
    let (high, low) = TrueRange::after(previous_close(market, bar)).bounds(bars.high[bar], bars.low[bar], NA);
    high - low
}

/// The first bar counts with its plain range.
#[inline]
pub fn any_range(market: &Market, bar: usize) -> f64 {
    defined(true_range(market, bar)).unwrap_or_else(|| market.bars.high[bar] - market.bars.low[bar])
}
