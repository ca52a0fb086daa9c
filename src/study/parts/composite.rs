//! What the macro studies share: normalising inputs, weighting them, and saying what is missing or late.

use crate::series::calendar;
use crate::series::join;
use crate::study::{
    Bars, Cell, Column, Context, Error, InputSpec, Interval, Pane, RELEASE_LAG, Report, Result, Stroke, Tone, Unit,
};
use crate::ta::{Deviation, Ema, Ranking};
use crate::text;

pub fn z_scores(values: &Column, length: usize) -> Column {
    let mut window = Deviation::new(length);
    values.map(|value| window.z_score(value))
}

pub fn percent_ranks(values: &Column, length: usize) -> Column {
    let mut ranking = Ranking::new(length);
    values.map(|value| ranking.percent_rank(value))
}

pub fn smoothed(values: &Column, length: usize) -> Column {
    let mut average = Ema::new(length);
    values.map(|value| average.next(value))
}

/// The change in percent from a year before, by date. Rows that have no partner then are left out.
pub fn yearly_change(series: &Bars) -> Option<Bars> {
    let partner = |time: i64| {
        let then = calendar::add_months(time, -12);
        let (from, until) = match series.interval {
            Interval::Months(_) => (Interval::MONTHLY.wall_period(then).start, Interval::MONTHLY.wall_period(then).end),
            _ => (then - 6 * calendar::DAY, then + 1),
        };
        series.time.partition_point(|&other| other < until).checked_sub(1).filter(|&row| series.time[row] >= from)
    };
    let changes = series
        .close
        .with(&series.time, |now, time| partner(time).map_or(f64::NAN, |row| 100.0 * (now / series.close[row] - 1.0)));
    let rows: Vec<usize> = (0..series.len()).filter(|&row| changes[row].is_finite()).collect();
    (!rows.is_empty()).then(|| series.of_plot(series.name.clone(), &changes, false).pick(&rows))
}

/// The mean of the values that are defined, by their weights, and the share of all the weight that they have.
pub fn weighted_mean(parts: impl IntoIterator<Item = (f64, f64)>) -> [f64; 2] {
    let (mut sum, mut present, mut total) = (0.0, 0.0, 0.0);
    for (weight, value) in parts {
        total += weight;
        if !value.is_nan() {
            (sum, present) = (sum + weight * value, present + weight);
        }
    }
    [sum / present, present / total]
}

/// One weighted part of a composite.
pub struct Part {
    pub label: &'static str,
    /// The inputs that it is made from.
    pub inputs: Vec<&'static str>,
    pub weight: f64,
    /// `None` if one of them is not bound.
    pub score: Option<Column>,
}

impl Context<'_> {
    fn declared_input(&self, key: &str) -> Option<&InputSpec> {
        self.job.study.inputs.iter().find(|input| input.key == key).map(|input| &**input)
    }

    /// "label (usual name)", for lists of what to fetch.
    fn wanted(&self, key: &str) -> String {
        self.declared_input(key).map_or_else(String::new, |input| {
            format!("{} ({})", input.label, input.usual.first().unwrap_or(&input.key))
        })
    }

    /// At each bar, the weighted mean of the parts that have a value there. Says which do not, and plots `coverage`.
    pub fn blend(&self, report: &mut Report, pane: Pane, parts: &[Part]) -> Result<Column> {
        let title = &self.job.study.title;
        if parts.iter().all(|part| part.weight == 0.0) {
            return Err(Error::new(format!("The weights of {title} sum to zero. Give some part a weight.")));
        }
        let unbound = || {
            parts
                .iter()
                .filter(|part| part.weight > 0.0)
                .flat_map(|part| &part.inputs)
                .filter(|key| self.input(key).is_none())
        };
        if parts.iter().all(|part| part.score.is_none()) {
            let list = unbound()
                .filter_map(|key| self.declared_input(key))
                .map(|input| format!("{}, {}", input.key, input.describe()));
            return Err(Error::new(format!(
                "{title} has nothing to run on. Open any of these, and bind it as that input: {}.",
                list.collect::<Vec<_>>().join("; ")
            )));
        }
        let at = |bar: usize| {
            weighted_mean(
                parts.iter().map(|part| (part.weight, part.score.as_ref().map_or(f64::NAN, |score| score[bar]))),
            )
        };
        let [mean, coverage] = crate::study::columns((0..self.bars.len()).map(at));
        let spans = |part: &Part| {
            part.inputs
                .iter()
                .filter_map(|key| self.input(key))
                .map(|input| format!("{} runs from {}", input.file, input.span_label()))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let Some(last) = mean.last_defined() else {
            let bound: Vec<String> = parts.iter().filter(|part| part.score.is_some()).map(spans).collect();
            return Err(Error::new(format!(
                "No input of {title} covers enough of the chart's bars, {}: {}.",
                self.bars.span_label(),
                bound.join("; ")
            )));
        };
        if coverage[last] < 1.0 - 1e-9 {
            let share = Unit::Fraction(0).write(coverage[last]);
            let absent: Vec<String> = unbound().map(|key| self.wanted(key)).collect();
            let missing =
                if absent.is_empty() { String::new() } else { format!(" Missing: {}.", text::list(absent, "and")) };
            report
                .warnings
                .push(format!("At its last value it runs on {share} of its weight, rescaled to the whole.{missing}"));
        }
        let is_left_out =
            |part: &&Part| part.weight > 0.0 && part.score.as_ref().is_some_and(|score| score.last_defined().is_none());
        for part in parts.iter().filter(is_left_out) {
            report.warnings.push(format!(
                "{} is left out, because it covers too few of the chart's bars: {}.",
                part.label,
                spans(part)
            ));
        }
        report.figure("Now", "as_of", "As of", Cell::time(self.bars, last)).help("The last bar with a value.");
        report
            .figure("Now", "coverage", "Weight present", Cell::number(coverage[last], Unit::Fraction(0)))
            .help("The share of the weight whose inputs have a value.");
        report
            .plot(pane, "coverage", "Weight present", coverage)
            .unit(Unit::Fraction(0))
            .tone(Tone::Muted)
            .stroke(Stroke::Legend);
        Ok(mean)
    }

    /// An input's latest two values as of a bar, and the date of the latest.
    pub fn latest_release(&self, key: &str, series: &Bars, bar: usize) -> Option<([f64; 2], Cell)> {
        let row = join::rows(self.bars, series, self.timing(key))[bar]?;
        Some((
            [row.checked_sub(1).map_or(f64::NAN, |before| series.close[before]), series.close[row]],
            Cell::time(series, row),
        ))
    }

    pub fn warn_unless_daily(&self, report: &mut Report) {
        if self.bars.interval != Interval::DAILY {
            report.warnings.push(format!(
                "Its windows count bars, and the defaults assume daily ones. These are {}.",
                self.bars.interval
            ));
        }
    }

    /// Says how late the releases are taken to be known.
    pub fn note_releases(&self, report: &mut Report) {
        if !self.job.inputs.iter().any(|(input, bound)| !bound.is_empty() && input.timing_of(bound).is_release()) {
            return;
        }
        if self.get(RELEASE_LAG) {
            report.notes.push(
                "Each release counts from a fixed day, which errs on the late side of when it is usually published. Later revisions remain in the figures."
                    .to_owned(),
            );
        } else {
            report.warnings.push(
                "Releases count from their own dates, before anyone knew them. Later revisions remain too.".to_owned(),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_part_gives_its_weight_to_the_others() {
        assert_eq!(weighted_mean([(1.0, 8.0), (4.0, f64::NAN), (3.0, 4.0)]), [5.0, 0.5]);
    }
}
