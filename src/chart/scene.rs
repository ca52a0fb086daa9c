//! Everything on the chart, with its columns named by id.

use super::arrangement::COMPARED;
use crate::report::{Axis, Shape, Showing, Tone};
use crate::series::{Column, ColumnId};
use crate::text::Unit;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub type Columns = BTreeMap<ColumnId, Column>;

/// The name of a strategy's benchmark, which stays the same whatever is held.
pub const BENCHMARK: &str = "benchmark";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Scene {
    /// The bars' times. There is none on an empty chart.
    pub time: Option<ColumnId>,
    /// A bar's length in milliseconds.
    pub bar_length: f64,
    /// The zone of the labels, for intraday bars.
    pub zone: Option<String>,
    /// Room after the last bar, in bars.
    pub future: usize,
    pub panes: Vec<ScenePane<ColumnId>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ScenePane<C> {
    /// Stays the same from one scene to the next, so that the pane keeps its height.
    pub key: String,
    pub unit: Unit,
    pub range: Option<[f64; 2]>,
    /// Its share of the height, unless the user has chosen one.
    pub weight: f64,
    /// The log and percent scales apply to it.
    pub takes_log: bool,
    pub layers: Vec<Layer<C>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer<C> {
    pub shape: Shape<C>,
    pub tone: Tone,
    /// The key of the study that drew it; empty for the chart's own.
    pub study: String,
    /// The legend's row, and the layer's name in it.
    pub caption: String,
    pub label: String,
    /// What the user's choices know it by, among its study's layers; empty if it has none to make.
    #[serde(default)]
    pub name: String,
    /// On the percent scale it starts from its own first value, and not from that of the price.
    #[serde(default)]
    pub rebased: bool,
    pub unit: Unit,
    pub showing: Option<Showing>,
}

impl<C> Layer<C> {
    pub fn axis(&self) -> Axis {
        self.showing.map_or(Axis::Shared, |showing| showing.axis)
    }

    pub fn is_compared(&self) -> bool {
        self.rebased && self.study.starts_with(COMPARED)
    }
}

impl<C> ScenePane<C> {
    /// Rows of boxes have none to read off an axis.
    pub fn has_values(&self) -> bool {
        !self.layers.iter().all(|layer| matches!(layer.shape, Shape::Strip { .. }))
    }

    /// Guides and shading alone do not earn a pane, unless their author asked for one.
    pub fn is_worth_showing(&self) -> bool {
        self.layers.iter().any(|layer| {
            layer.showing.is_some()
                || matches!(layer.shape, Shape::Line { .. } | Shape::Candles { .. } | Shape::Strip { .. })
        })
    }

    pub fn map<D>(&self, mut change: impl FnMut(&C) -> D) -> ScenePane<D> {
        let mut layer = |layer: &Layer<C>| Layer {
            shape: layer.shape.map(|column, _| change(column)),
            tone: layer.tone,
            study: layer.study.clone(),
            caption: layer.caption.clone(),
            label: layer.label.clone(),
            name: layer.name.clone(),
            rebased: layer.rebased,
            unit: layer.unit,
            showing: layer.showing,
        };
        let Self { unit, range, weight, takes_log, .. } = *self;
        ScenePane {
            key: self.key.clone(),
            unit,
            range,
            weight,
            takes_log,
            layers: self.layers.iter().map(&mut layer).collect(),
        }
    }
}
