//! Takes a broker over many bars at once, where nothing is decided on them and nothing can fill.

use super::desk::Broker;
use super::tally::NOTHING;
use crate::series::{Bars, span};
use std::ops::Range;

impl Broker {
    /// Passes as many of these bars as it can, from the first, as it would one by one. Gives the first that it has not.
    #[inline]
    pub fn stand_by(&mut self, bars: &Bars, quiet: Range<usize>) -> usize {
        if quiet.len() < 2 || !self.book.orders.is_empty() { quiet.start } else { self.pass_all(bars, quiet) }
    }

    fn can_stand_by(&self, bars: &Bars) -> bool {
        let is_plain = self.has_started && self.is_open && !self.account.is_ruined() && !self.earns;
        // A rise from no equity is not the largest share at the highest price.
        let is_solvent = self.decision == 0 || self.tally().is_none_or(|tally| tally.is_above_zero());
        is_plain
            && is_solvent
            && !self.has_triggers()
            && !self.risk.counts_days()
            && self.is_busy == self.needs_the_path()
            && !(self.is_busy && self.rules.magnifies && bars.finer.is_some())
    }

    /// The prices that these bars would be seen at. A bar's path has its open and close, even if they are outside its range.
    fn range_of(&self, bars: &Bars, rows: &Range<usize>) -> [f64; 2] {
        let [open, high, low, close] = [&bars.open, &bars.high, &bars.low, &bars.close].map(|all| &all[rows.clone()]);
        match (self.is_busy, self.is_watching) {
            (true, _) => {
                [open, high, low, close].into_iter().fold(NOTHING, |range, prices| span(range, prices, prices))
            }
            (_, true) => span(NOTHING, low, high),
            _ => NOTHING,
        }
    }

    #[inline(never)]
    fn pass_all(&mut self, bars: &Bars, mut rows: Range<usize>) -> usize {
        if !self.can_stand_by(bars) {
            return rows.start;
        }
        rows.end = self.start.report.filter(|restart| rows.contains(restart)).unwrap_or(rows.end);
        let range = loop {
            // The equity, and what it lacks to cover a position, are at their worst at an end of the range.
            let (closes, range) = (&bars.close[rows.clone()], self.range_of(bars, &rows));
            let is_covered = !self.is_busy || range.iter().all(|&price| self.can_afford(self.position(), price));
            if rows.is_empty() {
                return rows.start;
            } else if is_covered && self.account.mark_all(std::iter::once(closes)) {
                break range;
            }
            rows.end -= rows.len().div_ceil(2);
        };
        (self.bar, self.price) = (rows.end - 1, bars.close[rows.end - 1]);
        self.account.note_bar(range[0], range[1]);
        if self.decision > 0 {
            self.decision += rows.len() as u64;
            self.account.catch_up();
        }
        if self.is_busy {
            self.account.see(self.price);
        }
        rows.end
    }
}
