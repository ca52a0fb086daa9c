//! The user's choices of appearance.

use super::arrangement::{Arrangement, PriceStyle};
use super::palette::Palette;
use super::scene::Layer;
use serde::Deserialize;
use std::collections::BTreeMap;

/// How the chart is drawn.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    pub dark: bool,
    pub palette: Palette,
    pub glow: u8,
    /// The price as a line, even where it has candles.
    pub line: bool,
    pub log: bool,
    /// The panes' shares of the height, by key.
    pub weights: BTreeMap<String, f64>,
    #[serde(default)]
    pub arrangement: Arrangement,
}

impl Look {
    /// Whether a layer is the price, and is to be drawn as a line although it has candles.
    pub(super) fn flattens<C>(&self, layer: &Layer<C>) -> bool {
        (self.line || self.arrangement.style == PriceStyle::Area) && layer.study.is_empty()
    }
}
