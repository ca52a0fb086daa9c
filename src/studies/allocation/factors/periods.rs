//! Sets the subject's returns beside the factors', period by period.

use crate::series::Millis;
use crate::series::join::exact;
use crate::study::subject::Subject;
use crate::study::{Bars, Error, Interval, Report, Result};
use crate::text::{count, excerpt};

/// What Ken French writes for a missing value, and no return can be.
const MISSING: [f64; 2] = [-99.99, -999.0];

/// The periods that every series has. Returns are fractions.
pub struct Periods {
    /// The rows of the subject's finest bars that each starts from and ends with.
    pub rows: Vec<[usize; 2]>,
    pub own: Vec<f64>,
    /// For each input.
    pub returns: Vec<Vec<f64>>,
}

pub fn name_of(input: &Bars) -> String {
    excerpt(&input.name, 40)
}

pub fn noun(period: Interval) -> &'static str {
    match period {
        Interval::DAILY => "day",
        Interval::WEEKLY => "week",
        Interval::MONTHLY => "month",
        Interval::QUARTERLY => "quarter",
        Interval::YEARLY => "year",
        _ => "period",
    }
}

/// The wall times at which an input's periods start, and its returns.
fn read(input: &Bars) -> (Vec<Millis>, Vec<f64>) {
    let all = input.periods(0, input.interval).map(|(start, rows)| (start, input.close[rows.end - 1]));
    let known = all.filter(|(_, percent)| percent.is_finite() && !MISSING.contains(percent));
    known.map(|(start, percent)| (input.label_zone().wall(start), percent / 100.0)).unzip()
}

/// Each input comes with the key that it is bound to. The first sets the period.
pub fn matched(subject: &Subject, inputs: &[(&str, &Bars)], report: &mut Report) -> Result<Periods> {
    let (first, period, name) = (inputs[0].1, inputs[0].1.interval, subject.name());
    if let Some((key, other)) = inputs.iter().find(|(_, other)| other.interval != period) {
        let [one, other] =
            [first, other].map(|it| format!("{} of {} has {} returns", name_of(it), it.file, it.interval));
        return Err(Error::at(key, format!("mixes periods: {one}, and {other}. Use files of one period.")));
    }
    let needed = format!("the {period} returns of {}. Use the factors of a longer period", first.file);
    let ends = subject.ends(period, &needed, report)?;
    let starts: Vec<Millis> = ends.iter().map(|end| end.period).collect();
    let read: Vec<_> = inputs.iter().map(|(_, input)| read(input)).collect();
    let places: Vec<_> = read.iter().map(|(theirs, _)| exact(&starts, theirs)).collect();
    let kept: Vec<usize> = (1..ends.len()).filter(|&at| places.iter().all(|places| places[at].is_some())).collect();

    let (bars, noun) = (subject.bars.finest(), noun(period));
    let left_out = ends.len() - 1 - kept.len();
    if left_out > 0 {
        report.notes.push(format!("Left out, for lack of a factor or the rate: {} of {name}.", count(left_out, noun)));
    }
    let follows_gap = |&&at: &&usize| places[0][at].is_some_and(|own| own > 0 && read[0].0[own - 1] > starts[at - 1]);
    if let Some(&at) = kept.iter().find(follows_gap) {
        report.warnings.push(format!(
            "{name} lacks {noun}s that the factors have, so it has {} of more than one {noun}, the first on {}. That blurs the betas.",
            count(kept.iter().filter(follows_gap).count(), "return"),
            bars.close_label(ends[at].row),
        ));
    }
    // A holiday or two may end a period early.
    let lacking = period.wall_period(starts[starts.len() - 1]).end - bars.reopening(bars.data_end());
    if kept.last() == Some(&(ends.len() - 1)) && lacking > period.length() / 10 + crate::series::calendar::DAY {
        report.warnings.push(format!(
            "{name} stops on {}, and the factors have all of that {noun}. Set “to” to the end of the one before.",
            bars.close_label(bars.len() - 1)
        ));
    }
    let column = |((_, returns), places): (&(_, Vec<f64>), &Vec<Option<usize>>)| {
        kept.iter().filter_map(|&at| Some(returns[places[at]?])).collect()
    };
    Ok(Periods {
        rows: kept.iter().map(|&at| [ends[at - 1].row, ends[at].row]).collect(),
        own: kept.iter().map(|&at| ends[at].close / ends[at - 1].close - 1.0).collect(),
        returns: read.iter().zip(&places).map(column).collect(),
    })
}
