//! What each pane's legend says at a bar. The page sets it as text; an exported picture has it drawn in.

use super::clip::Rect;
use super::lines::color_at;
use super::painter::{Align, Painter, text_width};
use super::scene::{Layer, ScenePane};
use super::state::{Chart, Loaded};
use super::theme::{Theme, css};
use crate::report::{Cell, Glyph, Shape, Stroke};
use crate::text::Unit;
use plotters::style::{Color, RGBAColor};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LegendItem {
    pub label: String,
    pub value: String,
    /// The shape of its mark, where it is not a line.
    pub glyph: Option<Glyph>,
    #[serde(serialize_with = "as_css")]
    #[cfg_attr(test, ts(type = "string | null"))]
    pub swatch: Option<RGBAColor>,
}

fn as_css<S: serde::Serializer>(color: &Option<RGBAColor>, out: S) -> Result<S::Ok, S::Error> {
    color.map(css).serialize(out)
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LegendRow {
    pub caption: String,
    pub items: Vec<LegendItem>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PaneLegend {
    pub key: String,
    /// In CSS pixels.
    pub top: f64,
    pub width: f64,
    pub height: f64,
    pub weight: f64,
    pub rows: Vec<LegendRow>,
}

/// The layers that the legend names, a row for each study.
fn rows(pane: &ScenePane<Loaded>) -> Vec<Vec<&Layer<Loaded>>> {
    let is_named = |layer: &&Layer<Loaded>| match &layer.shape {
        Shape::Shade { from, .. } => !from.is_empty() && !layer.label.is_empty(),
        Shape::Level { .. } | Shape::Segments { .. } => false,
        _ => !layer.label.is_empty(),
    };
    let named: Vec<_> = pane.layers.iter().filter(is_named).collect();
    // Shading is named only now and then, so it comes last, where it moves nothing else.
    let rank = |layer: &&Layer<Loaded>| match layer.shape {
        Shape::Shade { .. } => 3,
        Shape::Marks { .. } => 2,
        Shape::Line { stroke: Stroke::Legend, .. } => 1,
        _ => 0,
    };
    let mut rows: Vec<Vec<_>> = named.chunk_by(|a, b| a.study == b.study).map(<[_]>::to_vec).collect();
    rows.iter_mut().for_each(|row| row.sort_by_key(rank));
    rows
}

/// About how many lines of text the legend takes at a width in CSS pixels.
pub fn lines(pane: &ScenePane<Loaded>, width: f64) -> f64 {
    let room = |layer: &&Layer<Loaded>| match layer.shape {
        Shape::Candles { .. } => 310.0,
        Shape::Line { .. } | Shape::Volume { .. } => text_width(&layer.label) + 65.0,
        _ => text_width(&layer.label) + 20.0,
    };
    let wraps =
        |row: &Vec<&Layer<Loaded>>| ((text_width(&row[0].caption) + row.iter().map(room).sum::<f64>()) / width).ceil();
    rows(pane).iter().map(wraps).map(|lines| lines.min(2.0)).sum()
}

fn items(layer: &Layer<Loaded>, bar: usize, theme: &Theme) -> Vec<LegendItem> {
    let item = |label: &str, value: String, swatch| LegendItem { label: label.to_owned(), value, glyph: None, swatch };
    let label = if layer.label == layer.caption { "" } else { &layer.label };
    match &layer.shape {
        Shape::Candles { prices } => {
            let change = prices[3].at(bar) / prices[3].at(bar.wrapping_sub(1)) - 1.0;
            let change = (layer.study.is_empty() && change > -1.0)
                .then(|| item("", Cell::change(change, Unit::SHARE).shown(0).text, None));
            ["O", "H", "L", "C"]
                .into_iter()
                .zip(prices)
                .map(|(name, column)| item(name, layer.unit.write(column.at(bar)), None))
                .chain(change)
                .collect()
        }
        Shape::Volume { volume, .. } => vec![item(label, layer.unit.write(volume.at(bar)), None)],
        Shape::Line { values, tones, .. } => {
            vec![item(
                label,
                layer.unit.write(values.at(bar)),
                color_at(theme, tones.as_ref(), bar).or(Some(theme.color(layer.tone))),
            )]
        }
        Shape::Marks { glyph, .. } => {
            vec![LegendItem { glyph: Some(*glyph), ..item(label, String::new(), Some(theme.color(layer.tone))) }]
        }
        // Shading is named where the pointer is in it.
        Shape::Shade { from, to }
            if from.partition_point(|&start| start <= bar as f64) == to.partition_point(|&end| end <= bar as f64) =>
        {
            Vec::new()
        }
        _ => vec![item(label, String::new(), Some(theme.color(layer.tone)))],
    }
}

impl Chart {
    /// At a bar, or else at the last one in view.
    pub fn legends(&self, bar: Option<usize>) -> Vec<PaneLegend> {
        let Some(frame) = &self.frame else { return Vec::new() };
        let (bar, theme) = (bar.unwrap_or(frame.across.visible.end.saturating_sub(1)), self.theme());
        let row = |layers: Vec<&Layer<Loaded>>| LegendRow {
            caption: layers[0].caption.clone(),
            items: layers.iter().flat_map(|layer| items(layer, bar, &theme)).collect(),
        };
        let legend = |(pane, (rect, _)): (&ScenePane<Loaded>, &(Rect, _))| PaneLegend {
            key: pane.key.clone(),
            top: rect.top / self.ratio,
            width: rect.width() / self.ratio,
            height: rect.height() / self.ratio,
            weight: self.look.weights.get(&pane.key).copied().unwrap_or(pane.weight),
            rows: rows(pane).into_iter().map(row).filter(|row| !row.items.is_empty()).collect(),
        };
        self.panes.iter().zip(&frame.panes).map(legend).collect()
    }

    pub fn draw_legends(&self, painter: &mut Painter) {
        let (theme, ratio) = (self.theme(), self.ratio);
        for pane in self.legends(None) {
            for (place, row) in pane.rows.iter().enumerate() {
                let y = (pane.top + 13.0 + 17.0 * place as f64) * ratio;
                let texts = row.items.iter().map(|item| text_width(&item.label) + text_width(&item.value) + 22.0);
                let right = (text_width(&row.caption) + texts.sum::<f64>() + 14.0).min(pane.width) * ratio;
                painter
                    .rect(Rect::new(6.0 * ratio, y - 8.0 * ratio, right, y + 9.0 * ratio), theme.background.mix(0.72));
                painter.text(&row.caption, [10.0 * ratio, y], Align::Left, theme.text, true);
                let mut x = 20.0 + text_width(&row.caption) * 1.08;
                for item in &row.items {
                    let text = format!("{} {}", item.label, item.value);
                    if x + text_width(&text) + 10.0 > pane.width {
                        break;
                    }
                    if let Some(color) = item.swatch {
                        super::marks::fill_glyph(
                            painter,
                            [(x + 3.0) * ratio, y],
                            item.glyph.unwrap_or(Glyph::Dot),
                            4.0,
                            color,
                        );
                        x += 10.0;
                    }
                    painter.text(text.trim(), [x * ratio, y], Align::Left, theme.muted, false);
                    x += text_width(text.trim()) + 10.0;
                }
            }
        }
    }
}
