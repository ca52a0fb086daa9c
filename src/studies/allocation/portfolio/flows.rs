//! The money that is paid in and taken out.

use super::mode::Mode;
use super::settings::*;
use crate::series::Millis;
use crate::study::*;

#[derive(Clone)]
pub struct Flows<'a> {
    bars: &'a Bars,
    period: Interval,
    amount: f64,
    /// Of the equity, at each period.
    withdrawn: f64,
    /// The prices that the amount follows, and their level at the start.
    index: Option<(&'a Column, f64)>,
    payday: Millis,
}

impl<'a> Flows<'a> {
    /// For a test that starts at this bar. `None` if no money moves.
    pub fn new(cx: &Context<'a>, start: usize, prices: Option<&'a Column>) -> Result<Option<Self>> {
        if cx.get(DEPOSIT_INDEXED) && prices.is_none() {
            return Err(CPI.spec().missing());
        }
        let period = Mode::named(cx.get(DEPOSIT_PERIOD)).period().unwrap_or(Interval::MONTHLY);
        let per_year = if let Interval::Months(months) = period { 12.0 / f64::from(months) } else { 52.0 };
        let (amount, withdrawn) = (cx.get(DEPOSIT), cx.share(WITHDRAWAL_PCT) / per_year);
        let index = prices.filter(|_| cx.get(DEPOSIT_INDEXED)).map(|prices| (prices, prices[start]));
        let payday = period.wall_period(cx.bars.close_wall(start)).end;
        Ok((amount != 0.0 || withdrawn != 0.0).then_some(Self {
            bars: cx.bars,
            period,
            amount,
            withdrawn,
            index,
            payday,
        }))
    }

    /// What fell due between a bar's close and the one before. It must be asked for each bar in turn.
    pub fn due(&mut self, bar: usize, equity: f64) -> Option<f64> {
        let mut passed = 0.0;
        while self.payday <= self.bars.close_wall(bar) {
            self.payday = self.period.wall_period(self.payday).end;
            passed += 1.0;
        }
        let amount = self.index.map_or(self.amount, |(prices, first)| self.amount * prices[bar] / first);
        Some(passed * (amount - self.withdrawn * equity)).filter(|&due| due != 0.0)
    }
}
