//! From values to pixels along one axis, with round ticks. Whatever it is given, its range is finite and not empty.

use super::pyramid::Extent;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    low: f64,
    high: f64,
    /// The pixels of `low` and `high`.
    pixels: [f64; 2],
    pixels_per_unit: f64,
    pub log: bool,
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
        Self { low, high, pixels, pixels_per_unit, log: log && low.is_finite() }
    }

    #[inline]
    pub fn pixel(&self, value: f64) -> f64 {
        self.pixels[0] + ((if self.log { value.ln() } else { value }) - self.low) * self.pixels_per_unit
    }

    pub fn value(&self, pixel: f64) -> f64 {
        let value = self.low + (pixel - self.pixels[0]) / self.pixels_per_unit;
        if self.log { value.exp() } else { value }
    }

    /// The top of the range that it was fitted to.
    pub fn highest(&self) -> f64 {
        self.value(self.pixels[1])
    }

    /// Round values between two pixels, at least `gap` pixels apart, each with the step that decides its decimals.
    pub fn ticks(&self, between: [f64; 2], gap: f64) -> Vec<(f64, f64)> {
        let Extent { low, high } = Extent::of(&between.map(|pixel| self.value(pixel)));
        if self.log && self.high - self.low > 1.2 {
            return self.log_ticks(low, high, gap);
        }
        let rough =
            (high - low) * gap / (between[1] - between[0]).abs() * if self.log { (high / low).sqrt() } else { 1.0 };
        let power = 10f64.powi(rough.log10().floor().clamp(-300.0, 300.0) as i32);
        let step = [1.0, 2.0, 2.5, 5.0, 10.0]
            .into_iter()
            .map(|digit| digit * power)
            .find(|&step| step >= rough)
            .unwrap_or(f64::NAN);
        let first = (low / step).ceil();
        (0..100)
            .map(|place| ((first + f64::from(place)) * step, step))
            .take_while(|&(value, _)| value <= high)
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
