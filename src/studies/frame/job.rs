//! A study with everything that it runs on.

use super::{ChartSettings, Context, Error, Input, Kind, Report, Result, Settings, Shared, Study};
use crate::series::{Bars, ColumnId};
use crate::text::count;
use std::sync::Arc;

#[derive(Clone)]
pub struct Job {
    pub study: &'static Study,
    pub settings: Settings,
    pub chart: ChartSettings,
    /// The chart's bars, or the study's assets. Empty only for a calculator.
    pub subjects: Vec<Bars>,
    /// The first subject at the file's own timeframe.
    pub intrabars: Option<Bars>,
    /// Each declared input, with the series bound to it.
    pub inputs: Vec<(Input, Vec<Bars>)>,
    /// Only the backtest's metrics will be read, so a study may leave out what is just for display.
    pub metrics_only: bool,
    /// What a sweep's runs on these bars have worked out already.
    pub shared: Option<Arc<Shared>>,
}

impl Job {
    pub fn run(&self) -> Result<Report> {
        if let Some((input, _)) = self.inputs.iter().find(|(input, bound)| input.required && bound.is_empty()) {
            return Err(input.missing());
        }
        if let Some((input, bound)) = self.inputs.iter().find(|(input, bound)| !input.many && bound.len() > 1) {
            return Err(Error::at(
                input.key,
                format!("takes one series, and was given {}.", count(bound.len(), "file")),
            ));
        }
        let context = self.subjects.first().map(|bars| Context::new(self, bars));
        let mut report = match (self.study.kind, &context) {
            (Kind::Calculator(run), _) => run(&self.settings, context.as_ref())?,
            (
                Kind::Indicator(run) | Kind::Intrabar(run) | Kind::Allocation(run) | Kind::Signals(run),
                Some(context),
            ) => run(context)?,
            (_, None) => return Err(Error::new(format!("{} needs a file of prices.", self.study.id))),
        };
        report.warnings.extend(context.iter().flat_map(|context| context.inputs_that_end_early()));
        report.bars = report.bars.take().or_else(|| self.subjects.first().cloned());
        self.caption(&mut report);
        report.events.sort_by_key(|event| event.bar);
        Ok(report)
    }

    /// Names the source too, where that is not the chart's price.
    fn caption(&self, report: &mut Report) {
        let own = report.caption.take().unwrap_or_else(|| self.study.title.to_owned());
        let source = self.inputs.iter().find(|(input, _)| input.key == "source").and_then(|(_, bound)| bound.first());
        let caption = source.map_or_else(|| own.clone(), |source| format!("{own} of {}", source.name));
        report
            .drawings
            .iter_mut()
            .filter(|drawing| drawing.label == own)
            .for_each(|drawing| _ = drawing.label(&caption));
        report.caption = Some(caption);
    }

    /// Whether running either would give the same report.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let columns = |job: &Self| -> Vec<Vec<ColumnId>> {
            let groups = std::iter::once(&job.subjects).chain(job.inputs.iter().map(|input| &input.1));
            groups.map(|group| group.iter().map(|bars| bars.close.id()).collect()).collect()
        };
        self.study.id == other.study.id
            && self.settings == other.settings
            && self.chart == other.chart
            && columns(self) == columns(other)
    }
}
