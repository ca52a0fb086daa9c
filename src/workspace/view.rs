//! How a workspace is looked at.

use super::results_view::ResultsView;
use crate::chart::{Arrangement, Chart, Look, Palette};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct View {
    /// The times of the first and last bars in view, in Unix milliseconds; `None` for all.
    pub range: Option<[f64; 2]>,
    /// The share of the width that the user has left after the last bar.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub beyond: Option<f64>,
    /// The ranges of the axes that the user has dragged, by the keys of their panes.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub held: Option<Vec<(String, [f64; 2])>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub arrangement: Option<Arrangement>,
    pub line: bool,
    pub log: bool,
    pub recessions: bool,
    pub palette: Palette,
    /// The strength of a halo around the main lines, from 1 to 5.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub glow: Option<u8>,
    /// The size of the text in the results' tables, in percent of the usual.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub table_text_pct: Option<u8>,
    /// The panes' shares of the height.
    pub panes: BTreeMap<String, f64>,
    /// The key of the study whose results are shown, and the tab.
    pub focus: Option<String>,
    pub tab: String,
    /// What the chart is of: the key of a study that has assets of its own, or empty for the charted series. Without
    /// one, every study is drawn whole, on the bars of the first that has assets.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub subject: Option<String>,
    pub monthly_decimals: u8,
    pub monthly_from_year: Option<i16>,
    /// For gains and losses, as `#rrggbb`; `None` follows the palette.
    pub monthly_colors: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sweep: Option<super::sweep_setup::Setup>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub sweep_period: Option<super::sweep_setup::AppliedPeriod>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub results: Option<ResultsView>,
}

impl View {
    /// On a light background.
    pub fn look(&self) -> Look {
        let Self { palette, line, log, .. } = *self;
        let (glow, arrangement) = (self.glow.unwrap_or(0), self.arrangement.clone().unwrap_or_default());
        Look { dark: false, palette, glow, line, log, weights: self.panes.clone(), arrangement }
    }

    /// Brings a chart that shows its scene to these dates and axes.
    pub fn frame(&self, chart: &mut Chart) {
        self.range.inspect(|&[from, to]| chart.show_times(from, to));
        self.beyond.inspect(|&share| chart.leave_room(share));
        chart.held = self.held.clone().unwrap_or_default();
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            range: None,
            beyond: None,
            held: None,
            arrangement: None,
            line: false,
            log: false,
            recessions: false,
            palette: Palette::Standard,
            glow: None,
            table_text_pct: None,
            panes: BTreeMap::new(),
            focus: None,
            tab: "summary".to_owned(),
            subject: None,
            monthly_decimals: 1,
            monthly_from_year: None,
            monthly_colors: None,
            sweep: None,
            sweep_period: None,
            results: None,
        }
    }
}
