//! Takes a strategy through the bars of one asset.

use super::account::Account;
use super::book::Book;
use super::ledger::{Ledger, Moment, Side, Trade};
use super::levels::Levels;
use super::risk::Risk;
use super::stops::Protection;
use super::tally::Tally;
use super::terms::{Costs, Rules, Start, Yardstick};
use crate::series::{Bar, Bars};

/// What a strategy trades through. It decides at a close, and sees nothing after it.
pub struct Broker {
    pub(super) account: Account,
    pub(super) rules: Rules,
    pub(super) book: Book,
    pub risk: Risk,
    pub(super) protection: Option<Protection>,
    /// The stops, and the targets.
    pub(super) levels: [Levels; 2],
    pub(super) bar: usize,
    pub(super) price: f64,
    /// Orders are accepted.
    pub(super) is_open: bool,
    /// Something depends on the next bar's path.
    pub(super) is_busy: bool,
    /// Only a position's run-up and drawdown do.
    pub(super) is_watching: bool,
    pub(super) entry_bar: usize,
    /// Counts the runs of a strategy that names its orders.
    pub(super) decision: u64,
    pub(super) start: Start,
    pub(super) has_started: bool,
    pub(super) earns: bool,
}

impl Broker {
    pub fn new(bars: &Bars, costs: Costs, rules: Rules, start: Start) -> Self {
        let earns = costs.has_interest();
        let mut account = Account::new(costs, 1, bars.len());
        account.tally = rules.watches.then(|| Box::new(Tally::new(account.costs.capital)));
        account.outlasts_ruin = rules.outlasts_ruin;
        Self {
            account,
            rules,
            book: Book::default(),
            risk: Risk::default(),
            protection: None,
            levels: Default::default(),
            bar: 0,
            price: f64::NAN,
            is_open: false,
            is_busy: false,
            is_watching: false,
            entry_bar: 0,
            decision: 0,
            start,
            has_started: false,
            earns,
        }
    }

    /// Shows `strategy` the bars. It answers whether it has seen enough to decide: the report starts at the first bar where
    /// it has, or else at `start`. `None` if the report never starts.
    ///
    /// Once the report has started, `due` may name a later bar than the one that it is given, where the strategy would do
    /// nothing before that. The bars between may then not be shown.
    #[inline]
    pub fn run(
        bars: &Bars,
        costs: Costs,
        rules: Rules,
        start: Start,
        mut due: impl FnMut(usize) -> usize,
        mut strategy: impl FnMut(&Bar, &mut Self) -> bool,
    ) -> Option<Ledger> {
        let mut broker = Self::new(bars, costs, rules, start);
        let (first, mut has_started) = (start.trading.unwrap_or(0), false);
        let (earns, restart) = (broker.earns, start.report.unwrap_or(usize::MAX));
        let (bar_at, len, mut next, mut awaited) = (bars.reader(), bars.len(), 0, 0);
        // `open` and `close` in one, with what they ask of each bar held in registers.
        while next < len {
            if has_started {
                awaited = if awaited < next { due(next).min(len - 1) } else { awaited };
                next = broker.stand_by(bars, next..awaited);
            }
            let bar = bar_at(next);
            let is_open = bar.index >= first && !broker.account.is_ruined();
            (broker.bar, broker.price, broker.is_open) = (bar.index, bar.close, is_open);
            if has_started && is_open {
                broker.pass(bars, earns, false, &mut |_| {});
            }
            let can_decide = strategy(&bar, &mut broker);
            has_started |= is_open && (can_decide || start.trading.is_some());
            if has_started && is_open {
                broker.mark(bar.close, bar.index == restart);
            }
            (broker.has_started, next) = (has_started, next + 1);
        }
        broker.finish(bars)
    }

    /// Goes through a bar, up to its close. Where the rules ask for it, `decide` is called after fills on the way.
    #[inline]
    pub fn open(&mut self, bars: &Bars, bar: usize, decide: &mut dyn FnMut(&mut Self)) {
        self.is_open = bar >= self.start.trading.unwrap_or(0) && !self.account.is_ruined();
        (self.bar, self.price) = (bar, bars.close[bar]);
        if self.has_started && self.is_open {
            self.pass(bars, self.earns, true, decide);
        }
        self.decision += 1;
    }

    /// Ends that bar, once the strategy has decided.
    #[inline]
    pub fn close(&mut self) {
        self.has_started |= self.is_open;
        if self.is_open {
            self.mark(self.price, Some(self.bar) == self.start.report);
        }
    }

    #[inline(always)]
    fn pass(&mut self, bars: &Bars, earns: bool, reads_tally: bool, decide: &mut dyn FnMut(&mut Self)) {
        if earns {
            self.account.accrue(bars.stretches(self.bar));
        }
        if self.is_busy {
            self.work(bars, decide);
        } else if self.is_watching && (earns || reads_tally) {
            self.account.see_bar(bars.low[self.bar], bars.high[self.bar], earns);
        } else if self.is_watching {
            self.account.note_bar(bars.low[self.bar], bars.high[self.bar]);
        }
    }

    #[inline(always)]
    fn mark(&mut self, close: f64, restarts: bool) {
        if self.is_busy && (self.rules.fill_at_close || self.decision > 0) {
            self.work_the_close();
        }
        if restarts {
            self.account.start_report(&[close]);
        }
        self.account.mark(self.bar, &[close]);
    }

    pub fn finish(self, bars: &Bars) -> Option<Ledger> {
        let ledger = self.account.finish(vec![bars.name.clone()], bars.len(), &[self.price])?;
        let [stops, targets] = self.levels.map(|levels| levels.finish(ledger.span.start, bars.len()));
        Some(Ledger { halt: self.risk.halt, stops, targets, ..ledger })
    }

    pub fn side(&self) -> Option<Side> {
        Side::of(self.position())
    }

    #[inline]
    pub fn position(&self) -> f64 {
        self.account.position(0)
    }

    /// Where the market is.
    pub fn price(&self) -> f64 {
        self.price
    }

    pub fn equity(&self) -> f64 {
        self.account.equity(&[self.price])
    }

    pub fn tick(&self) -> f64 {
        self.account.costs.tick
    }

    /// What exits count in, as of the last close; `None` where that is the price itself.
    pub(super) fn yardstick(&self) -> Option<f64> {
        match &self.rules.yardstick {
            Yardstick::Price => None,
            Yardstick::Tick => Some(self.tick()),
            Yardstick::Range(ranges) => {
                Some(ranges[self.bar - usize::from(self.account.moment != Moment::Close)].max(self.tick()))
            }
        }
    }

    pub fn account(&self) -> &Account {
        &self.account
    }

    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// `None` unless the rules have the path watched.
    pub fn tally(&self) -> Option<&Tally> {
        self.account.tally.as_deref()
    }

    pub fn open_trade(&self, number: usize) -> Option<Trade> {
        self.account.open_trade(0, number, self.bar, self.price)
    }
}
