//! Runs a portfolio through its bars.

use super::close::Close;
use super::flows::Flows;
use super::mode::{Band, Mode};
use super::targets::{Decision, Rule};
use crate::broker::{Account, Costs, Ledger, Start};
use crate::series::calendar::YEAR;
use crate::study::*;
use std::cell::RefCell;
use std::rc::Rc;

pub struct Plan<'a> {
    pub assets: &'a [Bars],
    /// For each asset.
    pub costs: Vec<Costs>,
    pub rule: Rule<'a>,
    pub band: Band,
    /// In bars, from a decision to its trade.
    pub delay: usize,
    pub start: Start,
    pub flows: Option<Flows<'a>>,
    /// A share of the equity, a year.
    pub expense: f64,
    /// By bar. The ways to rebalance that are compared have many in common.
    pub decided: RefCell<Vec<Option<Rc<Decision>>>>,
}

pub struct Rebalance {
    pub bar: usize,
    /// The asset that was furthest outside its band, and its weight.
    pub trigger: Option<(usize, f64)>,
    /// The places among the decisions of the one that it trades to, and of the one that the last trade did.
    pub decision: usize,
    pub before: usize,
}

pub struct History {
    pub ledger: Ledger,
    pub decisions: Vec<Rc<Decision>>,
    pub rebalances: Vec<Rebalance>,
    /// For each asset, its weight after each close. Empty unless asked for.
    pub weights: Vec<Vec<f64>>,
}

impl Plan<'_> {
    fn decide(&self, bar: usize) -> Result<Rc<Decision>> {
        let mut decided = self.decided.borrow_mut();
        decided.resize(self.assets[0].len(), None);
        match &decided[bar] {
            Some(decision) => Ok(decision.clone()),
            None => Ok(decided[bar].insert(Rc::new(self.rule.decide(bar)?)).clone()),
        }
    }

    pub fn simulate(&self, mode: Mode, with_weights: bool) -> Result<History> {
        let (bars, count, start) = (&self.assets[0], self.assets.len(), self.start.trading.unwrap_or(0));
        let is_computed = self.rule.is_computed();
        let period = if mode == Mode::Bracket && is_computed { Some(Interval::MONTHLY) } else { mode.period() };
        let later = period.into_iter().flat_map(|period| bars.periods(start, period).skip(1)).map(|(_, run)| run.start);
        let schedule: Vec<usize> = [start].into_iter().chain(later).collect();
        let (mut deciding, mut trading) = (schedule.iter().peekable(), schedule.iter().enumerate().peekable());
        let (mut flows, all_cash) = (self.flows.clone(), vec![0.0; count]);
        let account = Account::new(self.costs[0].clone(), count, bars.len());
        let mut now = Close { costs: &self.costs, account, bar: 0, prices: vec![0.0; count] };
        let mut weights = vec![vec![f64::NAN; bars.len()]; if with_weights { count } else { 0 }];
        let (mut decisions, mut rebalances) = (Vec::new(), Vec::new());
        let (mut in_effect, mut traded) = (None, 0);
        let closes: Vec<&[f64]> = self.assets.iter().map(|asset| &asset.close[..]).collect();
        let is_still = mode != Mode::Bracket && self.expense == 0.0 && flows.is_none() && !self.costs[0].has_interest();
        let mut next = start;
        while next < bars.len() {
            if is_still && next > start {
                let due = [
                    deciding.peek().map(|&&bar| bar),
                    trading.peek().map(|(_, bar)| *bar + self.delay),
                    self.start.report,
                ];
                let end = due.into_iter().flatten().filter(|&bar| bar >= next).fold(bars.len() - 1, usize::min);
                next = now.stand_by(&closes, next..end, &mut weights);
            }
            let bar = next;
            (now.bar, next) = (bar, bar + 1);
            for (price, closes) in now.prices.iter_mut().zip(&closes) {
                *price = closes[bar];
            }
            if deciding.next_if_eq(&&bar).is_some() && (is_computed || bar == start) {
                decisions.push(self.decide(bar)?);
            }
            let arrived = trading.next_if(|&(_, decided)| decided + self.delay == bar).map(|(place, _)| place);
            in_effect = arrived.map(|place| place.min(decisions.len() - 1)).or(in_effect);
            let targets = in_effect.map_or(&all_cash, |place| &decisions[place].targets);
            let is_due = arrived.is_some_and(|place| place == 0 || mode != Mode::Bracket);
            if bar > start {
                if self.expense > 0.0 {
                    let years = (bars.close_time(bar) - bars.close_time(bar - 1)) as f64 / YEAR as f64;
                    now.account.charge(bar, (self.expense * years).min(1.0), &now.prices);
                }
                now.account.accrue(bars.stretches(bar));
                if let Some(amount) = flows.as_mut().and_then(|flows| flows.due(bar, now.equity().max(0.0))) {
                    now.pay(amount, targets, !is_due);
                }
            }
            if arrived == Some(0) {
                now.rebalance(targets, "First purchase");
            } else if let Some(decision) = in_effect {
                let trigger = if mode == Mode::Bracket { now.breach(targets, self.band) } else { None };
                if (is_due || trigger.is_some()) && now.equity() > 0.0 {
                    now.rebalance(targets, "Rebalance");
                    rebalances.push(Rebalance {
                        bar,
                        trigger,
                        decision,
                        before: std::mem::replace(&mut traded, decision),
                    });
                }
            }
            if self.start.report == Some(bar) {
                now.account.start_report(&now.prices);
                rebalances.clear();
                weights.iter_mut().for_each(|column| column.fill(f64::NAN));
            }
            now.account.mark(bar, &now.prices);
            if now.account.is_ruined() {
                break;
            }
            if with_weights {
                weights.iter_mut().zip(now.weights()).for_each(|(column, weight)| column[bar] = weight);
            }
        }
        let names = self.assets.iter().map(|asset| asset.name.clone()).collect();
        let ledger = now.account.finish(names, bars.len(), &now.prices);
        Ok(History {
            ledger: ledger.ok_or_else(|| Error::at("from", "is after the last bar."))?,
            decisions,
            rebalances,
            weights,
        })
    }
}

impl History {
    /// An asset's newest target at each bar of the report, of those that are at least `delay` bars old.
    pub fn targets(&self, asset: usize, delay: usize) -> Column {
        let (span, mut target) = (&self.ledger.span, 0.0);
        let mut targets = Vec::with_capacity(self.ledger.equity.len());
        targets.resize(span.start, f64::NAN);
        for decision in &self.decisions {
            targets.resize((decision.bar + delay).clamp(span.start, span.end), target);
            target = decision.targets[asset];
        }
        targets.resize(span.end, target);
        targets.resize(self.ledger.equity.len(), f64::NAN);
        targets.into()
    }

    pub fn last_targets(&self) -> &[f64] {
        &self.decisions[self.decisions.len() - 1].targets
    }
}
