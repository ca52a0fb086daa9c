//! From values to pixels along one axis, with round ticks. Whatever it is given, its range is finite and not empty.

use super::pyramid::Extent;
use crate::report::Cell;
use crate::text::Unit;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    low: f64,
    high: f64,
    /// The pixels of `low` and `high`.
    pixels: [f64; 2],
    pixels_per_unit: f64,
    pub log: bool,
    /// On a percent scale, the value that is 0%. Otherwise NaN.
    pub base: f64,
}

impl Scale {
    /// A log scale falls back to a linear one where a value is not above zero.
    pub fn new(extent: Extent, pixels: [f64; 2], log: bool) -> Self {
        let log = log && extent.low > 0.0 && !extent.is_empty();
        let [low, high] = if extent.is_empty() {
            [0.0, 1.0]
        } else {
            [extent.low, extent.high].map(|value| value.clamp(-1e200, 1e200))
        };
        let size = low.abs().max(high.abs());
        let pad = if high - low > size * 1e-11 && size > 1e-200 {
            0.0
        } else if size > 1e-200 {
            size * 0.01
        } else {
            1.0
        };
        let [low, high] = [low - pad, high + pad].map(|value| if log { value.ln() } else { value });
        let pixels_per_unit = (pixels[1] - pixels[0]) / (high - low);
        Self { low, high, pixels, pixels_per_unit, log: log && low.is_finite(), base: f64::NAN }
    }

    /// A linear scale for other values, over the same pixels.
    pub fn refitted(&self, extent: Extent) -> Self {
        Self::new(extent, self.pixels, false)
    }

    pub fn in_percent_of(self, base: f64) -> Self {
        Self { base, ..self }
    }

    /// The scale for values that are to be drawn `factor` times as large.
    pub fn times(self, factor: f64) -> Self {
        let base = self.base / factor;
        match self.log {
            _ if factor == 1.0 => self,
            true => Self { low: self.low - factor.ln(), high: self.high - factor.ln(), base, ..self },
            false => {
                let pixels_per_unit = self.pixels_per_unit * factor;
                Self { low: self.low / factor, high: self.high / factor, pixels_per_unit, base, ..self }
            }
        }
    }

    /// It is not, once multiplied by an undefined factor.
    pub fn is_usable(&self) -> bool {
        !self.low.is_nan()
    }

    /// The range that shows everything `factor` times as tall, about the middle, and then so many pixels lower.
    #[cfg(any(page, test))]
    pub fn moved(&self, factor: f64, down: f64) -> Option<(Self, [f64; 2])> {
        let middle = (self.pixels[0] + self.pixels[1]) / 2.0;
        let [low, high] = self.pixels.map(|pixel| self.value(middle + (pixel - down - middle) / factor));
        let size = low.abs().max(high.abs());
        let is_sane = high - low > size * 1e-9 && (1e-100..1e100).contains(&size) && (low > 1e-100 || !self.log);
        is_sane.then(|| (Self::new(Extent { low, high }, self.pixels, self.log).in_percent_of(self.base), [low, high]))
    }

    /// A value as a tag on the axis has it.
    pub fn write(&self, unit: Unit, value: f64) -> String {
        let change = value / self.base - 1.0;
        let decimals = 2 - u8::from(change.abs() >= 1.0) - u8::from(change.abs() >= 10.0);
        if self.base.is_nan() {
            unit.write(value)
        } else {
            Cell::change(change, Unit::Fraction(decimals)).shown(0).text
        }
    }

    pub fn write_tick(&self, unit: Unit, (value, step): (f64, f64)) -> String {
        if self.base.is_nan() {
            unit.write_tick(value, step)
        } else {
            Unit::SHARE.write_tick(value / self.base - 1.0, step)
        }
    }

    #[inline]
    pub fn pixel(&self, value: f64) -> f64 {
        self.pixels[0] + ((if self.log { value.ln() } else { value }) - self.low) * self.pixels_per_unit
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let value = self.low + (pixel - self.pixels[0]) / self.pixels_per_unit;
        if self.log { value.exp() } else { value }
    }

    /// The two ends of the range that it was fitted to.
    pub fn lowest(&self) -> f64 {
        self.value(self.pixels[0])
    }

    pub fn highest(&self) -> f64 {
        self.value(self.pixels[1])
    }

    /// Round values between two pixels, at least `gap` pixels apart, each with the step that decides its decimals.
    pub fn ticks(&self, between: [f64; 2], gap: f64) -> Vec<(f64, f64)> {
        // On a percent scale it is the change that is round.
        let (unit, origin) = if self.base.is_nan() { (1.0, 0.0) } else { (self.base, 1.0) };
        let Extent { low, high } = Extent::of(&between.map(|pixel| self.value(pixel) / unit));
        if self.log && self.high - self.low > 1.2 {
            return self.log_ticks(low, high, gap).into_iter().map(|(value, step)| (value * unit, step)).collect();
        }
        let rough =
            (high - low) * gap / (between[1] - between[0]).abs() * if self.log { (high / low).sqrt() } else { 1.0 };
        let power = 10f64.powi(rough.log10().floor().clamp(-300.0, 300.0) as i32);
        let step = [1.0, 2.0, 2.5, 5.0, 10.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|&step| step >= rough)
            .unwrap_or(f64::NAN);
        let first = ((low - origin) / step).ceil();
        (0..100)
            .map(|place| origin + (first + f64::from(place)) * step)
            .take_while(|&value| value <= high)
            .map(|value| (value * unit, step))
            .collect()
    }

    fn log_ticks(&self, low: f64, high: f64, gap: f64) -> Vec<(f64, f64)> {
        let per_decade = (self.pixels_per_unit * std::f64::consts::LN_10).abs() / gap;
        let digits: &[f64] = match per_decade {
            7.0.. => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
            2.8.. => &[1.0, 2.0, 5.0],
            1.8.. => &[1.0, 3.0],
            _ => &[1.0],
        };
        let decades = |value: f64| value.log10().floor().clamp(-300.0, 300.0) as i32;
        let powers = (decades(low)..=decades(high))
            .step_by((1.0 / per_decade).ceil().clamp(1.0, 600.0) as usize)
            .map(|power| 10f64.powi(power));
        let ticks = powers.flat_map(|power| {
            digits.iter().map(move |digit| (digit * power, if digit.fract() > 0.0 { power / 2.0 } else { power }))
        });
        ticks.filter(|(value, _)| (low..=high).contains(value)).collect()
    }
}
