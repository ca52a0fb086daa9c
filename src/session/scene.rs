//! Puts what a session computed on one chart.

use super::shown::{Rival, Shown};
use super::{Computed, Session, axis, recessions};
use crate::chart::{self, Columns, Layered, Scene};
use crate::report::{Drawing, Pane, Shape, Stroke, Tone};
use crate::series::{Bars, Column, ColumnId};
use crate::workspace::{Source, StudyUse, Workspace};

/// How much taller the panes of the equity and the drawdown are while backtests are set side by side in them.
const SHARED_PANES: f64 = 1.9;
/// More marks than this would hide a portfolio's line among those of others.
const MOST_MARKS: usize = 30;

/// How much of a study is drawn.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole,
    /// Only the lines of its equity and its drawdown.
    Outline,
}

/// Without a tint under the drawdown, since several would mix to mud.
fn outline(computed: &Computed) -> Vec<Drawing> {
    let is_main = |drawing: &&Drawing| {
        [Pane::EQUITY, Pane::DRAWDOWN].contains(&drawing.pane)
            && drawing.tone == Tone::Own(0)
            && drawing.key.is_none()
            && matches!(drawing.shape, Shape::Line { .. })
    };
    let mut lines: Vec<Drawing> = computed.drawings().into_iter().filter(is_main).cloned().collect();
    lines.iter_mut().filter(|line| line.pane == Pane::DRAWDOWN).for_each(|line| _ = line.stroke(Stroke::Thin));
    lines
}

fn overlap(a: &Bars, b: &Bars) -> bool {
    a.time[0] < b.end(b.len() - 1) && b.time[0] < a.end(a.len() - 1)
}

impl Session {
    /// The study whose assets are on the chart, in the place of its series.
    pub(super) fn subject<'a>(&'a self, workspace: &'a Workspace) -> Option<(&'a StudyUse, &'a Computed)> {
        let mut all = workspace.subjects().filter_map(|used| Some((used, &**self.computed.get(&used.key)?)));
        all.find(|(_, computed)| computed.job.study.assets.is_some() && !computed.report.drawings.is_empty())
    }

    /// The key of the study whose assets one is about: its own, or that at the end of a chain of plots.
    fn root<'a>(&self, workspace: &'a Workspace, mut used: &'a StudyUse) -> Option<&'a str> {
        for _ in &workspace.studies {
            let study = &self.computed.get(&used.key)?.job.study;
            if study.assets.is_some() {
                return Some(&used.key);
            }
            // A strategy trades the chart's series, whatever it reads.
            let mut read = used.inputs.values().flatten().filter(|_| !study.trades());
            used = read.find_map(|source| match source {
                Source::Plot { study, .. } => workspace.study(study),
                Source::Series { .. } => None,
            })?;
        }
        None
    }

    /// The chart is of its series, with the studies of that; or else of one study's assets, with the studies of that
    /// one and the outlines of the other backtests.
    fn parts<'a>(&'a self, workspace: &'a Workspace) -> Vec<(&'a StudyUse, &'a Computed, Part)> {
        let subject = self.subject(workspace).map(|(used, computed)| (used.key.as_str(), computed));
        let part = |used: &'a StudyUse| {
            let (computed, root) = (&**self.computed.get(&used.key)?, self.root(workspace, used));
            if workspace.view.subject.is_none() || root == subject.map(|(key, _)| key) {
                return Some((used, computed, Part::Whole));
            }
            let [main, own] = [subject?.1, computed].map(|computed| computed.report.backtest.as_ref());
            (main.is_some() && (root.is_some() && own.is_some() || overlap(&main?.bars, &own?.bars))).then_some((
                used,
                computed,
                Part::Outline,
            ))
        };
        workspace.studies.iter().filter(|used| !used.hidden).filter_map(part).collect()
    }

    /// The chart of the last run.
    pub fn scene(&mut self, workspace: &Workspace) -> (Scene, Columns) {
        let mut shown = std::mem::take(&mut self.shown);
        let mut time = self.time_as_numbers.take();
        let composed = self.compose(workspace, &mut shown, &mut time);
        (self.shown, self.time_as_numbers) = (shown, time);
        composed
    }

    fn compose(
        &self,
        workspace: &Workspace,
        shown: &mut Shown,
        kept: &mut Option<(ColumnId, Column)>,
    ) -> (Scene, Columns) {
        let (subject, parts) = (self.subject(workspace), self.parts(workspace));
        let beside = parts.iter().filter(|(_, other, part)| *part == Part::Outline && other.job.study.assets.is_some());
        let is_crowded = beside.clone().next().is_some();
        let all = subject.iter().map(|subject| subject.1).chain(beside.map(|other| other.1));
        let own_bars = axis::spanning(&Vec::from_iter(all.filter_map(|computed| computed.report.bars.as_ref())));
        let Some(axis) = own_bars.as_ref().or(self.bars.as_ref()) else { return Default::default() };
        let known = kept.take().filter(|(id, _)| *id == axis.time.id());
        let time = known.map_or_else(|| axis.time.map(|time| time as f64), |(_, time)| time);
        let names = self.names(workspace);
        let price = shown.price(self.bars.as_ref(), workspace);
        shown.compare(&self.data, workspace, axis);
        let rivals = shown.rivals.iter().map(|Rival { key, color, drawing, .. }| Layered {
            key,
            caption: &drawing.label,
            color: *color,
            bars: axis,
            drawings: vec![drawing],
            host: None,
        });
        let outlines: Vec<Option<Vec<Drawing>>> =
            parts.iter().map(|(_, computed, part)| (*part == Part::Outline).then(|| outline(computed))).collect();
        let studies = parts.iter().zip(&outlines).filter_map(|((used, computed, _), outline)| {
            let caption = names.get(&used.key)?;
            let mut drawings = outline.as_ref().map_or_else(|| computed.drawings(), |lines| lines.iter().collect());
            if is_crowded && computed.report.events.len() > MOST_MARKS {
                drawings.retain(|it| it.pane != Pane::EQUITY || !matches!(it.shape, Shape::Marks { .. }));
            }
            Some(Layered {
                key: &used.key,
                caption,
                color: used.color,
                bars: computed.report.bars.as_ref()?,
                drawings,
                host: self.host(workspace, used),
            })
        });
        let layers: Vec<Layered> = rivals.chain(studies).collect();
        let mut backdrop = Vec::from_iter(workspace.view.recessions.then(|| recessions::shading(axis)));
        backdrop.extend(self.flags.iter().flat_map(|flag| flag.drawings(axis)));
        let mut composed = chart::compose(price.as_ref(), &backdrop, &layers, axis, &time);
        if outlines.iter().any(Option::is_some) {
            let is_shared = |key: &str| key == Pane::EQUITY.title || key == Pane::DRAWDOWN.title;
            composed
                .0
                .panes
                .iter_mut()
                .filter(|pane| is_shared(&pane.key))
                .for_each(|pane| pane.weight *= SHARED_PANES);
        }
        *kept = Some((axis.time.id(), time));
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
