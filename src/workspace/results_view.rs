//! What the user has chosen in the results and the list of studies.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ResultsView {
    /// In CSS pixels.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub height: Option<f64>,
    /// Whose monthly returns are shown: `strategy`, `benchmark`, `alpha` or `all`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub monthly: Option<String>,
    /// The keys of the studies whose settings are folded away.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub folded: Option<Vec<String>>,
    /// By `STUDY/TABLE`, the column that a table is sorted by, counted from 1. It is negative from the top down.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sorted: Option<BTreeMap<String, f64>>,
    /// False while the sweep is set up but not run, so that opening the workspace does not run it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub swept: Option<bool>,
    /// The sweep is shown as a ranked table.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranked: Option<bool>,
}
