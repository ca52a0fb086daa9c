//! What price and the economy say: the technical score, the regime and the signs of stress.

use super::profile::Profile;
use super::ratios::score;
use crate::study::composite::weighted_mean;
use crate::study::*;
use crate::ta::{Delay, Deviation, Highest, Rsi, Sma};

pub const BARS_NEEDED: usize = 200;

/// Each part's name, unit and weight, and the readings that score 0 and 100.
pub const PARTS: [(&str, Unit, f64, [f64; 2]); 6] = [
    ("RSI 14", Unit::Fixed(1), 25.0, [70.0, 30.0]),
    ("Drawdown from the 252-bar high", Unit::Fraction(1), 25.0, [0.0, -0.3]),
    ("Deviations from the 20-bar mean", Unit::RATIO, 20.0, [2.0, -2.0]),
    ("Volume ÷ its 20-bar mean", Unit::RATIO, 10.0, [0.5, 2.0]),
    ("Change over 20 bars", Unit::Fraction(1), 10.0, [0.1, -0.1]),
    ("Distance from the 200-bar mean", Unit::Fraction(1), 10.0, [-0.1, 0.1]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Regime {
    Bull,
    Sideways,
    Bear,
    /// Below the 200-bar mean, with an inverted yield curve.
    Recession,
}

impl Regime {
    pub fn technical_share(self) -> f64 {
        [0.6, 0.5, 0.3, 0.3][self as usize]
    }

    pub fn label(self) -> &'static str {
        ["Bull", "Sideways", "Bear", "Recession"][self as usize]
    }
}

#[derive(Clone, Copy)]
pub struct Market {
    /// Of `PARTS`.
    pub readings: [f64; 6],
    pub technical: f64,
    pub regime: Option<Regime>,
    pub vix: f64,
    pub inverted: bool,
    /// 1 if the dollar has risen over 5% in 63 bars, −1 if it has fallen as much, and else 0.
    pub dollar: f64,
    /// The 20-bar volatility is over 1.5 times the 252-bar one.
    pub turbulent: bool,
}

impl Market {
    /// Added to the score: fear is an opportunity, while an inverted curve and a surging dollar count against.
    pub fn macro_points(&self, profile: &Profile) -> f64 {
        let fear = profile.vix_level(self.vix).map_or(0.0, |level| [8.0, 8.0, 4.0, 0.0, -3.0][level]);
        fear - 5.0 * f64::from(self.inverted) - 3.0 * self.dollar
    }

    /// How many of the four signs of stress there are.
    pub fn stress(&self, profile: &Profile) -> usize {
        [self.inverted, self.turbulent, self.readings[1] < -0.2, profile.vix_level(self.vix) == Some(0)]
            .into_iter()
            .filter(|&sign| sign)
            .count()
    }
}

pub struct Watch {
    /// Volume, the VIX, the yield curve and the dollar.
    inputs: [Option<Column>; 4],
    rsi: Rsi,
    peak: Highest,
    bands: Deviation,
    /// Of volume over 20 bars, and of the close over 50 and 200.
    means: [Sma; 3],
    /// The close 1 and 20 bars ago, and the dollar 63.
    earlier: [Delay; 3],
    volatility: [Deviation; 2],
}

impl Watch {
    pub fn new(cx: &Context) -> Self {
        Self {
            inputs: [cx.bars.volume.clone(), cx.joined("vix"), cx.joined("yield_curve"), cx.joined("dollar")],
            rsi: Rsi::new(14),
            peak: Highest::new(252),
            bands: Deviation::new(20),
            means: [20, 50, BARS_NEEDED].map(Sma::new),
            earlier: [1, 20, 63].map(Delay::new),
            volatility: [20, 252].map(Deviation::new),
        }
    }

    pub fn next(&mut self, bar: &Bar) -> Market {
        let [volume, vix, curve, dollar] =
            self.inputs.each_ref().map(|input| input.as_ref().map_or(f64::NAN, |values| values[bar.index]));
        let (close, inverted) = (bar.close, curve < 0.0);
        let (medium, long) = (self.means[1].next(close), self.means[2].next(close));
        let readings = [
            self.rsi.next(close),
            close / self.peak.next(close) - 1.0,
            self.bands.z_score(close),
            volume / self.means[0].next(volume),
            close / self.earlier[1].next(close) - 1.0,
            close / long - 1.0,
        ];
        let regime = match (close > medium, close > long) {
            (true, true) => Regime::Bull,
            (_, false) if inverted => Regime::Recession,
            (false, false) => Regime::Bear,
            _ => Regime::Sideways,
        };
        let (change, dollar_change) =
            (close / self.earlier[0].next(close) - 1.0, dollar / self.earlier[2].next(dollar) - 1.0);
        let [recent, usual] = self.volatility.each_mut().map(|window| window.next(change).deviation());
        Market {
            readings,
            technical: weighted_mean(
                PARTS.iter().zip(readings).map(|(part, reading)| (part.2, score(reading, part.3))),
            )[0],
            regime: (!long.is_nan()).then_some(regime),
            vix,
            inverted,
            dollar: f64::from(dollar_change > 0.05) - f64::from(dollar_change < -0.05),
            turbulent: recent > 1.5 * usual,
        }
    }
}
