//! The panes and lines of a scene, hidden ones too, for the menus that hide and restyle them.

use super::arrange::{choice_for, pen_of, restyle};
use super::scene::{Layer, ScenePane};
use super::state::Chart;
use super::theme::css;
use crate::report::{Paint, Shape, Stroke};
use crate::series::ColumnId;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PanePart {
    pub key: String,
    pub has_price: bool,
    pub has_candles: bool,
    /// The log and percent scales apply to it.
    pub takes_log: bool,
    pub lines: Vec<LinePart>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LinePart {
    pub study: String,
    pub caption: String,
    pub name: String,
    pub label: String,
    /// `None` where it cannot be chosen; so too for the width, which goes with the dashes.
    pub color: Option<String>,
    pub width: Option<f64>,
    /// Solid, dashed or dotted, from 0.
    pub dash: u8,
}

impl Chart {
    fn line_part(&self, layer: &Layer<ColumnId>) -> LinePart {
        let mut layer = layer.clone();
        choice_for(&self.look.arrangement, &layer).inspect(|choice| restyle(&mut layer, choice));
        let takes_color = match &layer.shape {
            Shape::Line { .. } | Shape::Marks { .. } | Shape::Profile(_) => true,
            Shape::Shade(runs) => matches!(runs.paint, Paint::Plain),
            _ => false,
        };
        let (theme, pen) = (self.theme(), pen_of(&layer));
        let mut color = theme.color(layer.tone);
        if let Shape::Line { paint, .. } = &layer.shape {
            let paint = paint.map(|id| self.column(*id));
            color = paint.at(self.time.len().saturating_sub(1), &theme, color);
        }
        LinePart {
            color: takes_color.then(|| css(color)),
            width: pen.map(|pen| pen.width),
            dash: pen.map_or(0, |pen| pen.dash as u8),
            label: if layer.label.is_empty() { layer.name.clone() } else { layer.label },
            study: layer.study,
            caption: layer.caption,
            name: layer.name,
        }
    }

    pub fn parts(&self) -> Vec<PanePart> {
        let part = |pane: &ScenePane<ColumnId>| {
            let mut lines: Vec<LinePart> = Vec::new();
            for layer in &pane.layers {
                let is_listed = lines.iter().any(|line| line.study == layer.study && line.name == layer.name);
                let is_drawn = !matches!(layer.shape, Shape::Line { stroke: Stroke::Legend, .. });
                if is_drawn && !is_listed && !layer.name.is_empty() {
                    lines.push(self.line_part(layer));
                }
            }
            let price = pane.layers.iter().find(|layer| layer.study.is_empty());
            PanePart {
                key: pane.key.clone(),
                has_price: price.is_some(),
                has_candles: price.is_some_and(|price| matches!(price.shape, Shape::Candles { .. })),
                takes_log: pane.takes_log,
                lines,
            }
        };
        self.scene.panes.iter().map(part).collect()
    }
}
