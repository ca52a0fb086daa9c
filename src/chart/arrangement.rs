//! What the user has chosen about the price, the panes and single lines. It is saved with the view.

use crate::report::Dash;
use crate::text::color_of;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Arrangement {
    pub style: PriceStyle,
    /// Prices and equity in percent of their first values in view.
    pub percent: bool,
    pub compared: Vec<Compared>,
    /// The share of the width that is left after the last bar; `None` leaves a little, unless all bars are shown.
    pub room_pct: Option<u8>,
    /// These four name panes by their keys.
    pub order: Vec<String>,
    pub folded: Vec<String>,
    pub hidden: Vec<String>,
    pub maximised: Option<String>,
    pub lines: Vec<LineChoice>,
}

/// How the price is drawn, beyond plain candles and a plain line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum PriceStyle {
    #[default]
    Plain,
    Bars,
    HeikinAshi,
    Area,
}

/// Another series that is drawn over the price, from the same start.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Compared {
    pub data: String,
    pub series: Option<String>,
}

/// What starts the key of a compared series, in the place of a study's.
pub(super) const COMPARED: &str = "vs:";

impl Compared {
    pub fn key(&self) -> String {
        format!("{COMPARED}{}:{}", self.data, self.series.as_deref().unwrap_or_default())
    }
}

/// What is left out stays as the study has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LineChoice {
    /// The study's key; empty for the chart's own.
    pub study: String,
    pub name: String,
    pub hidden: bool,
    /// As `#rrggbb`.
    pub color: Option<String>,
    /// In CSS pixels.
    pub width: Option<f64>,
    pub dash: Option<LineStyle>,
}

/// A `Dash` as a workspace writes it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum LineStyle {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

impl From<LineStyle> for Dash {
    fn from(style: LineStyle) -> Self {
        match style {
            LineStyle::Solid => Self::Solid,
            LineStyle::Dashed => Self::Dashed,
            LineStyle::Dotted => Self::Dotted,
        }
    }
}

/// A colour that the user has chosen, which is `#rrggbb`, as 0xRRGGBBAA.
pub(super) fn opaque(color: &str) -> Option<u32> {
    color_of(color).filter(|_| color.len() == "#rrggbb".len())
}
