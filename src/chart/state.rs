//! A scene with its columns, its size and what is in view.

use super::frame::Frame;
use super::pyramid::Pyramid;
use super::scene::{Scene, ScenePane};
use super::theme::{Palette, Theme};
use super::viewport::Viewport;
use crate::series::{Column, ColumnId, Interval, Millis, Zone, calendar};
use serde::Deserialize;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

pub type Loaded = Rc<Pyramid>;

/// How the chart is drawn.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    pub dark: bool,
    pub palette: Palette,
    /// The price as a line, even where it has candles.
    pub line: bool,
    pub log: bool,
    /// The panes' shares of the height, by key.
    pub weights: BTreeMap<String, f64>,
}

pub struct Chart {
    pub look: Look,
    /// In device pixels.
    pub size: [f64; 2],
    pub ratio: f64,
    pub(super) view: Viewport,
    pub(super) scene: Scene,
    pub(super) panes: Vec<ScenePane<Loaded>>,
    pub(super) time: Loaded,
    pub(super) zone: Zone,
    /// The layout that was drawn last, which the pointer is read against.
    pub(super) frame: Option<Frame>,
    columns: HashMap<ColumnId, Loaded>,
}

fn nothing() -> Loaded {
    Rc::new(Pyramid::new(Vec::new().into()))
}

impl Default for Chart {
    fn default() -> Self {
        let (look, view, scene) = (Look::default(), Viewport::around(0.0, 0.0), Scene::default());
        Self {
            look,
            size: [1280.0, 800.0],
            ratio: 1.0,
            view,
            scene,
            panes: Vec::new(),
            time: nothing(),
            zone: Zone::UTC,
            frame: None,
            columns: HashMap::new(),
        }
    }
}

impl Chart {
    pub fn load(&mut self, id: ColumnId, values: Column) {
        let pyramid = Pyramid::new(values);
        pyramid.levels();
        self.columns.insert(id, Rc::new(pyramid));
    }

    /// Shows a scene whose columns are loaded, and forgets all others. The view stays on the same dates if it can.
    pub fn show(&mut self, scene: Scene) {
        let (before, showed_all) = (self.range(), self.shows_all());
        // What was in view lasts until its last bar ends, however finely that bar is divided now.
        let rest = if self.view.to >= self.time.len() as f64 { f64::INFINITY } else { self.scene.bar_length - 1.0 };
        let mut kept = HashMap::new();
        let mut column =
            |id: &ColumnId| kept.entry(*id).or_insert_with(|| self.columns.remove(id).unwrap_or_else(nothing)).clone();
        let time = scene.time.as_ref().map_or_else(nothing, &mut column);
        self.panes = scene.panes.iter().map(|pane| pane.map(&mut column)).collect();
        let (same_bars, more_future) = (Rc::ptr_eq(&time, &self.time), scene.future > 0 && self.scene.future == 0);
        (self.time, self.columns, self.frame) = (time, kept, None);
        self.zone = scene.zone.as_deref().and_then(Zone::named).unwrap_or(Zone::UTC);
        self.scene = scene;
        match before.filter(|_| !showed_all) {
            Some(_) if same_bars && more_future && self.view.to >= self.time.len() as f64 => {
                self.view = Viewport { to: Viewport::around(self.view.from, self.bars() as f64).to, ..self.view };
            }
            Some(_) if same_bars => {}
            Some([from, to]) => self.show_times(from, to + rest),
            None => self.show_all(),
        }
    }

    pub fn theme(&self) -> Theme {
        Theme::new(self.look.dark, self.look.palette)
    }

    fn bars(&self) -> usize {
        self.time.len() + self.scene.future
    }

    fn set_view(&mut self, view: Viewport) {
        self.view = view.held(self.bars());
    }

    pub fn shows_all(&self) -> bool {
        self.view.from <= 0.0 && self.view.to >= self.bars() as f64
    }

    pub fn show_all(&mut self) {
        self.set_view(Viewport::around(0.0, self.bars() as f64));
    }

    /// The times of the first and last bars in view.
    pub fn range(&self) -> Option<[f64; 2]> {
        let last = self.time.len().checked_sub(1)?;
        let margin = self.view.span() * 0.012 / 1.024;
        Some(
            [self.view.from + margin + 0.5, self.view.to - margin - 0.5]
                .map(|position| self.time[(position as usize).min(last)]),
        )
    }

    fn bars_between(&self, from: f64, to: f64) -> [f64; 2] {
        [self.time.partition_point(|&time| time < from), self.time.partition_point(|&time| time <= to)]
            .map(|bar| bar as f64)
    }

    /// Shows the bars from one time to another; all of them if there are hardly any between.
    pub fn show_times(&mut self, from: f64, to: f64) {
        match self.bars_between(from, to) {
            [first, end] if end <= first => self.show_all(),
            [first, end] => self.set_view(Viewport::around(
                first,
                if end >= self.time.len() as f64 { self.bars() as f64 } else { end },
            )),
        }
    }

    /// Shows a trade, an event or a drawdown, with enough around it to make sense of it.
    pub fn reveal(&mut self, from: f64, to: f64) {
        let [first, end] = self.bars_between(from, to);
        let room = ((end - first) * 0.15).max((80.0 - (end - first)) / 2.0);
        self.set_view(Viewport { from: first - room, to: end + room });
    }

    /// Shows the last so many months, or the year to date for 0.
    pub fn show_months(&mut self, months: i32) {
        let Some(&last) = self.time.last() else { return };
        let from = if months == 0 {
            Interval::YEARLY.period(last as Millis, &self.zone).start
        } else {
            calendar::add_months(last as Millis, -months)
        };
        self.show_times(from as f64, last);
    }

    fn plot_width(&self) -> f64 {
        self.frame.as_ref().map_or(self.size[0], |frame| frame.width)
    }

    /// About the device pixel `x`.
    pub fn zoom(&mut self, x: f64, factor: f64) {
        self.view = self.view.zoomed((x / self.plot_width()).clamp(0.0, 1.0), factor, self.bars());
    }

    /// Moves the bars right by so many device pixels.
    pub fn pan(&mut self, pixels: f64) {
        self.view = self.view.panned(-pixels / self.plot_width(), self.bars());
    }

    pub(super) fn time_label(&self, bar: usize) -> String {
        calendar::label(self.zone.wall(self.time[bar] as Millis), self.scene.zone.is_some())
    }
}
