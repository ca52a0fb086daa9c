//! A scene with its columns, its size and what is in view.

use super::arrange::arrange;
use super::frame::Frame;
use super::hand::Hand;
use super::look::Look;
use super::pyramid::{Loaded, Pyramid};
use super::scene::{Scene, ScenePane};
use super::theme::Theme;
use super::viewport::Viewport;
use crate::series::{Column, ColumnId, Zone};
use std::collections::HashMap;
use std::rc::Rc;

pub struct Chart {
    pub look: Look,
    pub hand: Hand,
    /// The ranges of the axes that the user has dragged, by the keys of their panes.
    pub held: Vec<(String, [f64; 2])>,
    /// In device pixels.
    pub size: [f64; 2],
    pub ratio: f64,
    /// The scene's panes were given up to make room for the next one's.
    pub is_vacated: bool,
    pub(super) view: Viewport,
    pub(super) scene: Scene,
    /// Those of the scene that show, as the user has arranged them.
    pub(super) panes: Vec<ScenePane<Loaded>>,
    pub(super) time: Loaded,
    pub(super) zone: Zone,
    /// The layout that was drawn last, which the pointer is read against.
    pub(super) frame: Option<Frame>,
    pub(super) columns: HashMap<ColumnId, Loaded>,
}

fn nothing() -> Loaded {
    Rc::new(Pyramid::new(Vec::new().into()))
}

impl Default for Chart {
    fn default() -> Self {
        let (look, view, scene) = (Look::default(), Viewport::around(0.0, 0.0), Scene::default());
        Self {
            look,
            hand: Hand::default(),
            held: Vec::new(),
            size: [1280.0, 800.0],
            ratio: 1.0,
            is_vacated: false,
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
    /// Gives whether the bars are others than before.
    pub fn show(&mut self, scene: Scene) -> bool {
        let (before, showed_all, beyond) = (self.range(), self.shows_all(), self.beyond());
        // What was in view lasts until its last bar ends, however finely that bar is divided now.
        let rest = if self.view.to >= self.time.len() as f64 { f64::INFINITY } else { self.scene.bar_length - 1.0 };
        let end = self.end_from(self.view.from);
        let mut kept = HashMap::new();
        let mut column =
            |id: &ColumnId| kept.entry(*id).or_insert_with(|| self.columns.remove(id).unwrap_or_else(nothing)).clone();
        let time = scene.time.as_ref().map_or_else(nothing, &mut column);
        self.panes = arrange(scene.panes.iter().map(|pane| pane.map(&mut column)).collect(), &self.look.arrangement);
        let same_bars = Rc::ptr_eq(&time, &self.time);
        (self.time, self.columns, self.frame, self.is_vacated) = (time, kept, None, false);
        self.zone = scene.zone.as_deref().and_then(Zone::named).unwrap_or(Zone::UTC);
        self.scene = scene;
        let needed = self.end_from(self.view.from);
        match before.filter(|_| !showed_all) {
            Some(_) if same_bars && needed > end.max(self.view.to) && self.view.to >= self.time.len() as f64 => {
                self.view = Viewport { to: Viewport::around(self.view.from, needed).to, ..self.view };
            }
            Some(_) if same_bars => {}
            Some(range) => {
                let [from, to] = self.nearest(range);
                self.show_times(from, to + rest);
                if self.beyond() > 0.0 && beyond > self.beyond() {
                    self.leave_room(beyond);
                }
            }
            None => self.show_all(),
        }
        !same_bars
    }

    #[cfg(any(page, test))]
    pub(super) fn column(&self, id: ColumnId) -> Loaded {
        self.columns.get(&id).cloned().unwrap_or_else(nothing)
    }

    /// For a chart that already shows a scene. An axis that changes its kind is fitted again.
    #[cfg(any(page, test))]
    pub fn set_look(&mut self, look: Look) {
        let before = std::mem::replace(&mut self.look, look);
        let (old, new) = (&before.arrangement, &self.look.arrangement);
        if before.log != self.look.log || old.percent != new.percent || old.compared != new.compared {
            let is_plain = |key: &str| self.scene.panes.iter().any(|pane| pane.key == key && !pane.takes_log);
            self.held.retain(|held| is_plain(&held.0));
        }
        if old != new && !self.is_vacated {
            self.panes = arrange(self.scene.panes.iter().map(|pane| pane.map(|id| self.column(*id))).collect(), new);
            self.frame = None;
        }
    }

    pub(super) fn held_range(&self, key: &str) -> Option<[f64; 2]> {
        self.held.iter().find(|held| held.0 == key).map(|held| held.1)
    }

    /// The first pane stays open if all others are folded too.
    pub(super) fn is_folded(&self, pane: &ScenePane<Loaded>) -> bool {
        let is_listed = |pane: &ScenePane<Loaded>| self.look.arrangement.folded.contains(&pane.key);
        is_listed(pane) && !(pane.key == self.panes[0].key && self.panes.iter().all(is_listed))
    }

    pub(super) fn weight_of(&self, pane: &ScenePane<Loaded>) -> f64 {
        self.look.weights.get(&pane.key).map_or(pane.weight, |weight| weight.clamp(0.05, 50.0))
    }

    pub(super) fn wants_percent(&self, pane: &ScenePane<Loaded>) -> bool {
        pane.takes_log && (self.look.arrangement.percent || pane.layers.iter().any(|layer| layer.is_compared()))
    }

    pub fn theme(&self) -> Theme {
        Theme::new(self.look.dark, self.look.palette).glowing(self.look.glow)
    }
}
