//! Reads the pointer and the keys as times and prices, for drawing. Points are in device pixels, in the last frame.

use super::clip::Point;
use super::hand::{self, Grip, Sheet, Spot};
use super::percent;
use super::state::Chart;
use crate::report::{Axis, Shape};

/// To the power of ten that is just finer than `step`.
fn rounded(value: f64, step: f64) -> f64 {
    let decimals = (-step.abs().log10()).ceil().clamp(-18.0, 18.0) as i32;
    let power = 10f64.powi(decimals.abs());
    if decimals < 0 { (value / power).round() * power } else { (value * power).round() / power }
}

/// With no more digits than a pixel tells apart.
fn price_at(sheet: &Sheet, y: f64) -> f64 {
    let price = sheet.scale.value(y);
    rounded(price, sheet.scale.value(y - 1.0) - price)
}

impl Chart {
    fn on_pane<T>(&self, key: &str, read: impl FnOnce(&Sheet) -> T) -> Option<T> {
        let frame = self.frame.as_ref()?;
        let (pane, &place) = self.panes.iter().zip(&frame.panes).find(|(pane, _)| pane.key == key)?;
        (place.0.height() > 0.0).then(|| read(&self.sheet(pane, place, &frame.across, &self.theme())))
    }

    /// The key of the pane at a point.
    pub fn pane_at(&self, at: Point) -> Option<&str> {
        let mut panes = self.panes.iter().zip(&self.frame.as_ref()?.panes);
        panes.find(|(_, (rect, _))| rect.height() > 0.0 && rect.contains(at)).map(|(pane, _)| &*pane.key)
    }

    /// Left, top, right and bottom.
    pub fn edges_of(&self, pane: &str) -> Option<[f64; 4]> {
        self.on_pane(pane, |Sheet { rect, .. }| [rect.left, rect.top, rect.right, rect.bottom])
    }

    /// What a point snaps to at a bar: the price's open, high, low and close, or in another pane its lines.
    fn magnets(&self, sheet: &Sheet, bar: f64) -> Vec<f64> {
        let Some(pane) = self.panes.iter().find(|pane| pane.key == sheet.key && bar >= 0.0) else { return Vec::new() };
        let has_price = pane.layers.iter().any(|layer| layer.study.is_empty());
        // A line that is rebased is not drawn at its own values.
        let wanted = pane.layers.iter().filter(|layer| {
            let is_as_is = percent::factor(pane, layer, sheet.across, sheet.scale.base) == 1.0;
            layer.study.is_empty() == has_price && layer.axis() == Axis::Shared && is_as_is
        });
        let columns = wanted.flat_map(|layer| match &layer.shape {
            Shape::Candles { prices, .. } if self.look.flattens(layer) => &prices[3..],
            Shape::Candles { prices, .. } => &prices[..],
            Shape::Line { values, .. } => std::slice::from_ref(values),
            _ => &[],
        });
        columns.map(|column| column.at(bar as usize)).collect()
    }

    /// The bar and the price at a point. It snaps to a price that is within `reach` of it.
    pub fn spot_at(&self, pane: &str, [x, y]: Point, mut reach: f64) -> Option<Spot> {
        self.on_pane(pane, |sheet| {
            let (bar, mut price) = (sheet.across.position(x).floor(), price_at(sheet, y));
            for magnet in self.magnets(sheet, bar) {
                let away = (sheet.scale.pixel(magnet) - y).abs();
                if away < reach {
                    (reach, price) = (away, magnet);
                }
            }
            [sheet.timeline.time(bar), price]
        })
    }

    pub fn pixel_of(&self, pane: &str, spot: Spot) -> Option<Point> {
        self.on_pane(pane, |sheet| sheet.pixel(spot))
    }

    /// Moved by whole bars, and down the screen. All points that are moved alike keep their distances there.
    pub fn shifted(&self, pane: &str, [time, price]: Spot, bars: f64, down: f64) -> Option<Spot> {
        self.on_pane(pane, |Sheet { timeline, scale, .. }| {
            // A point within a long bar keeps its finer time while it stays on that bar.
            let time = if bars == 0.0 { time } else { timeline.time(timeline.bar(time) + bars) };
            let [from, next, to] = [0.0, 1.0, down].map(|y| scale.value(scale.pixel(price) + y));
            match (down == 0.0 || !to.is_finite(), scale.log) {
                (true, _) => [time, price],
                (false, true) => [time, rounded(to, (next - from) / 100.0)],
                (false, false) => [time, rounded(price + rounded(to - from, next - from), to.abs().max(1e-6) * 1e-12)],
            }
        })
    }

    /// As `shifted` down the screen, but it stops at the first price on its way that it would snap to.
    pub fn stepped(&self, pane: &str, spot: Spot, down: f64) -> Option<Spot> {
        let [time, goal] = self.shifted(pane, spot, 0.0, down)?;
        let stop = |goal: f64, magnet: f64| if (magnet - spot[1]) * (goal - magnet) > 0.0 { magnet } else { goal };
        self.on_pane(pane, |sheet| [time, self.magnets(sheet, self.bar_of(time)).into_iter().fold(goal, stop)])
    }

    /// It may lie before the first bar, or after the last.
    pub fn bar_of(&self, time: f64) -> f64 {
        self.timeline().bar(time)
    }

    /// Its date and its price, as the axes write them.
    pub fn write_spot(&self, pane: &str, [time, price]: Spot) -> Option<[String; 2]> {
        self.on_pane(pane, |sheet| [sheet.date(time), sheet.unit.write(price)])
    }

    pub fn grip(&self, at: Point, reach: f64) -> Option<Grip> {
        self.on_pane(self.pane_at(at)?, |sheet| hand::find(&self.hand, sheet, at, reach))?
    }
}
