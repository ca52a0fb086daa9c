//! The settings that choose a price and a kind of average.

use crate::study::{Bar, Bars, Column, Context, Input, Pane, Result, Setting, SettingKind};
use crate::ta::{Average, AverageKind};

pub const SOURCE: Setting<str> = Setting::choice(
    "source",
    "Source",
    &["close", "open", "high", "low", "hl2: (H + L) ÷ 2", "hlc3: (H + L + C) ÷ 3", "ohlc4: (O + H + L + C) ÷ 4"],
)
.of_kind(SettingKind::Source);

/// Eleven prices of three kinds of candle.
#[rustfmt::skip]
pub const ANY_SOURCE: Setting<str> = Setting::choice("source", "Source", &[
    "close", "open", "high", "low", "hl2: (H + L) ÷ 2", "hlc3: (H + L + C) ÷ 3", "ohlc4: (O + H + L + C) ÷ 4",
    "hlcc4: (H + L + 2C) ÷ 4", "oc2: (O + C) ÷ 2", "trend: Trend-biased", "extreme: Trend's extreme",
    "ha_close: Heikin-Ashi close", "ha_open: Heikin-Ashi open", "ha_high: Heikin-Ashi high", "ha_low: Heikin-Ashi low",
    "ha_hl2: Heikin-Ashi HL2", "ha_hlc3: Heikin-Ashi HLC3", "ha_ohlc4: Heikin-Ashi OHLC4", "ha_hlcc4: Heikin-Ashi HLCC4",
    "ha_oc2: Heikin-Ashi OC2", "ha_trend: Heikin-Ashi trend-biased", "ha_extreme: Heikin-Ashi extreme",
    "hab_close: Body-weighted HA close", "hab_open: Body-weighted HA open", "hab_high: Body-weighted HA high",
    "hab_low: Body-weighted HA low", "hab_hl2: Body-weighted HA HL2", "hab_hlc3: Body-weighted HA HLC3",
    "hab_ohlc4: Body-weighted HA OHLC4", "hab_hlcc4: Body-weighted HA HLCC4", "hab_oc2: Body-weighted HA OC2",
    "hab_trend: Body-weighted HA trend-biased", "hab_extreme: Body-weighted HA extreme",
])
.of_kind(SettingKind::Source);

pub const SOURCE_INPUT: Input =
    Input::new("source", "Source", "any series or another study's plot, in place of the price");

/// In the order of `AverageKind::ALL`.
pub const AVERAGES: &[&str] = &[
    "sma: Simple",
    "ema: Exponential",
    "rma: Wilder's",
    "wma: Weighted",
    "vwma: Volume-weighted",
    "alma: Arnaud Legoux",
    "hma: Hull",
    "kama: Kaufman adaptive",
    "tema: Triple exponential",
    "cong: Cong adaptive",
];

pub const AVERAGE_KIND: Setting<str> = Setting::choice("kind", "Kind", AVERAGES);

pub fn ohlc4(bar: Bar) -> f64 {
    (bar.open + bar.high + bar.low + bar.close) / 4.0
}

/// The middle of the body, moved towards the close by the share of the range that the body fills.
fn body_weighted(bar: Bar) -> f64 {
    let (body, range) = (bar.close - bar.open, bar.high - bar.low);
    (bar.open + bar.close) / 2.0 + if range > 0.0 { body / range * body.abs() / 2.0 } else { 0.0 }
}

/// Candles that open in the middle of the body before, and close at `close_of` the real bar.
pub fn heikin_ashi(bars: &Bars, close_of: fn(Bar) -> f64) -> Bars {
    let mut middle = (bars.open[0] + bars.close[0]) / 2.0;
    let [open, high, low, close] = crate::study::columns(bars.iter().map(|bar| {
        let (open, close) = (middle, close_of(bar));
        middle = (open + close) / 2.0;
        [open, bar.high.max(open).max(close), bar.low.min(open).min(close), close]
    }));
    Bars { open, high, low, close, ..bars.clone() }
}

pub fn price_of(bars: &Bars, kind: &str) -> Column {
    let extreme = |bar: Bar| if bar.close > bar.open { bar.high } else { bar.low };
    match kind {
        "open" => bars.open.clone(),
        "high" => bars.high.clone(),
        "low" => bars.low.clone(),
        "hl2" => bars.iter().map(|bar| (bar.high + bar.low) / 2.0).collect(),
        "hlc3" => bars.iter().map(|bar| (bar.high + bar.low + bar.close) / 3.0).collect(),
        "ohlc4" => bars.iter().map(ohlc4).collect(),
        "hlcc4" => bars.iter().map(|bar| (bar.high + bar.low + 2.0 * bar.close) / 4.0).collect(),
        "oc2" => bars.iter().map(|bar| (bar.open + bar.close) / 2.0).collect(),
        "trend" => bars.iter().map(|bar| (extreme(bar) + bar.close) / 2.0).collect(),
        "extreme" => bars.iter().map(extreme).collect(),
        _ => bars.close.clone(),
    }
}

impl Context<'_> {
    pub fn source(&self) -> Result<Column> {
        if self.input("source").is_some() {
            return self.required("source");
        }
        Ok(match self.get(SOURCE).split_once('_') {
            Some(("ha", kind)) => price_of(&heikin_ashi(self.bars, ohlc4), kind),
            Some((_, kind)) => price_of(&heikin_ashi(self.bars, body_weighted), kind),
            None => price_of(self.bars, self.get(SOURCE)),
        })
    }

    /// The pane for a line that follows the source: the price's, unless the source is on some other scale.
    pub fn source_pane(&self) -> Pane {
        self.pane_of("source")
    }

    /// The same, for the source whose input has this key.
    pub fn pane_of(&self, key: &str) -> Pane {
        let like_price = |source: Column| {
            source.last_defined().is_some_and(|bar| (source[bar] / self.bars.close[bar] - 1.0).abs() < 0.3)
        };
        let apart = self.input(key).is_some_and(|input| {
            input.is_price == Some(false) || input.is_price.is_none() && !self.joined(key).is_some_and(like_price)
        });
        if apart { Pane::SOURCE } else { Pane::PRICE }
    }

    pub fn average_kind(&self) -> AverageKind {
        let place = AVERAGE_KIND.choices().position(|choice| choice.0 == self.get(AVERAGE_KIND));
        AverageKind::ALL[place.unwrap_or(0)]
    }

    /// An average of the kind in the setting `kind`. Values that are not the chart's prices have no high and low but
    /// their own.
    pub fn average(&self, values: &[f64], length: usize, of_prices: bool) -> Result<Column> {
        let (bars, kind) = (self.bars, self.average_kind());
        let volume = (kind == AverageKind::Vwma).then(|| self.volume()).transpose()?;
        let beside = |bar: usize| {
            let (high, low) = if of_prices { (bars.high[bar], bars.low[bar]) } else { (values[bar], values[bar]) };
            [high, low, volume.map_or(1.0, |volume| volume[bar])]
        };
        Ok(Average::new(kind, length).over(values, beside).into())
    }

    /// The same of the source. A sweep varies neither kind nor source, so its runs share each length.
    pub fn average_of_source(&self, length: usize) -> Result<Column> {
        let compute = || self.average(&self.source()?, length, self.input("source").is_none());
        self.job.shared.as_ref().map_or_else(compute, |shared| shared.column(&[length as u64], compute))
    }
}
