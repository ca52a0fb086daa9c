//! A sweep for programs and the command line, on all cores.

use super::Run;
use crate::error::{Error, Result};
use crate::metrics::{METRICS, Metric};
use crate::study::Value;
use crate::sweep::{Findings, Measured, Plan};
use crate::workspace::sweep_setup::{Axis, Check, Setup};
use rayon::prelude::*;
use serde::Serialize;
use std::collections::BTreeMap;
use std::{fmt, io};

/// A strategy or a portfolio, run for every combination of some settings. It may have 100,000 runs.
///
/// ```
/// # use evenkeel::{Dataset, Run, Sweep};
/// let csv: String = (1..29).map(|day| format!("2024-02-{day:02},{}\n", 100 + day * day % 7)).collect();
/// let prices = Dataset::read("prices.csv", std::io::Cursor::new(format!("Date,Close\n{csv}")), None)?;
/// let run = Run::new("ma-cross")?.data(prices).set("slow", "8");
/// let outcome = Sweep::new(run).vary("fast", 2.0, 5.0, 1.0).metric("net_profit").run()?;
/// assert!(outcome.to_string().contains("Best: Fast"));
/// # Ok::<(), evenkeel::Error>(())
/// ```
#[must_use]
pub struct Sweep {
    run: Run,
    setup: Setup,
}

impl Sweep {
    /// The run gives the files, and the settings that are not varied.
    pub fn new(run: Run) -> Self {
        Self {
            run,
            setup: Setup { study: String::new(), axes: Vec::new(), metric: "sharpe".to_owned(), check: Check::None },
        }
    }

    /// Varies a numeric setting. Both ends are included.
    ///
    /// A portfolio also has `weight_1`, `weight_2` and so on: that asset gets this percent, and those that are not
    /// varied share the rest in the proportions of `weights`.
    pub fn vary(mut self, key: &str, from: f64, to: f64, step: f64) -> Self {
        self.setup.axes.push(Axis { key: self.run.key_of(key), from, to, step });
        self
    }

    /// The metric that says which settings are best; `sharpe` by default.
    pub fn metric(mut self, key: &str) -> Self {
        key.clone_into(&mut self.setup.metric);
        self
    }

    /// Runs each combination before this date, and again from it on. It takes the place of a walk.
    pub fn split(mut self, date: &str) -> Self {
        self.setup.check = Check::Split { date: Some(date.to_owned()) };
        self
    }

    /// Picks the best settings anew for each step, on a rolling window of this percentage of the period. It takes
    /// the place of a split.
    pub fn walk_forward(mut self, steps: u32, window_pct: f64) -> Self {
        self.setup.check = Check::Walk { steps: steps.into(), window_pct };
        self
    }

    /// Fails before any work if there are too many runs, or a range leaves what its setting accepts.
    pub fn run(self) -> std::result::Result<SweepOutcome, Error> {
        let (mut session, workspace) = self.run.settle()?;
        let plan =
            Plan::new(&mut session, &workspace, &Setup { study: workspace.studies[0].key.clone(), ..self.setup })?;
        let metrics: Vec<&Metric> = plan.metrics.iter().copied().chain(METRICS).collect();
        let shown = plan.runs() - plan.steps.len() * plan.grid.len();
        let measure = |run: usize| plan.measure(run, if run < shown { &metrics } else { &metrics[..1] });
        let measured: Vec<_> = (0..plan.runs()).into_par_iter().map(measure).collect();
        let scores: Vec<f64> = measured.iter().map(|run| run.as_ref().map_or(f64::NAN, Measured::score)).collect();
        let place = metrics.iter().position(|metric| metric.key == "sharpe").unwrap_or(0);
        let sharpe = |run: &Result<Measured>| run.as_ref().map_or(f64::NAN, |run| run.values[place]);
        let sharpes: Vec<f64> = measured[..plan.grid.len()].iter().map(sharpe).collect();
        Ok(SweepOutcome { findings: Findings::of(&plan, &scores)?.deflating(&plan, &sharpes)?, plan, measured })
    }
}

/// The results of a sweep. It displays as a table.
pub struct SweepOutcome {
    plan: Plan,
    /// The plan's metrics, and then all of them.
    measured: Vec<Result<Measured>>,
    findings: Findings,
}

#[derive(Serialize)]
struct RunJson<'a> {
    settings: BTreeMap<&'a str, Value>,
    metrics: BTreeMap<&'a str, Option<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left_out: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    out_of_sample: Option<Box<Self>>,
}

impl SweepOutcome {
    fn is_split(&self) -> bool {
        self.plan.steps.is_empty() && self.plan.periods.len() == 2
    }

    fn json_of(&self, period: usize, cell: usize) -> RunJson<'_> {
        let (job, measured) = (&self.plan.periods[period].job, &self.measured[period * self.plan.grid.len() + cell]);
        let fixed = job.settings.all().chain(job.chart.values.all()).map(|(key, value)| (key, value.clone()));
        let value = |place: usize| measured.as_ref().ok().map(|run| run.values[self.plan.metrics.len() + place]);
        let weights = self.plan.grid.weights(cell);
        RunJson {
            settings: fixed
                .chain(self.plan.grid.cell(cell).map(|(setting, value)| (setting.key.as_str(), Value::Number(value))))
                .chain(weights.map(|(list, weights)| (list.key.as_str(), weights.unwrap_or(Value::None))))
                .collect(),
            metrics: METRICS.iter().enumerate().map(|(place, metric)| (metric.key, value(place))).collect(),
            error: measured.as_ref().err().map(Error::to_string),
            left_out: measured.as_ref().ok().and_then(|run| run.left_out),
            out_of_sample: (period == 0 && self.is_split()).then(|| Box::new(self.json_of(1, cell))),
        }
    }

    /// Writes the JSON of `evenkeel sweep --json`.
    pub fn write_json(&self, mut out: impl io::Write) -> io::Result<()> {
        let Findings { best, steps, equity, sharpe, max_drawdown, deflated_sharpe, .. } = &self.findings;
        let walk = equity.as_ref().and_then(|curve| curve.traces.last()).map(|own| {
            let dated = |&[year, equity]: &[f64; 2]| (crate::series::calendar::iso(crate::text::of_year(year)), equity);
            let equity: Vec<_> = own.points.iter().map(dated).collect();
            serde_json::json!({ "steps": steps, "equity": equity, "sharpe": sharpe, "max_drawdown": max_drawdown })
        });
        let [best, walk, deflated] =
            [serde_json::json!(best), serde_json::json!(walk), serde_json::json!(deflated_sharpe)];
        write!(out, r#"{{"best":{best},"walk_forward":{walk},"deflated_sharpe":{deflated},"runs":["#)?;
        for cell in 0..self.plan.grid.len() {
            out.write_all(if cell > 0 { b"," } else { b"" })?;
            serde_json::to_writer(&mut out, &self.json_of(0, cell))?;
        }
        out.write_all(b"]}")
    }
}

impl fmt::Display for SweepOutcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (plan, chosen) = (&self.plan, self.plan.metrics[0]);
        let width = |column: usize| plan.grid.0.get(column).map_or(0, |axis| axis.0.key.chars().count()).max(13);
        let line = |cells: Vec<String>| {
            let padded = cells.iter().enumerate().map(|(column, cell)| format!("{cell:>0$}", width(column)));
            padded.collect::<Vec<_>>().join("  ")
        };
        let keys =
            plan.grid.0.iter().map(|axis| axis.0.key.as_str()).chain(plan.metrics.iter().map(|metric| metric.key));
        writeln!(
            out,
            "{}\n\n{}",
            plan.periods[0].label,
            line(keys.chain(self.is_split().then_some("out of sample")).map(str::to_owned).collect())
        )?;
        for (cell, measured) in self.measured[..plan.grid.len()].iter().enumerate() {
            let mut cells: Vec<String> = plan.grid.cell(cell).map(|(_, value)| value.to_string()).collect();
            match measured {
                Ok(Measured { values, .. }) => {
                    cells.extend(plan.metrics.iter().zip(values).map(|(metric, &value)| metric.unit.write(value)))
                }
                Err(error) => cells.push(error.to_string()),
            }
            cells.extend(
                self.measured
                    .get(plan.grid.len() + cell)
                    .filter(|_| self.is_split())
                    .and_then(|later| Some(chosen.unit.write(later.as_ref().ok()?.values[0]))),
            );
            cells.extend(measured.iter().filter_map(|run| Some(format!("Left out. {}", run.left_out?))));
            writeln!(out, "{}", line(cells))?;
        }
        for step in &self.findings.steps {
            let settings: Vec<String> = step.settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
            write!(
                out,
                "\n{}: {}, net profit {}",
                step.period,
                settings.join(" "),
                crate::text::Unit::SHARE.write(step.net_profit)
            )?;
        }
        writeln!(out, "\n{}", format!("{}\n{}", self.findings.verdict, self.findings.luck).trim_end())
    }
}
