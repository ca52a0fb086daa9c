//! Plots whose x axis is not the chart's.

use super::Tone;
use crate::text::Unit;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TraceStyle {
    Line,
    Dashed,
    Columns,
    /// A labelled vertical line at each x.
    Rule,
    /// A labelled dot at each point.
    Point,
    /// Shading from the points down to their `lows`.
    Band,
    /// A stroke with two caps, from each point down to its low.
    Whisker,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Trace {
    pub label: String,
    pub style: TraceStyle,
    pub tone: Tone,
    /// x and y. Undefined points are left out.
    pub points: Vec<[f64; 2]>,
    /// The other end of each point's range, in a band or a whisker.
    #[serde(default)]
    pub lows: Vec<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Curve {
    pub key: String,
    pub title: String,
    pub x_label: String,
    pub x_unit: Unit,
    pub y_unit: Unit,
    #[cfg_attr(test, ts(type = "unknown[]"))]
    pub traces: Vec<Trace>,
    /// Makes the y axis logarithmic. What is under this value runs out at the bottom.
    #[cfg_attr(test, ts(optional = nullable))]
    pub log_floor: Option<f64>,
    /// What stands at 0, 1, 2… on the x axis, in the place of numbers.
    #[serde(default)]
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub x_names: Vec<String>,
}

impl Curve {
    pub fn new(key: &str, title: &str, x_label: &str, x_unit: Unit, y_unit: Unit) -> Self {
        Self {
            key: key.to_owned(),
            title: title.to_owned(),
            x_label: x_label.to_owned(),
            x_unit,
            y_unit,
            traces: Vec::new(),
            log_floor: None,
            x_names: Vec::new(),
        }
    }

    /// Places from one x to another, close enough for a smooth line.
    pub fn steps(from: f64, to: f64) -> impl DoubleEndedIterator<Item = f64> {
        (0..=160).map(move |step| from + (to - from) * f64::from(step) / 160.0)
    }

    pub fn with(
        mut self,
        label: &str,
        style: TraceStyle,
        tone: Tone,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) -> Self {
        let points = points.into_iter().filter(|[x, y]| x.is_finite() && y.is_finite()).collect();
        self.traces.push(Trace { label: label.to_owned(), style, tone, points, lows: Vec::new() });
        self
    }

    /// A band or whiskers, from each x with its low and its high.
    pub fn with_ranges(mut self, label: &str, style: TraceStyle, tone: Tone, ranges: &[[f64; 3]]) -> Self {
        let defined = ranges.iter().filter(|range| range.iter().all(|value| value.is_finite()));
        let (points, lows) = defined.map(|&[x, low, high]| ([x, high], low)).unzip();
        self.traces.push(Trace { label: label.to_owned(), style, tone, points, lows });
        self
    }

    pub fn with_rule(self, label: &str, tone: Tone, x: f64) -> Self {
        self.with(label, TraceStyle::Rule, tone, [[x, 0.0]])
    }
}

/// A point of a frontier, of which a portfolio can be made. Its figures are yearly.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FrontierMix"))]
pub struct Mix {
    /// Empty for all but a few.
    pub label: String,
    pub volatility: f64,
    pub mean: f64,
    #[cfg_attr(test, ts(as = "Option<f64>"))]
    pub sharpe: f64,
    pub weights: Vec<f64>,
}
