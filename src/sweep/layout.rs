//! What the page needs to draw a sweep while it runs.

use super::Plan;
use crate::metrics::Metric;
use crate::text::Unit;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MetricInfo {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub more_is_better: bool,
}

impl From<&Metric> for MetricInfo {
    fn from(&Metric { key, label, unit, more_is_better, .. }: &Metric) -> Self {
        Self { key, label, unit, more_is_better }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepLayout"))]
pub struct Layout {
    /// Each setting's key, label and values. Cells count through the last first.
    pub axes: Vec<(&'static str, &'static str, Vec<f64>)>,
    /// What each run gives, in order.
    pub metrics: Vec<MetricInfo>,
    /// Each in words, and its `from` and `to` settings.
    pub periods: Vec<(String, String, String)>,
}

impl Layout {
    pub fn of(plan: &Plan) -> Self {
        let period = |period: &super::plan::Period| {
            let [from, to] = ["from", "to"].map(|key| period.job.chart.values.choice(key).to_owned());
            (period.label.clone(), from, to)
        };
        Self {
            axes: plan.grid.0.iter().map(|(setting, values)| (setting.key, setting.label, values.clone())).collect(),
            metrics: plan.metrics.iter().map(|&metric| metric.into()).collect(),
            periods: plan.periods.iter().map(period).collect(),
        }
    }
}
