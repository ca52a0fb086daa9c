//! One time axis for portfolios whose dates differ.

use crate::series::{Bars, Column, Millis};

/// The longest kind of bar among them, so that time runs evenly, from the first date of any to the last. Only its
/// times mean anything.
pub fn spanning(all: &[&Bars]) -> Option<Bars> {
    let base = *all.iter().max_by_key(|bars| (bars.interval.length(), bars.len()))?;
    let period = |time: Millis| base.interval.period(time, base.label_zone());
    let mut time: Option<Vec<Millis>> = None;
    for other in all {
        let known = time.as_deref().unwrap_or(&base.time);
        let covered = period(known[0]).start..period(known[known.len() - 1]).end;
        let stamp = |bar: usize| if base.interval.is_intraday() { other.time[bar] } else { other.wall(bar) };
        if covered.contains(&stamp(0)) && covered.contains(&stamp(other.len() - 1)) {
            continue;
        }
        let is_alike = other.interval == base.interval;
        let mut theirs: Vec<Millis> =
            (0..other.len()).map(stamp).map(|time| if is_alike { time } else { period(time).start }).collect();
        theirs.dedup();
        let [before, after] = [covered.start, covered.end].map(|edge| theirs.partition_point(|&time| time < edge));
        time = Some([&theirs[..before], known, &theirs[after..]].concat());
    }
    let Some(time) = time else { return Some(base.clone()) };
    let blank: Column = vec![f64::NAN; time.len()].into();
    Some(Bars { time: time.into(), finer: None, ..base.of_plot(base.name.clone(), &blank, false) })
}
