//! Everything on the chart, with its columns named by id.

use crate::report::{Shape, Tone};
use crate::series::{Column, ColumnId};
use crate::text::Unit;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub type Columns = BTreeMap<ColumnId, Column>;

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
    /// The log scale applies to it.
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
    pub unit: Unit,
}

impl<C> ScenePane<C> {
    pub fn map<D>(&self, mut change: impl FnMut(&C) -> D) -> ScenePane<D> {
        let mut layer = |layer: &Layer<C>| Layer {
            shape: layer.shape.map(|column, _| change(column)),
            tone: layer.tone,
            study: layer.study.clone(),
            caption: layer.caption.clone(),
            label: layer.label.clone(),
            unit: layer.unit,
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
