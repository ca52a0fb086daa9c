//! Arnaud Legoux's average, in constant time per bar.
//!
//! Its weights are a bell curve that slides with the window, which no running sum can follow directly. But the bell is
//! a short sum of cosines, to the last digit, and the window's product with each cosine is a plain sliding sum.

use super::window::{Fold, Window, add};
use std::f64::consts::TAU;

const OFFSET: f64 = 0.85;
const SIGMA: f64 = 6.0;
/// The cosines repeat after this many windows, so that the bell's copies add under 1e-14 inside the window.
const PERIOD_IN_WINDOWS: f64 = 2.2;
/// The first cosine left out has a weight under 1e-15.
const HARMONICS: usize = 18;

type Waves = [f64; 2 * HARMONICS];

/// The cosine and sine of each multiple of `angle`, times `scale`.
fn waves(angle: f64, scale: f64) -> Waves {
    let (sin, cos) = libm::sincos(angle);
    let mut waves = [0.0; 2 * HARMONICS];
    let mut wave = [scale, 0.0];
    for pair in waves.chunks_exact_mut(2) {
        pair.copy_from_slice(&wave);
        wave = [wave[0] * cos - wave[1] * sin, wave[0] * sin + wave[1] * cos];
    }
    waves
}

#[derive(Clone)]
struct Spectrum {
    radians_per_bar: f64,
}

impl Fold for Spectrum {
    type Value = f64;
    type Total = Waves;
    const EMPTY: Waves = [0.0; 2 * HARMONICS];

    fn term(&self, value: f64, anchor: f64, offset: f64) -> Waves {
        waves(self.radians_per_bar * offset, value - anchor)
    }

    fn join(a: Waves, b: Waves) -> Waves {
        add(a, b)
    }
}

#[derive(Clone)]
pub struct Alma {
    window: Window<Spectrum>,
    /// Each cosine's part in the bell, scaled so that the window's weights sum to 1.
    weights: Waves,
    /// Bars from the top of the bell to the newest value.
    lag: f64,
}

impl Alma {
    pub fn new(length: usize) -> Self {
        let n = length as f64;
        let (width, top, period) = (n / SIGMA, OFFSET * (n - 1.0), PERIOD_IN_WINDOWS * n);
        let bell = |distance: f64| libm::exp(-distance * distance / 2.0);
        let total: f64 = (0..length).map(|place| bell((place as f64 - top) / width)).sum();
        let weights = std::array::from_fn(|i| {
            let harmonic = (i / 2) as f64;
            let sides = if harmonic == 0.0 { 1.0 } else { 2.0 };
            sides * width * TAU.sqrt() / period * bell(TAU * harmonic * width / period) / total
        });
        Self { window: Window::new(Spectrum { radians_per_bar: TAU / period }, length), weights, lag: n - 1.0 - top }
    }

    pub fn next(&mut self, value: f64) -> f64 {
        let Some(window) = self.window.next(value) else { return f64::NAN };
        let phase = waves(self.window.fold.radians_per_bar * (window.newest - self.lag), 1.0);
        window.anchor + (0..2 * HARMONICS).map(|i| self.weights[i] * phase[i] * window.total[i]).sum::<f64>()
    }
}

/// The weights of an average with any bell, the oldest value's first. They sum to 1.
pub fn bell_weights(length: usize, top: f64, width: f64, weights: &mut Vec<f64>) {
    weights.clear();
    weights.extend((0..length).map(|place| libm::exp(-((place as f64 - top) / width).powi(2) / 2.0)));
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
}
