//! What a sweep is asked to do. A workspace may hold one.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepSetup"))]
pub struct Setup {
    /// The key of the study in its workspace.
    pub study: String,
    pub axes: Vec<Axis>,
    /// The metric that says which settings are best.
    pub metric: String,
    pub check: Check,
}

/// How the best settings are put to the test.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepCheck"))]
pub enum Check {
    None,
    /// The date is the first that is out of sample. Without one, the last 30% of the bars are.
    Split {
        date: Option<String>,
    },
    /// A window of this share of the period picks the settings for each of the steps that follow the first window.
    Walk {
        steps: f64,
        window_pct: f64,
    },
}

/// A setting's range. Both ends are included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Axis {
    pub key: String,
    pub from: f64,
    pub to: f64,
    pub step: f64,
}

/// The `from` and `to` that a sweep's cell put on the chart, and the user's own that they stand in for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AppliedPeriod {
    pub applied: [Option<String>; 2],
    pub own: [Option<String>; 2],
    /// The same two of `trade_from`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub trade_from: Option<[Option<String>; 2]>,
}
