//! The US government's shutdowns, after which releases came out later than they are taken to.

use crate::series::calendar;
use crate::study::{Context, Job, Report};
use crate::text;

/// Each with its first day, and the day by which the agencies are taken to have caught up.
const SHUTDOWNS: [(i16, [&str; 2]); 3] =
    [(2013, ["2013-10-01", "2013-12-01"]), (2019, ["2018-12-22", "2019-05-01"]), (2025, ["2025-10-01", "2026-05-01"])];

/// Those that stopped the Census Bureau and the Bureau of Economic Analysis.
pub const COMMERCE: &[i16] = &[2013, 2019, 2025];
/// The Bureau of Labor Statistics had its funds in 2019.
pub const LABOUR: &[i16] = &[2013, 2025];

impl Job {
    /// The years of those that held up a release which it counts from its usual day.
    pub fn shutdowns(&self) -> Vec<i16> {
        let waits =
            |key: &str| self.subjects.first().is_some_and(|bars| Context::new(self, bars).timing(key).is_release());
        let mut years = self.shutdowns_in_plots.clone();
        for (input, bound) in self.inputs.iter().filter(|(input, _)| waits(&input.key)) {
            let spans = |&&(year, [start, _]): &&(i16, [&str; 2])| {
                // A figure is dated up to two quarters before it comes out.
                let earliest = calendar::parse(start).map(|start| calendar::add_months(start, -6));
                input.shutdowns.contains(&year) && bound.iter().any(|bars| bars.time.last().copied() >= earliest)
            };
            years.extend(SHUTDOWNS.iter().filter(spans).map(|shutdown| shutdown.0));
        }
        years
    }
}

/// Warns if an event, a trade or the latest reading falls in one of them. Bars alone get a note.
pub fn warn(job: &Job, report: &mut Report) {
    let years = job.shutdowns();
    let Some(bars) = report.bars.as_ref().filter(|_| !years.is_empty()) else { return };
    let (tested, last) = (job.chart.from.map_or(0, |from| bars.index_at_wall(from)), bars.len() - 1);
    let trades = report.backtest.iter().flat_map(|test| test.ledger.trades.iter().chain(&test.ledger.open_trades));
    let kinds: [(&str, Vec<[usize; 2]>); 3] = [
        ("events", report.events.iter().filter(|event| event.bar >= tested).map(|event| [event.bar; 2]).collect()),
        ("trades", trades.map(|trade| [trade.entry_bar, trade.exit_bar]).collect()),
        ("the latest reading", Vec::from_iter(report.backtest.is_none().then_some([last; 2]))),
    ];
    let (mut signals, mut values) = (Vec::new(), Vec::new());
    for (_, days) in SHUTDOWNS.iter().filter(|shutdown| years.contains(&shutdown.0)) {
        let [start, end] = days.map(|day| calendar::parse(day).unwrap_or_default());
        let is_inside = |&[first, last]: &[usize; 2]| bars.close_wall(first) < end && bars.close_wall(last) >= start;
        let names: Vec<&str> =
            kinds.iter().filter(|(_, spans)| spans.iter().any(is_inside)).map(|kind| kind.0).collect();
        let period = format!("from {} to {}", days[0], calendar::iso_date(end - calendar::DAY));
        if !names.is_empty() {
            signals.push(format!("{} {period}", text::list(names, "and")));
        } else if is_inside(&[tested.min(last), last]) {
            values.push(period);
        }
    }
    if !signals.is_empty() {
        report.warnings.push(format!(
            "A US government shutdown delayed releases past the days that they count from, so these may rest on figures that were not out yet: {}.",
            signals.join("; ")
        ));
    }
    if !values.is_empty() {
        report.notes.push(format!(
            "A US government shutdown delayed releases {}. No event or trade falls there.",
            text::list(values, "and")
        ));
    }
}

#[cfg(test)]
mod tests {
    use crate::series::Series;
    use crate::testing::*;
    use crate::workspace::{Source, StudyUse};

    /// Two years of days from a New Year, and a monthly figure that falls but for a leap in one month of the first.
    fn files(year: i32, month: usize) -> [Series; 2] {
        let figures: Vec<f64> = (0..48).map(|at| if at == 23 + month { 1000.0 } else { 100.0 - at as f64 }).collect();
        let prices = spaced(closes_of(&[10.0; 730]), &format!("{year}-01-01"), "1d");
        [prices, spaced(closes_of(&figures), &format!("{}-01-01", year - 2), "1mo")]
    }

    #[test]
    fn only_a_signal_on_a_delayed_release_gets_the_warning() {
        let warning = |role: &str, year, month, settings: &str| {
            let [prices, mut figures] = files(year, month);
            // One step down takes the rank off the top for a few days.
            figures.close = Some((0..48).map(|at| if at < 23 + month { 100.0 } else { 90.0 }).collect());
            let settings = format!("rank_length=5 smoothing=1 to={}-06-30 {settings}", year + 1);
            let report = try_run("macro-conditions", &[("", &prices), (role, &figures)], &settings).unwrap();
            report.warnings.into_iter().find(|warning| warning.contains("shutdown")).unwrap_or_default()
        };
        assert!(warning("payrolls", 2013, 9, "").ends_with(": events from 2013-10-01 to 2013-11-30."));
        assert!(warning("permits", 2018, 12, "").ends_with(": events from 2018-12-22 to 2019-04-30."));
        assert!(
            warning("payrolls", 2025, 5, "to=2025-10-20")
                .ends_with(": the latest reading from 2025-10-01 to 2026-04-30.")
        );
        for (role, year, month, settings) in [
            ("payrolls", 2013, 5, ""),
            ("payrolls", 2018, 12, ""),
            ("pmi", 2013, 9, ""),
            ("payrolls", 2013, 9, "from=2014-01-01"),
            ("payrolls", 2013, 9, "release_lag=false"),
        ] {
            assert_eq!(warning(role, year, month, settings), "", "{role} {year} {month} {settings}");
        }
    }

    #[test]
    fn a_strategy_on_such_a_plot_is_warned_of_its_trades() {
        let warns = |year| {
            let [prices, cpi] = files(year, 8);
            let (mut session, mut workspace) =
                prepare("inflation-rate", &[("", &prices), ("cpi", &cpi)], "").settle().unwrap();
            let signal = Source::Plot { study: "study".to_owned(), plot: "rate_pct".to_owned() };
            let (key, id, inputs) =
                ("trader".to_owned(), "signal-column".to_owned(), [("signal".to_owned(), vec![signal])].into());
            workspace.studies.push(StudyUse { key, id, inputs, ..StudyUse::default() });
            session.run(&workspace).unwrap();
            session.computed["trader"].report.warnings.iter().any(|warning| warning.contains("trades from 2013-10-01"))
        };
        assert!(warns(2013) && !warns(2010));
    }

    #[test]
    fn a_shutdown_without_a_signal_is_only_noted() {
        let notes = |year| {
            let [prices, cpi] = files(year, 2);
            let report = try_run("inflation-rate", &[("", &prices), ("cpi", &cpi)], "").unwrap();
            assert!(report.warnings.is_empty());
            report.notes.concat()
        };
        assert!(notes(2013).contains("from 2013-10-01 to 2013-11-30") && !notes(2010).contains("shutdown"));
    }
}
