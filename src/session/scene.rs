//! Puts what a session computed on one chart.

use super::shown::Rival;
use super::{Session, recessions};
use crate::chart::{self, Columns, Layered, Scene};
use crate::report::Pane;
use crate::workspace::{Source, StudyUse, Workspace};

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
        let names = self.names(workspace);
        let price = self.shown.price(self.bars.as_ref(), workspace);
        self.shown.compare(&self.data, workspace, axis);
        let rivals = self.shown.rivals.iter().map(|Rival { key, color, drawing, .. }| Layered {
            key,
            caption: &drawing.label,
            color: *color,
            bars: axis,
            drawings: vec![drawing],
            host: None,
        });
        let studies = shown().filter_map(|(used, computed)| {
            let caption = names.get(&used.key)?;
            Some(Layered {
                key: &used.key,
                caption,
                color: used.color,
                bars: computed.report.bars.as_ref()?,
                drawings: computed.drawings(),
                host: self.host(workspace, used),
            })
        });
        let layers: Vec<Layered> = rivals.chain(studies).collect();
        let mut backdrop = Vec::from_iter(workspace.view.recessions.then(|| recessions::shading(axis)));
        backdrop.extend(self.flags.iter().flat_map(|flag| flag.drawings(axis)));
        let composed = chart::compose(price.as_ref(), &backdrop, &layers, axis, &time);
        self.time_as_numbers = Some((axis.time.id(), time));
        composed
    }

    /// The study and the pane at the end of a chain of plots, each the source of the next.
    fn host<'a>(&self, workspace: &'a Workspace, mut used: &'a StudyUse) -> Option<(&'a str, Pane)> {
        let mut host = None;
        // A chain that is longer than the list of studies goes round in a circle.
        for _ in &workspace.studies {
            let bound = self.computed.get(&used.key)?.job.study.source_key().and_then(|key| used.inputs.get(key));
            let Some([Source::Plot { study, plot }]) = bound.map(Vec::as_slice) else { break };
            let pane = self.computed.get(study)?.report.plots().find(|(key, ..)| key == plot)?.1.pane;
            (host, used) = (Some((study.as_str(), pane)), workspace.study(study)?);
            if pane != Pane::SOURCE {
                break;
            }
        }
        host
    }
}
