//! A report's short results, written out for people: the page lays them out, and the command line prints them.

use super::monthly::{self, CalendarReturn};
use super::{Backtest, Cell, Curve, Report, Shown, Table, histogram, refusals, years};
use crate::metrics::{METRICS, Metric, TESTER, Tested, TesterFigure, Track};
use crate::series::{Interval, Millis};
use crate::text::{Decimals, Unit};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SummaryLine {
    pub key: String,
    pub label: String,
    pub group: &'static str,
    pub help: &'static str,
    pub value: Shown,
    pub benchmark: Option<Shown>,
}

/// A figure of TradingView's Strategy Tester.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TesterLine {
    pub key: &'static str,
    pub label: &'static str,
    pub group: &'static str,
    pub help: &'static str,
    /// For all, long and short trades. A figure of the whole account has only the first.
    pub values: Vec<Shown>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ShownTable {
    pub title: &'static str,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Shown>>,
    pub is_shaded: bool,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Performance {
    pub period: String,
    /// The dates of the first and last closes.
    pub closes: [String; 2],
    /// Why the months are approximate or absent.
    pub months_caveat: Option<String>,
    /// Its name; `None` if it has no returns.
    pub benchmark: Option<String>,
    pub capital: String,
    pub final_equity: String,
    /// ", with 1,000 paid in", or nothing.
    pub flows: String,
    pub metrics: Vec<SummaryLine>,
    pub tester: Vec<TesterLine>,
    /// Why orders were not filled. The notes or the warnings have these too.
    pub refusals: Vec<String>,
    /// The months and then the years, each with the times of its first and last bars.
    #[cfg_attr(test, ts(as = "Vec<(CalendarReturn, [f64; 2])>"))]
    pub calendar: Vec<(CalendarReturn, [Millis; 2])>,
    pub histogram: Option<Curve>,
    pub years: Option<Curve>,
    pub rolling: Option<ShownTable>,
}

/// A plot that another study can take as an input.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlotName {
    pub key: String,
    pub label: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Summary {
    pub caption: String,
    pub answer: Option<String>,
    pub figures: Vec<SummaryLine>,
    pub tables: Vec<ShownTable>,
    pub curves: Vec<Curve>,
    pub mixes: Vec<super::Mix>,
    pub plots: Vec<PlotName>,
    pub events: usize,
    pub logs: usize,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    /// Which assets cut the period short. The notes or the warnings have these too.
    pub limits: Vec<String>,
    pub performance: Option<Performance>,
}

impl Summary {
    pub fn of(report: &Report) -> Self {
        let decimals = report.price_decimals();
        let figure = |figure: &super::Figure| SummaryLine {
            key: figure.key.clone(),
            label: figure.label.clone(),
            group: figure.group,
            help: figure.help,
            value: figure.cell.shown(decimals),
            benchmark: None,
        };
        let mut figures: Vec<SummaryLine> = report.figures.iter().map(figure).collect();
        if figures.is_empty() && report.backtest.is_none() {
            figures = latest_values(report).iter().map(figure).collect();
        }
        let in_prices = |curve: &Curve| Curve {
            x_unit: curve.x_unit.with_price_decimals(decimals),
            y_unit: curve.y_unit.with_price_decimals(decimals),
            ..curve.clone()
        };
        Self {
            caption: report.caption.clone().unwrap_or_default(),
            answer: report.answer.clone(),
            figures,
            tables: report.tables.iter().map(|table| shown_table(table, decimals)).collect(),
            curves: report.curves.iter().map(in_prices).collect(),
            mixes: report.mixes.clone(),
            plots: report
                .plots()
                .map(|(key, plot, _)| PlotName { key: key.to_owned(), label: report.plot_name(plot) })
                .collect(),
            events: report.events.len(),
            logs: report.logs.len(),
            warnings: report.warnings.clone(),
            notes: report.notes.clone(),
            limits: report.limits.clone(),
            performance: report.backtest.as_ref().map(performance),
        }
    }
}

fn shown_table(table: &Table, decimals: Decimals) -> ShownTable {
    ShownTable {
        title: table.title,
        headings: table.headings.clone(),
        rows: table.rows.iter().map(|row| row.iter().map(|cell| cell.shown(decimals)).collect()).collect(),
        is_shaded: table.is_shaded,
    }
}

/// Each plot's last value, with its date if that is not the last bar's.
fn latest_values(report: &Report) -> Vec<super::Figure> {
    let mut latest = Report::default();
    for (key, plot, values) in report.plots() {
        let (last, name) = (values.last_defined(), report.plot_name(plot));
        let label = match report.bars.as_ref().zip(last.filter(|bar| bar + 1 < values.len())) {
            Some((bars, bar)) => format!("{name}, on {}", bars.label(bar)),
            None => name,
        };
        let cell = Cell::number(last.map_or(f64::NAN, |bar| values[bar]), plot.unit.unwrap_or(plot.pane.unit));
        latest.figure("Latest values", key, &label, cell);
    }
    latest.figures
}

fn tester_line(figure: &TesterFigure, columns: &[Tested], money: Unit) -> TesterLine {
    let TesterFigure { key, label, group, help, .. } = *figure;
    let unit = if figure.unit == Unit::Money { money } else { figure.unit };
    let shown = |measured| match measured {
        Ok(value) if figure.is_signed => Cell::change(value, unit).shown(0),
        measured => Cell::measured(measured, unit).shown(0),
    };
    TesterLine { key, label, group, help, values: columns.iter().filter_map(|it| figure.of(it)).map(shown).collect() }
}

fn performance(backtest: &Backtest) -> Performance {
    let (track, ledger) = (backtest.track(), &backtest.ledger);
    let shown = |metric: &Metric, track: &Track| match metric.of(track) {
        Ok(value) if metric.group == "Return" && metric.unit == Unit::SHARE => {
            Cell::Change(value, metric.unit).shown(0)
        }
        measured => Cell::measured(measured, metric.unit).shown(0),
    };
    let line = |metric: &Metric| SummaryLine {
        key: metric.key.to_owned(),
        label: metric.label.to_owned(),
        group: metric.group,
        help: metric.help,
        value: shown(metric, &track),
        benchmark: track.benchmark.as_ref().map(|benchmark| shown(metric, benchmark)),
    };
    Performance {
        period: backtest.closes().join(" to "),
        closes: backtest.closes(),
        months_caveat: backtest.months_caveat(),
        benchmark: backtest.benchmark.as_ref().map(|_| backtest.benchmark_name.clone()),
        capital: Unit::Money.write(ledger.capital),
        final_equity: Unit::Money.write(ledger.equity[ledger.span.end - 1]),
        flows: match ledger.net_flows() {
            0.0 => String::new(),
            net => {
                format!(", with {} {}", Unit::Money.write(net.abs()), if net > 0.0 { "paid in" } else { "taken out" })
            }
        },
        metrics: METRICS
            .iter()
            .filter(|metric| metric.key != "money_weighted_return" || !ledger.flows.is_empty())
            .map(line)
            .collect(),
        tester: Tested::columns(&track).map_or_else(Vec::new, |columns| {
            TESTER.iter().map(|figure| tester_line(figure, &columns, backtest.money())).collect()
        }),
        refusals: [true, false].into_iter().flat_map(|kind| refusals::explain(ledger, &backtest.bars, kind)).collect(),
        calendar: [Interval::MONTHLY, Interval::YEARLY]
            .into_iter()
            .flat_map(|period| monthly::table(&track, period))
            .collect(),
        histogram: histogram::of_returns(&track),
        years: years::bars(&track),
        rolling: years::rolling(&track).map(|table| shown_table(&table, 0.into())),
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}", self.caption)?;
        if let Some(answer) = &self.answer {
            writeln!(out, "{answer}")?;
        }
        let metrics = self.performance.iter().flat_map(|performance| &performance.metrics);
        if let Some(Performance { closes: [first, last], benchmark, capital, final_equity, flows, .. }) =
            &self.performance
        {
            let beside =
                benchmark.as_ref().map_or(String::new(), |name| format!(" The second column is holding {name}."));
            writeln!(out, "{first} to {last}, close to close: {capital} became {final_equity}{flows}.{beside}")?;
        }
        let mut group = "";
        for line in metrics.chain(&self.figures).filter(|line| line.group != super::UNLISTED) {
            if std::mem::replace(&mut group, line.group) != line.group {
                writeln!(out, "\n{group}")?;
            }
            let theirs =
                line.benchmark.as_ref().filter(|theirs| theirs.value.is_some()).map_or("", |theirs| &theirs.text);
            writeln!(out, "{}", format!("  {:<32}{:>14}{theirs:>14}", line.label, line.value.text).trim_end())?;
        }
        for line in self.performance.iter().flat_map(|performance| &performance.tester) {
            if std::mem::replace(&mut group, line.group) != line.group {
                writeln!(out, "\n{:<36}{:>12}{:>16}{:>16}", format!("TradingView: {group}"), "All", "Long", "Short")?;
            }
            let values: String = line.values.iter().map(|value| format!(" {:>15}", value.text)).collect();
            writeln!(out, "  {:<30}{values}", line.label)?;
        }
        for table in self.performance.iter().flat_map(|performance| &performance.rolling).chain(&self.tables) {
            let cells = table.rows.iter().map(|row| row.iter().map(|cell| cell.text.clone()).collect());
            let rows: Vec<Vec<String>> = std::iter::once(table.headings.clone()).chain(cells).collect();
            let width = |column: usize| {
                rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0)
            };
            writeln!(out, "\n{}", table.title)?;
            for row in &rows {
                let padded: String =
                    row.iter().enumerate().map(|(column, cell)| format!("  {cell:<0$}", width(column))).collect();
                writeln!(out, "{}", padded.trim_end())?;
            }
        }
        let remarks: Vec<String> = [(self.events, "event"), (self.logs, "log message")]
            .into_iter()
            .filter(|&(number, _)| number > 0)
            .map(|(number, noun)| format!("{} (--json lists them).", crate::text::count(number, noun)))
            .chain(self.notes.clone())
            .chain(self.warnings.iter().map(|text| format!("Warning: {text}")))
            .collect();
        if remarks.is_empty() { Ok(()) } else { writeln!(out, "\n{}", remarks.join("\n")) }
    }
}
