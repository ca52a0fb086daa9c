//! A sweep, laid out as numbered runs that any thread or worker can do. Each is the study's ordinary job.

use super::grid::Grid;
use crate::error::{Error, Result};
use crate::metrics::Metric;
use crate::report::Backtest;
use crate::series::{Bars, calendar};
use crate::session::Session;
use crate::study::{Job, Shared, Study, Value};
use crate::text;
use crate::workspace::Workspace;
use crate::workspace::sweep_setup::{Check, Setup};
use std::ops::Range;
use std::sync::Arc;

/// The metrics that are shown beside the chosen one.
const USUAL: [&str; 5] = ["net_profit", "sharpe", "max_drawdown", "trade_count", "win_rate"];
const MOST_STEPS: f64 = 50.0;

/// A job whose `from` and `to` are set.
pub struct Period {
    pub job: Job,
    pub label: String,
}

/// Run `n` is cell `n % cells` over period `n / cells`.
pub struct Plan {
    pub study: Study,
    pub grid: Grid,
    /// The chosen one is first.
    pub metrics: Vec<&'static Metric>,
    /// The whole; in sample and out of sample; or the whole and then each window of a walk.
    pub periods: Vec<Period>,
    /// What follows each window of a walk.
    pub steps: Vec<Period>,
}

/// One run's figures.
pub struct Measured {
    /// NaN where a metric is undefined.
    pub values: Vec<f64>,
    /// Why it cannot be the best, whatever those are.
    pub left_out: Option<&'static str>,
}

impl Measured {
    /// What it is ranked by: its first metric, or NaN.
    pub fn score(&self) -> f64 {
        if self.left_out.is_some() { f64::NAN } else { self.values[0] }
    }
}

pub fn backtest(study: &Study, grid: &Grid, job: &Job, cell: usize) -> Result<Backtest> {
    Ok(try_cell(study, grid, job, cell)?.0)
}

/// Also tells whether the settings are the wrong way round.
fn try_cell(study: &Study, grid: &Grid, job: &Job, cell: usize) -> Result<(Backtest, bool)> {
    let mut job = Job { metrics_only: true, ..job.clone() };
    grid.apply(cell, &mut job)?;
    let untraded = || {
        Error::new(format!("{} makes no trades with these settings, so there is nothing to compare.", job.study.title))
    };
    let report = study.run(&job)?;
    Ok((report.backtest.ok_or_else(untraded)?, report.backwards))
}

/// The bars of the study, and the first on which the cell with the longest warm-up can decide.
fn common_start(study: &Study, grid: &Grid, job: &Job) -> Result<(Bars, usize)> {
    let start = |cell: usize| backtest(study, grid, job, cell).map(|test| (test.bars, test.ledger.span.start));
    let mut starts: Vec<_> = grid.corners().into_iter().map(start).collect();
    if starts.iter().any(Result::is_err) {
        // The longest warm-up that still fits is then somewhere inside.
        starts.extend((0..grid.len()).step_by(grid.len() / 200 + 1).map(start));
    }
    let latest = starts.iter().flatten().max_by_key(|(_, start)| *start).cloned();
    latest.map_or_else(|| starts.swap_remove(0), Ok)
}

/// The bars of each period, and of each step.
fn spans(check: &Check, bars: &Bars, start: usize) -> Result<[Vec<Range<usize>>; 2]> {
    let (end, whole) = (bars.len(), std::iter::once(start..bars.len()));
    match *check {
        Check::None => Ok([whole.collect(), Vec::new()]),
        Check::Split { ref date } => {
            let cut = date
                .as_ref()
                .map_or(Some(start + (end - start) * 7 / 10), |date| Some(bars.index_at_wall(calendar::parse(date)?)));
            let outside = || {
                Error::at(
                    "split",
                    format!(
                        "must be a date inside the period that all runs cover, {} to {}.",
                        bars.label(start),
                        bars.label(end - 1)
                    ),
                )
            };
            cut.filter(|&cut| cut > start + 1 && cut + 1 < end)
                .map(|cut| [vec![start..cut, cut..end], Vec::new()])
                .ok_or_else(outside)
        }
        Check::Walk { steps, window_pct } => {
            let (steps, window) = (steps as usize, ((end - start) as f64 * window_pct / 100.0) as usize);
            let first = start + window;
            if window < 2 || first + 2 * steps >= end {
                return Err(Error::new("The period has too few bars for a walk with this window and this many steps."));
            }
            // The close that ends a window starts its step, and the close that ends a step starts the next.
            let edge = |step: usize| first + ((end - 1 - first) as u64 * step as u64 / steps as u64) as usize;
            let windows = (0..steps).map(|step| edge(step) - window..edge(step) + 1);
            Ok([whole.chain(windows).collect(), (0..steps).map(|step| edge(step)..edge(step + 1) + 1).collect()])
        }
    }
}

impl Plan {
    pub fn new(session: &mut Session, workspace: &Workspace, setup: &Setup) -> Result<Self> {
        let unknown = || {
            Error::at(
                "metric",
                format!("must be one of a backtest's, such as sharpe, not “{}”.", text::excerpt(&setup.metric, 40)),
            )
        };
        let others = USUAL.into_iter().filter(|&key| key != setup.metric).filter_map(Metric::named);
        let metrics = std::iter::once(Metric::named(&setup.metric).ok_or_else(unknown)?).chain(others).collect();
        let times = match setup.check {
            Check::None => 1,
            Check::Split { .. } => 2,
            Check::Walk { steps, window_pct }
                if (1.0..=MOST_STEPS).contains(&steps)
                    && steps.fract() == 0.0
                    && (1.0..=99.0).contains(&window_pct) =>
            {
                steps as usize + 1
            }
            Check::Walk { .. } => {
                return Err(Error::new(format!(
                    "A walk takes 1 to {MOST_STEPS} whole steps, and a window of 1% to 99%."
                )));
            }
        };
        let job = session.job_of(workspace, &setup.study)?;
        if !job.study.trades() {
            return Err(Error::new(format!(
                "{} is not a strategy or a portfolio, so it has no metrics to sweep.",
                job.study.title
            )));
        }
        let study = session.shelf.find(&job.study.id)?.clone();
        let grid = Grid::new(&job, &setup.axes, times)?;
        let (bars, start) = common_start(&study, &grid, &job)?;
        // What is traded out of sample starts with the position that its settings would hold by then.
        let mut period = |span: Range<usize>, is_out_of_sample: bool| {
            let written = |wall| {
                Value::Text(if bars.interval.is_intraday() {
                    calendar::iso(wall).replace('Z', "")
                } else {
                    calendar::iso_date(wall)
                })
            };
            let mut workspace = workspace.clone();
            workspace.settings.insert("from".to_owned(), written(bars.wall(span.start)));
            if is_out_of_sample && job.chart.trade_from.is_none() {
                workspace.settings.insert("trade_from".to_owned(), written(bars.wall(start)));
            }
            if span.end < bars.len() {
                let last_moment = bars.wall(span.end) - bars.interval.length().min(calendar::SECOND);
                workspace.settings.insert("to".to_owned(), written(last_moment));
            }
            Ok(Period {
                job: Job {
                    shared: Some(Arc::new(Shared::one_of(times + 1))),
                    ..session.job_of(&workspace, &setup.study)?
                },
                label: format!("{} to {}", bars.close_label(span.start), bars.close_label(span.end - 1)),
            })
        };
        let ([periods, steps], is_split) =
            (spans(&setup.check, &bars, start)?, matches!(setup.check, Check::Split { .. }));
        let periods =
            (0..).zip(periods).map(|(place, span)| period(span, is_split && place == 1)).collect::<Result<_>>()?;
        let steps = steps.into_iter().map(|span| period(span, true)).collect::<Result<_>>()?;
        Ok(Self { study, grid, metrics, periods, steps })
    }

    pub fn runs(&self) -> usize {
        self.periods.len() * self.grid.len()
    }

    pub fn measure(&self, run: usize, metrics: &[&Metric]) -> Result<Measured> {
        let (test, backwards) =
            try_cell(&self.study, &self.grid, &self.periods[run / self.grid.len()].job, run % self.grid.len())?;
        let track = test.track();
        let idle = test.ledger.is_idle().then_some("It never trades.");
        Ok(Measured {
            values: metrics.iter().map(|metric| metric.of(&track).unwrap_or(f64::NAN)).collect(),
            left_out: idle.or(backwards.then_some("Its settings are the wrong way round.")),
        })
    }

    /// The best cell of a period, given the chosen metric of every run. Of equals, the first.
    pub fn best(&self, scores: &[f64], period: usize) -> Option<usize> {
        let (cells, sign) = (self.grid.len(), if self.metrics[0].more_is_better { -1.0 } else { 1.0 });
        let defined =
            scores.get(period * cells..(period + 1) * cells)?.iter().enumerate().filter(|(_, score)| !score.is_nan());
        defined.min_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1))).map(|(cell, _)| cell)
    }

    /// "Fast 10, Slow 50".
    pub fn describe(&self, cell: usize) -> String {
        self.grid.cell(cell).map(|(setting, value)| format!("{} {value}", setting.label)).collect::<Vec<_>>().join(", ")
    }
}
