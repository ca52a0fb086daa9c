//! Says when an input starts late, ends early or has a gap.

use crate::series::calendar::DAY;
use crate::series::join;
use crate::study::{Bars, Context, InputSpec, Job, Report, Role};
use crate::text;

/// Two downloads of one period may start this far apart.
const SLACK: i64 = 10 * DAY;

/// The bars, from the first that is tested, on which an input has no value.
struct Lack {
    /// The first with a value, if the input starts late.
    before: Option<usize>,
    /// The first of a stretch between two values.
    gap: Option<usize>,
    at_end: bool,
}

impl Lack {
    fn of(cx: &Context, input: &InputSpec, bound: &[Bars]) -> Self {
        let mut has = vec![false; cx.bars.len()];
        for rows in bound.iter().map(|bars| join::rows(cx.bars, bars, cx.timing(&input.key))) {
            has.iter_mut().zip(rows).for_each(|(has, row)| *has |= row.is_some());
        }
        let start = cx.job.chart.from.map_or(0, |from| cx.bars.index_at_wall(from)).min(has.len() - 1);
        let (first, last) = ((start..has.len()).find(|&bar| has[bar]), has.iter().rposition(|&has| has));
        let starts_late = bound.iter().all(|bars| bars.time[0] > cx.bars.time[start] + SLACK);
        Self {
            before: first.filter(|&bar| starts_late && bar > start),
            gap: first.zip(last).and_then(|(first, last)| (first..last).find(|&bar| !has[bar])),
            at_end: !has[has.len() - 1],
        }
    }
}

/// A study cannot do without a required input or its source, so those get warnings, and the others one note. The
/// benchmark has checks of its own, and so have returns, and whole files, which are more than a series of values.
pub fn remark(job: &Job, report: &mut Report) {
    let has_own_checks = |input: &InputSpec| input.whole_files || input.holds_returns || input.key == "benchmark";
    let bound = job.inputs.iter().filter(|(input, bound)| !bound.is_empty() && !has_own_checks(input));
    let Some(chart) = report.bars.clone() else {
        let unused =
            bound.map(|(_, bound)| format!("{} is not used, because there is no chart to date it by.", bound[0].file));
        return report.warnings.extend(unused);
    };
    // A calculator reads only the last bar, and fails without it.
    if job.study.role == Role::Calculator {
        return;
    }
    let (cx, mut partial) = (Context::new(job, &chart), Vec::new());
    for (input, bound) in bound.filter(|(_, bound)| bound.iter().all(|bars| bars.time.id() != chart.time.id())) {
        let Lack { before, gap, at_end } = Lack::of(&cx, input, bound);
        if !input.required && input.key != "source" {
            let spans = text::list(bound.iter().map(Bars::span_label), "and");
            let gap = gap.map(|bar| format!(", with a gap from {}", chart.label(bar)));
            let lacks = before.is_some() || gap.is_some() || at_end;
            partial.extend(lacks.then(|| format!("{} ({spans}{})", input.label, gap.unwrap_or_default())));
            continue;
        }
        let spans =
            text::list(bound.iter().map(|bars| format!("{} runs from {}", bars.file, bars.span_label())), "and");
        let them = if bound.len() > 1 { "them" } else { "it" };
        match (before, report.backtest.as_ref().map(|test| test.ledger.span.start)) {
            (Some(first), Some(start)) if start < first => report.warnings.push(format!(
                "{spans}, so the test has nothing to act on from {} until {}. Set “from” later.",
                chart.label(start),
                chart.label(first)
            )),
            (Some(_), Some(_)) => report.notes.push(format!("{spans}, so the test starts no earlier.")),
            (Some(_), None) => {
                report.notes.push(format!("{spans}, so the chart's first bars have no value from {them}."))
            }
            _ => {}
        }
        report
            .warnings
            .extend(gap.map(|bar| format!("{spans}, with a gap: there is no value for {}.", chart.label(bar))));
        report.warnings.extend(at_end.then(|| format!("{spans}, so the chart's last bars have no value from {them}.")));
    }
    if !partial.is_empty() {
        report.notes.push(format!("Not all of the chart's bars have a value of {}.", partial.join(", or of ")));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    /// On 100 days from 2021-01-04 to 2021-04-13, with an input of so many days from `start`.
    fn remarks(study: &str, role: &str, start: &str, days: usize, settings: &str) -> [String; 2] {
        let input = named("other", spaced(closes_of(&vec![1.0; days]), start, "1d"));
        let report = try_run(study, &[("", &closes_of(&[10.0; 100])), (role, &input)], settings).unwrap();
        [report.notes, report.warnings].map(|all| all.into_iter().filter(|remark| remark.contains(start)).collect())
    }

    #[test]
    fn a_needed_input_that_starts_late_or_ends_early_is_named() {
        assert_eq!(remarks("signal-column", "signal", "2021-01-08", 90, ""), ["", ""]);
        assert_eq!(remarks("signal-column", "signal", "2021-02-01", 90, "from=2021-02-01"), ["", ""]);
        assert!(
            remarks("signal-column", "signal", "2021-02-01", 90, "")[0].ends_with("so the test starts no earlier.")
        );
        assert!(
            remarks("signal-column", "signal", "2021-02-01", 90, "from=2021-01-10")[1]
                .contains("from 2021-01-10 until 2021-02-01")
        );
        let [note, warning] = remarks("rsi", "source", "2021-02-01", 30, "");
        assert!(note.contains("first bars have no value") && warning.contains("last bars have no value"));
    }

    #[test]
    fn an_optional_input_gets_a_note() {
        let remarks = |start, days| remarks("macro-conditions", "pmi", start, days, "rank_length=2 smoothing=1");
        assert_eq!(remarks("2021-01-01", 200), ["", ""]);
        assert!(remarks("2021-02-01", 200)[0].contains("Manufacturing PMI (2021-02-01 to 2021-08-19)"));
        assert!(remarks("2021-01-01", 31)[0].contains("Manufacturing PMI (2021-01-01 to 2021-01-31)"));
    }

    #[test]
    fn an_input_without_a_chart_is_not_ignored_in_silence() {
        let report = try_run("option", &[("yield", &closes_of(&[4.0]))], "").unwrap();
        assert_eq!(report.warnings, ["test.csv is not used, because there is no chart to date it by."]);
    }
}
