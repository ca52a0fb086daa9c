//! What a study of returns looks at: the chart's series, or a backtest's growth.

use super::prices;
use crate::series::calendar::{self, Millis};
use crate::study::{Bars, Context, Error, Input, Interval, Report, Result, Setting, Unit, trading};
use crate::text::{MONTH_NAMES, excerpt};

pub const INPUT: Input =
    Input::new("subject", "Subject", "a backtest or another series, in the place of the chart's").by_choice();

/// Such a study takes its periods from the file's own bars.
pub const TIMEFRAME: Setting<Interval> = trading::OWN_TIMEFRAME.unused();

pub struct Subject<'a> {
    cx: Context<'a>,
    /// Up to `to`.
    pub bars: Bars,
    /// The row of the finest bars with the first close from `from` on.
    first: usize,
}

/// The last close of a calendar period.
#[derive(Clone, Copy)]
pub struct PeriodEnd {
    /// The wall time at which the period starts.
    pub period: Millis,
    /// Of the finest bars.
    pub row: usize,
    /// Above zero.
    pub close: f64,
}

/// "Dec 1965".
pub fn month_name(wall: Millis) -> String {
    let civil = calendar::civil(wall);
    format!("{} {}", MONTH_NAMES[civil.month() as usize - 1], civil.year())
}

/// "94% of", with as many decimals as keep a few from reading as none, and most as all.
pub fn share_of(part: usize, whole: usize) -> String {
    let share = part as f64 / whole as f64;
    let decimals = (0..3).find(|&decimals| share.min(1.0 - share) * 10f64.powi(2 + i32::from(decimals)) >= 1.0);
    match part {
        0 => "none of".to_owned(),
        _ if part == whole => "all of".to_owned(),
        _ => format!("{} of", Unit::Fraction(decimals.unwrap_or(3)).write(share)),
    }
}

impl<'a> Subject<'a> {
    pub fn of(cx: &Context<'a>) -> Result<Self> {
        let whole = cx.input(INPUT.key).unwrap_or(cx.bars);
        let outside = |key: &str, side: &str| {
            Error::at(key, format!("is {side} bar: {} runs from {}.", whole.file, whole.span_label()))
        };
        let bars = cx.job.chart.preparation.until.map_or_else(|| Some(whole.clone()), |until| whole.until(until));
        let bars = bars.ok_or_else(|| outside("to", "before the first"))?;
        let start = cx.job.chart.from.map_or(0, |from| bars.index_at_wall(from));
        if start == bars.len() {
            return Err(outside("from", "after the last"));
        }
        Ok(Self { cx: *cx, first: bars.rows_in(start).end - 1, bars })
    }

    pub fn name(&self) -> String {
        excerpt(&self.bars.name, 60)
    }

    /// What a longer history can be had by, to end an error with.
    pub fn how_to_lengthen(&self) -> &'static str {
        match self.cx.job.chart.from.or(self.cx.job.chart.preparation.until) {
            Some(_) => "widen “from” and “to”",
            None => "use a longer history",
        }
    }

    /// A report on these bars, which rests on all of them at once.
    pub fn report(&self) -> Report {
        let caption = self.cx.input(INPUT.key).map(|_| format!("{} of {}", self.cx.job.study.title, self.name()));
        Report { bars: Some(self.bars.clone()), caption, hindsight: true, ..Report::default() }
    }

    /// One for each period that has a close. `needed` says what such periods are, for the error where the bars are longer.
    pub fn ends(&self, period: Interval, needed: &str, report: &mut Report) -> Result<Vec<PeriodEnd>> {
        let (bars, name) = (self.bars.finest(), self.name());
        let own = bars.interval;
        if own.length() > period.length() {
            return Err(Error::new(format!("{name} has {own} bars, which are longer than {needed}.")));
        }
        if matches!((own, period), (Interval::Weeks(_), Interval::Months(_))) {
            report.warnings.push(format!(
                "The periods are approximate: each of the {own} bars of {name} counts whole in the month of its date."
            ));
        }
        let end = |(start, rows): (Millis, std::ops::Range<usize>)| {
            let (row, close) = (rows.end - 1, bars.close[rows.end - 1]);
            if close > 0.0 {
                return Ok(PeriodEnd { period: bars.label_zone().wall(start), row, close });
            }
            let day = bars.close_label(row);
            Err(Error::new(format!(
                "{name} is not above zero on {day}, so it has no return there. Set “from” and “to” to a period without that."
            )))
        };
        bars.periods(self.first, period).map(end).collect()
    }

    /// Every month from the first on, in constant money where `prices::CPI` is bound.
    pub fn months(&self, report: &mut Report) -> Result<Vec<PeriodEnd>> {
        let mut ends = self.ends(Interval::MONTHLY, "a month. Use monthly or daily ones", report)?;
        let next = |end: &PeriodEnd| calendar::add_months(end.period, 1);
        if let Some([before, _]) = ends.windows(2).find(|pair| next(&pair[0]) + calendar::DAY < pair[1].period) {
            return Err(Error::new(format!(
                "{} has no close in {}, and every month is needed. Set “from” and “to” to a period without that gap.",
                self.name(),
                month_name(next(before) + calendar::DAY)
            )));
        }
        let closing = self.bars.finest().pick(&Vec::from_iter(ends.iter().map(|end| end.row)));
        if let Some(levels) = prices::levels(&Context::new(self.cx.job, &closing), 0..ends.len())? {
            ends.iter_mut().zip(levels.iter()).for_each(|(end, level)| end.close /= level);
        }
        Ok(ends)
    }
}

#[cfg(test)]
mod tests {
    use super::share_of;

    #[test]
    fn a_share_is_never_rounded_to_all_or_none() {
        let written = [0, 1, 94_321, 99_700, 99_999, 100_000].map(|part| share_of(part, 100_000));
        assert_eq!(written, ["none of", "0.001% of", "94% of", "99.7% of", "99.999% of", "all of"]);
    }
}
