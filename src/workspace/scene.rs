//! Puts what a session computed on one chart.

use super::{Session, Source, StudyUse, Workspace, recessions};
use crate::chart::{self, Columns, Layered, Scene};
use crate::report::Pane;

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
                    host: self.host(workspace, used),
                })
            })
            .collect();
        let backdrop = Vec::from_iter(workspace.view.recessions.then(|| recessions::shading(axis)));
        let composed = chart::compose(self.bars.as_ref(), &backdrop, &layers, axis, &time);
        self.time_as_numbers = Some((axis.time.id(), time));
        composed
    }

    /// The study and the pane at the end of a chain of plots, each the source of the next.
    fn host<'a>(&self, workspace: &'a Workspace, mut used: &'a StudyUse) -> Option<(&'a str, Pane)> {
        let mut host = None;
        // A chain that is longer than the list of studies goes round in a circle.
        for _ in &workspace.studies {
            let Some([Source::Plot { study, plot }]) = used.inputs.get("source").map(Vec::as_slice) else { break };
            let pane = self.computed.get(study)?.report.plots().find(|(key, ..)| key == plot)?.1.pane;
            (host, used) = (Some((study.as_str(), pane)), workspace.study(study)?);
            if pane != Pane::SOURCE {
                break;
            }
        }
        host
    }
}
