//! A study with everything that it runs on.

use super::shared::Shared;
use crate::series::{Bars, Column, ColumnId, Series};
use crate::study::{ChartSettings, InputSpec, Settings, StudySpec};
use std::sync::Arc;

/// What a study that takes symbols can choose from.
#[derive(Clone, Default)]
pub struct Symbols {
    /// By the user, each for a symbol.
    pub chosen: Vec<(String, Series)>,
    /// All that are open, the user's own first.
    pub open: Vec<Series>,
}

impl Symbols {
    fn identity(&self) -> impl Iterator<Item = (&str, Option<ColumnId>)> {
        let named = self.chosen.iter().map(|(symbol, series)| (symbol.as_str(), series));
        named
            .chain(self.open.iter().map(|series| ("", series)))
            .map(|(symbol, series)| (symbol, series.close.as_ref().map(Column::id)))
    }
}

#[derive(Clone)]
pub struct Job {
    pub study: Arc<StudySpec>,
    pub settings: Settings,
    pub chart: ChartSettings,
    /// The chart's bars, or the study's assets. Empty only for a calculator.
    pub subjects: Vec<Bars>,
    /// Each declared input, with the series bound to it.
    pub inputs: Vec<(Arc<InputSpec>, Vec<Bars>)>,
    pub symbols: Arc<Symbols>,
    /// The years of the shutdowns that held up the releases behind the plots among those.
    pub shutdowns_in_plots: Vec<i16>,
    /// Only the backtest's metrics will be read, so a study may leave out what is just for display.
    pub metrics_only: bool,
    /// What a sweep's runs on these bars have worked out already.
    pub shared: Option<Arc<Shared>>,
}

impl Job {
    /// A backtest that is an input goes by its study's name, which the user can change.
    fn input_names(&self) -> impl Iterator<Item = &str> {
        self.inputs.iter().flat_map(|input| &input.1).map(|bars| bars.name.as_str())
    }

    /// Whether running either would give the same report.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let columns = |job: &Self| -> Vec<Vec<ColumnId>> {
            let groups = std::iter::once(&job.subjects).chain(job.inputs.iter().map(|input| &input.1));
            groups.map(|group| group.iter().map(|bars| bars.close.id()).collect()).collect()
        };
        Arc::ptr_eq(&self.study, &other.study)
            && self.settings == other.settings
            && self.chart == other.chart
            && columns(self) == columns(other)
            && self.input_names().eq(other.input_names())
            && self.symbols.identity().eq(other.symbols.identity())
    }
}
