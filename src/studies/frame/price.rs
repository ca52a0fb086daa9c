//! The settings that choose a price and a kind of average.

use super::{Column, Context, Input, Pane, Result, Setting, SettingKind};
use crate::ta::{Average, AverageKind};

pub const SOURCE: Setting = Setting::choice(
    "source",
    "Source",
    &["close", "open", "high", "low", "hl2: (H + L) ÷ 2", "hlc3: (H + L + C) ÷ 3", "ohlc4: (O + H + L + C) ÷ 4"],
)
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

pub const AVERAGE_KIND: Setting = Setting::choice("kind", "Kind", AVERAGES);

impl Context<'_> {
    pub fn source(&self) -> Result<Column> {
        if self.input("source").is_some() {
            return self.required("source");
        }
        let bars = self.bars;
        Ok(match self.choice("source") {
            "open" => bars.open.clone(),
            "high" => bars.high.clone(),
            "low" => bars.low.clone(),
            "hl2" => bars.iter().map(|bar| (bar.high + bar.low) / 2.0).collect(),
            "hlc3" => bars.iter().map(|bar| (bar.high + bar.low + bar.close) / 3.0).collect(),
            "ohlc4" => bars.iter().map(|bar| (bar.open + bar.high + bar.low + bar.close) / 4.0).collect(),
            _ => bars.close.clone(),
        })
    }

    /// The pane for a line that follows the source: the price's, unless the source is on some other scale.
    pub fn source_pane(&self) -> Pane {
        let like_price = |source: Column| {
            source.last_defined().is_some_and(|bar| (source[bar] / self.bars.close[bar] - 1.0).abs() < 0.3)
        };
        let apart = self.input("source").is_some_and(|input| {
            input.is_price == Some(false) || input.is_price.is_none() && !self.joined("source").is_some_and(like_price)
        });
        if apart { Pane::SOURCE } else { Pane::PRICE }
    }

    pub fn average_kind(&self) -> AverageKind {
        let place = AVERAGE_KIND.choices().position(|choice| choice.0 == self.choice("kind"));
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
        self.job.shared.as_ref().map_or_else(compute, |shared| shared.column(("average", length), compute))
    }
}
