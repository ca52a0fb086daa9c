//! What the page needs to draw a sweep while it runs.

use super::Plan;
use crate::metrics::Metric;
use crate::study::chart_settings::{FROM, TO, TRADE_FROM};
use crate::text::Unit;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MetricInfo {
    pub key: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub more_is_better: bool,
    /// The value that is neither a gain nor a loss, if there is one.
    pub break_even: Option<f64>,
}

impl From<&Metric> for MetricInfo {
    fn from(&Metric { key, label, unit, more_is_better, break_even, .. }: &Metric) -> Self {
        Self { key, label, unit, more_is_better, break_even }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SweepLayout"))]
pub struct Layout {
    /// Each setting's key, label and values. Cells count through the last first.
    pub axes: Vec<(String, String, Vec<f64>)>,
    /// What each run gives, in order.
    pub metrics: Vec<MetricInfo>,
    /// Each in words, and its `from`, `to` and `trade_from` settings.
    pub periods: Vec<(String, String, String, String)>,
    /// Where weights are varied: each cell's list of them, or nothing for a cell that is impossible.
    pub weights: Vec<String>,
}

impl Layout {
    pub fn of(plan: &Plan) -> Self {
        let period = |period: &super::plan::Period| {
            let [from, to, trade_from] =
                [FROM, TO, TRADE_FROM].map(|date| period.job.chart.values.text(date).to_owned());
            (period.label.clone(), from, to, trade_from)
        };
        Self {
            axes: plan
                .grid
                .0
                .iter()
                .map(|(setting, values)| (setting.key.clone(), setting.label.clone(), values.clone()))
                .collect(),
            metrics: plan.metrics.iter().map(|&metric| metric.into()).collect(),
            weights: (0..plan.grid.len())
                .map_while(|cell| Some(plan.grid.weights(cell)?.1.map_or(String::new(), |list| list.to_string())))
                .collect(),
            periods: plan.periods.iter().map(period).collect(),
        }
    }
}
