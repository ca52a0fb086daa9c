//! The oscillator itself, a bar at a time.

use super::settings::*;
use crate::study::Settings;
use crate::ta::{Cross, Crossing, Delay, Deviation, Ema, Highest, Ranking, Regression, Sma};

#[derive(Clone, Copy, PartialEq)]
pub enum Zone {
    Low,
    Medium,
    High,
}

#[derive(Clone, Copy)]
pub struct Reading {
    pub risk_factor: f64,
    pub zone: Option<Zone>,
    pub score: f64,
    pub smoothed: f64,
    pub signal: f64,
    /// Upper and lower.
    pub bands: [f64; 2],
    pub acceleration: f64,
    pub forecast: f64,
    pub cross: Option<Cross>,
    /// The bullish and then the bearish form of: an entry, exhaustion, and the three divergences.
    pub events: [bool; 10],
}

/// The score: momentum damped by drawdown, as a z-score.
struct Score {
    momentum: fn(f64, f64) -> f64,
    earlier: Delay,
    peak: Highest,
    worst: Highest,
    scaling: f64,
    window: Deviation,
}

impl Score {
    /// The drawdown as a share of the worst, the risk factor, and the score.
    fn next(&mut self, close: f64) -> [f64; 3] {
        let drawdown = 1.0 - close / self.peak.next(close);
        let worst = self.worst.next(drawdown);
        let strain = if worst == 0.0 { 0.0 } else { drawdown / worst };
        let factor = (1.0 - strain * self.scaling).clamp(0.05, 1.0);
        let momentum = (self.momentum)(close, self.earlier.next(close));
        [strain, factor, self.window.z_score(momentum * factor).clamp(-3.5, 3.5)]
    }
}

/// An average that follows faster when volatility ranks high.
struct Smoother {
    previous: Delay,
    volatility: Deviation,
    ranking: Ranking,
    value: f64,
}

impl Smoother {
    fn next(&mut self, close: f64, score: f64) -> f64 {
        let volatility = self.volatility.next(close / self.previous.next(close) - 1.0).deviation();
        let weight = 0.1 + 0.4 * self.ranking.percent_rank(volatility) / 100.0;
        crate::ta::adapt(&mut self.value, score, if score.is_nan() { score } else { weight })
    }
}

pub struct Oscillator {
    score: Score,
    smoother: Smoother,
    signal: Ema,
    crossing: Crossing,
    bands: (Deviation, f64),
    acceleration: (Delay, Ema),
    /// Of the close and of the smoothed score.
    fits: [Regression; 2],
    earlier: [Delay; 2],
    ahead: f64,
    volume: Sma,
    extreme: f64,
}

impl Oscillator {
    pub fn new(settings: &Settings) -> Self {
        let score = Score {
            momentum: match settings.get(MOMENTUM) {
                "difference" => |now, then| now - then,
                "log" => |now, then| libm::log(now / then),
                _ => |now, then| 100.0 * (now / then - 1.0),
            },
            earlier: Delay::new(settings.get(LENGTH)),
            peak: Highest::new(settings.get(DRAWDOWN_LENGTH)),
            worst: Highest::new(settings.get(DRAWDOWN_LENGTH)),
            scaling: settings.get(SCALING),
            window: Deviation::new(settings.get(Z_LENGTH)),
        };
        Self {
            score,
            smoother: Smoother {
                previous: Delay::new(1),
                volatility: Deviation::new(20),
                ranking: Ranking::new(100),
                value: f64::NAN,
            },
            signal: Ema::new(settings.get(SIGNAL)),
            crossing: Crossing::default(),
            bands: (Deviation::new(settings.get(BAND_LENGTH)), settings.get(BAND_WIDTH)),
            acceleration: (Delay::new(settings.get(ACCELERATION_LENGTH)), Ema::new(settings.get(ACCELERATION_LENGTH))),
            fits: [(); 2].map(|()| Regression::new(settings.get(FORECAST_LENGTH))),
            earlier: [(); 2].map(|()| Delay::new(settings.get(DIVERGENCE_LENGTH))),
            ahead: settings.get(FORECAST_BARS) as f64,
            volume: Sma::new(20),
            extreme: settings.get(EXTREME),
        }
    }

    pub fn next(&mut self, close: f64, volume: f64) -> Reading {
        let [strain, risk_factor, score] = self.score.next(close);
        let zone = (!strain.is_nan()).then_some(if strain < 0.3 {
            Zone::Low
        } else if strain < 0.7 {
            Zone::Medium
        } else {
            Zone::High
        });
        let smoothed = self.smoother.next(close, score);
        let (signal, spread) = (self.signal.next(smoothed), self.bands.0.next(smoothed));
        let acceleration = self.acceleration.1.next(smoothed - self.acceleration.0.next(smoothed));
        let (price_fit, fit) = (self.fits[0].next(close), self.fits[1].next(smoothed));
        let changes = [close - self.earlier[0].next(close), smoothed - self.earlier[1].next(smoothed)];
        let (cross, is_quiet) = (self.crossing.next(smoothed, signal), volume < self.volume.next(volume));

        // `way` is 1 for the bullish form, which looks for a turn up from an extreme low.
        let [bullish, bearish] = [1.0, -1.0].map(|way: f64| {
            let is_extreme = -way * smoothed > self.extreme;
            let diverges = |price: f64, momentum: f64| is_extreme && way * price < 0.0 && way * momentum > 0.0;
            [
                is_extreme && is_quiet,
                diverges(changes[0], changes[1]),
                diverges(price_fit.slope, fit.slope),
                is_extreme && way * acceleration > 0.0,
            ]
        });
        let entries = [
            cross == Some(Cross::Over) && zone != Some(Zone::High) && !bearish[0],
            cross == Some(Cross::Under) && !bullish[0],
        ];
        let events =
            std::array::from_fn(
                |place| if place < 2 { entries[place] } else { [bullish, bearish][place % 2][place / 2 - 1] },
            );
        let bands = [1.0, -1.0].map(|side| spread.mean + side * self.bands.1 * spread.deviation());
        Reading {
            risk_factor,
            zone,
            score,
            smoothed,
            signal,
            bands,
            acceleration,
            forecast: fit.value + fit.slope * self.ahead,
            cross,
            events,
        }
    }
}
