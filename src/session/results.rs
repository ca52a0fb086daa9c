//! What the page is told of a run, and the pages of long tables that it asks for later.

use super::Session;
use super::common_period::CommonPeriod;
use super::symbols::SymbolUse;
use crate::error::Error;
use crate::report::Shown;
use crate::report::listing::{Listing, ListingKind};
use crate::report::summary::Summary;
use crate::series::join::Timing;
use crate::series::{Bars, ColumnId};
use crate::study::Context;
use crate::text::{Unit, count};
use crate::workspace::{Source, StudyUse, Workspace};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ChartInfo {
    pub timeframe: String,
    /// The file's own, and the usual longer ones.
    pub timeframes: Vec<String>,
    pub has_candles: bool,
    /// The chart in a sentence.
    pub description: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StudyResult {
    pub key: String,
    /// With a problem, this is the last good one.
    pub summary: Option<Summary>,
    pub problem: Option<Error>,
    /// As chosen or as bound by name.
    pub inputs: BTreeMap<String, Vec<Source>>,
    pub assets: Vec<Source>,
    /// For each bound release: when its values are taken to be known.
    pub known: BTreeMap<String, String>,
    /// The other symbols that a script asked for.
    pub symbols: Vec<SymbolUse>,
    /// It shows values before they could be known.
    pub hindsight: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Results {
    pub chart: Option<ChartInfo>,
    pub studies: Vec<StudyResult>,
    /// The key of the study whose assets are on the chart, in the place of its series.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub subject: Option<String>,
    /// Absent if the backtests do not overlap.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub common_period: Option<CommonPeriod>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PageRequest {
    /// Empty for the chart's own bars.
    pub study: String,
    pub kind: ListingKind,
    pub sort_by: Option<usize>,
    pub descending: bool,
    pub from: usize,
    pub count: usize,
}

#[derive(Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Page {
    pub headings: Vec<String>,
    pub total: usize,
    pub from: usize,
    /// Each with the times of the first and last bars that it is about.
    pub rows: Vec<(Vec<Shown>, [f64; 2])>,
}

/// The order of a table, kept while the user scrolls through it.
#[derive(Default)]
pub struct Sorted {
    of: Option<(String, ListingKind, usize, ColumnId)>,
    order: Vec<usize>,
}

fn chart_info(bars: &Bars, own: crate::series::Interval) -> ChartInfo {
    let price = |value: f64| Unit::Price.with_price_decimals(bars.shown_decimals()).write(value);
    let (size, first, last) = (count(bars.len(), "bar"), price(bars.close[0]), price(bars.close.latest()));
    ChartInfo {
        timeframe: bars.interval.to_string(),
        timeframes: std::iter::once(own).chain(own.coarser()).map(|step| step.to_string()).collect(),
        has_candles: bars.has_range,
        description: format!(
            "{}: {size} of {} from {}. The close goes from {first} to {last}.",
            bars.name,
            bars.interval,
            bars.span_label()
        ),
    }
}

impl Session {
    pub fn results(&self, workspace: &Workspace) -> Results {
        let names = self.names(workspace);
        let study = |used: &StudyUse| {
            let computed = self.computed.get(&used.key);
            let known = computed.iter().flat_map(|computed| {
                let job = &computed.job;
                job.inputs.iter().filter(|(input, bound)| input.timing_of(bound) != Timing::BarEnd).filter_map(
                    move |(input, bound)| {
                        Some((
                            input.key.clone(),
                            Context::new(job, job.subjects.first()?)
                                .timing(&input.key)
                                .describe(bound.first()?.interval),
                        ))
                    },
                )
            });
            StudyResult {
                key: used.key.clone(),
                summary: computed
                    .map(|computed| Summary { caption: names[&used.key].clone(), ..computed.summary().clone() }),
                problem: self.problems.get(&used.key).cloned(),
                inputs: used.inputs.clone(),
                assets: used.assets.clone(),
                known: known.collect(),
                symbols: self.symbols(workspace, used),
                hindsight: computed.is_some_and(|computed| computed.report.hindsight),
            }
        };
        let subject = self.subject(workspace);
        let assets = subject.iter().flat_map(|(_, computed)| &computed.job.subjects);
        let charted = assets.min_by_key(|bars| bars.file_interval.length()).or(self.bars.as_ref());
        Results {
            chart: charted.map(|bars| chart_info(bars, bars.file_interval)),
            subject: subject.map(|(used, _)| used.key.clone()),
            common_period: self.common_period(),
            studies: workspace.studies.iter().map(study).collect(),
        }
    }

    /// Gives `read` one of a study's tables, if it has it.
    pub fn with_listing<T>(
        &self,
        study: &str,
        kind: ListingKind,
        read: impl FnOnce(&Listing, &crate::report::Report) -> T,
    ) -> Option<T> {
        let plain = self.plain_report();
        let report = self.computed.get(study).map_or(&plain, |computed| &computed.report);
        Listing::of(report, kind).map(|listing| read(&listing, report))
    }

    pub fn page(&self, request: &PageRequest, sorted: &mut Sorted) -> Page {
        let read = |listing: &Listing, report: &crate::report::Report| {
            let revision = self
                .computed
                .get(&request.study)
                .map_or_else(|| self.bars.as_ref().map_or(0, |bars| bars.close.id()), |computed| computed.revision);
            let wanted = request.sort_by.map(|column| (request.study.clone(), request.kind, column, revision));
            if sorted.of != wanted {
                *sorted = Sorted {
                    order: request.sort_by.map(|column| listing.order_by(column)).unwrap_or_default(),
                    of: wanted,
                };
            }
            let (from, decimals) = (request.from.min(listing.len), report.price_decimals());
            let row = |place: usize| {
                let place = if request.descending { listing.len - 1 - place } else { place };
                let row = listing.row(sorted.order.get(place).copied().unwrap_or(place));
                let time = |bar: usize| report.bars.as_ref().map_or(0.0, |bars| bars.time[bar] as f64);
                (row.cells.iter().map(|cell| cell.shown(decimals)).collect(), row.bars.map(time))
            };
            Page {
                headings: listing.headings.clone(),
                total: listing.len,
                from,
                rows: (from..listing.len).take(request.count).map(row).collect(),
            }
        };
        self.with_listing(&request.study, request.kind, read).unwrap_or_default()
    }
}
