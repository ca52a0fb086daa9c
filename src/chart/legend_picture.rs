//! Draws the legends into an exported picture. On the page they are text.

use super::clip::Rect;
use super::legend::PaneLegend;
use super::legend_room::{LINE, LegendForm};
use super::marks::fill_glyph;
use super::painter::{Align, Painter, text_width};
use super::state::Chart;
use super::theme::Theme;
use crate::report::Glyph;
use plotters::style::{Color, RGBAColor};

/// In CSS pixels.
const MARGIN: f64 = 10.0;

/// Writes from left to right, and on into the next line while the pane has room.
struct Flow<'a, 'surface> {
    painter: &'a mut Painter<'surface>,
    theme: &'a Theme,
    pane: &'a PaneLegend,
    at: [f64; 2],
}

impl Flow<'_, '_> {
    fn make_room(&mut self, width: f64) {
        if self.at[0] > MARGIN && self.at[0] + width > self.pane.width {
            self.at = [MARGIN, self.at[1] + LINE];
        }
    }

    fn write(&mut self, text: &str, mark: Option<(Glyph, RGBAColor)>, is_caption: bool) {
        let indent = if mark.is_some() { 10.0 } else { 0.0 };
        let width = indent + text_width(text) * if is_caption { 1.08 } else { 1.0 } + 10.0;
        self.make_room(width);
        let ([x, y], ratio) = (self.at, self.painter.ratio);
        if y + 6.0 > self.pane.top + self.pane.height {
            return;
        }
        let [left, right] = [x - 4.0, (x + width - 4.0).min(self.pane.width)].map(|x| (x * ratio).round());
        let behind = Rect::new(left, (y - 8.0) * ratio, right, (y + 9.0) * ratio);
        self.painter.rect(behind, self.theme.background.mix(0.72));
        if let Some((glyph, color)) = mark {
            fill_glyph(self.painter, [(x + 3.0) * ratio, y * ratio], glyph, 4.0, color);
        }
        let color = if is_caption { self.theme.text } else { self.theme.muted };
        self.painter.text(text, [(x + indent) * ratio, y * ratio], Align::Left, color, is_caption);
        self.at[0] += width;
    }
}

impl Chart {
    pub fn draw_legends(&self, painter: &mut Painter) {
        let theme = &self.theme();
        for pane in &self.legends(None) {
            let top = pane.top + if pane.height < 70.0 { 10.0 } else { 13.0 };
            let mut flow = Flow { painter, theme, pane, at: [MARGIN, top] };
            for row in &pane.rows {
                let items = &row.items;
                let texts = items.iter().map(|item| text_width(&item.label) + text_width(&item.value) + 22.0);
                let whole = text_width(&row.caption) + texts.sum::<f64>();
                flow.make_room(if pane.form == LegendForm::Full { f64::INFINITY } else { whole });
                flow.write(&row.caption, None, true);
                for item in items {
                    let mark = item.swatch.map(|color| (item.glyph.unwrap_or(Glyph::Dot), color));
                    flow.write(format!("{} {}", item.label, item.value).trim(), mark, false);
                }
            }
            pane.note.inspect(|note| flow.write(note, None, false));
        }
    }
}
