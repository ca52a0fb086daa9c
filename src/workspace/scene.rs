//! Puts what a session computed on one chart.

use super::{Session, Workspace, recessions};
use crate::chart::{self, Columns, Layered, Scene};

impl Session {
    /// The chart of the last run. The first study of several assets decides its bars.
    pub fn scene(&mut self, workspace: &Workspace) -> (Scene, Columns) {
        let shown = || {
            workspace
                .studies
                .iter()
                .filter(|used| !used.hidden)
                .filter_map(|used| Some((used, self.computed.get(&used.key)?)))
        };
        let own_bars = shown()
            .find(|(_, computed)| computed.job.study.assets.is_some())
            .and_then(|(_, computed)| computed.report.bars.as_ref());
        let Some(axis) = own_bars.or(self.bars.as_ref()) else { return Default::default() };
        let known = self.time_as_numbers.take().filter(|(id, _)| *id == axis.time.id());
        let time = known.map_or_else(|| axis.time.map(|time| time as f64), |(_, time)| time);
        let layers: Vec<Layered> = shown()
            .filter_map(|(used, computed)| {
                let caption = computed.report.caption.as_deref().unwrap_or_default();
                Some(Layered {
                    key: &used.key,
                    caption,
                    color: used.color,
                    bars: computed.report.bars.as_ref()?,
                    drawings: computed.drawings(),
                })
            })
            .collect();
        let backdrop = Vec::from_iter(workspace.view.recessions.then(|| recessions::shading(axis)));
        let composed = chart::compose(self.bars.as_ref(), &backdrop, &layers, axis, &time);
        self.time_as_numbers = Some((axis.time.id(), time));
        composed
    }
}
