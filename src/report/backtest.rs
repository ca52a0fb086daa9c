//! A finished backtest beside its benchmark, and what is drawn of it.

use super::{Drawing, Glyph, Pane, Shape, Stroke, Tone};
use crate::broker::{Ledger, Side};
use crate::metrics::{self, Basis, Track};
use crate::series::{Bars, Column};
use crate::text::{Unit, count};
use std::sync::OnceLock;

#[derive(Clone, Debug)]
pub struct Backtest {
    pub bars: Bars,
    pub ledger: Ledger,
    pub basis: Basis,
    pub benchmark_name: String,
    /// Its price at each bar; `None` if that is not always above zero.
    pub benchmark: Option<Column>,
    /// Whether fills are marked on the price, entries are joined to exits, and positions are shaded.
    pub show_fills: bool,
    pub show_trades: bool,
    pub show_positions: bool,
    pub curves: Curves,
}

/// Worked out when first asked for, and then kept: a table asks again each time that it scrolls.
#[derive(Clone, Debug, Default)]
pub struct Curves {
    drawdown: OnceLock<Column>,
    benchmark_equity: OnceLock<Option<Column>>,
}

impl Backtest {
    /// Other trades on the same bars and basis, without a benchmark.
    pub fn with_ledger(&self, ledger: Ledger) -> Self {
        let (bars, basis, benchmark_name) = (self.bars.clone(), self.basis.clone(), String::new());
        Self { bars, ledger, basis, benchmark_name, benchmark: None, curves: Curves::default(), ..*self }
    }

    pub fn track(&self) -> Track<'_> {
        let span = &self.ledger.span;
        let mut track = Track::new(&self.bars, span.clone(), &self.ledger.growth, self.ledger.capital, &self.basis);
        track.ledger = Some(&self.ledger);
        let hold = |prices| Box::new(Track::new(&self.bars, span.clone(), prices, prices[span.start], &self.basis));
        track.benchmark = self.benchmark.as_deref().map(hold);
        track
    }

    pub fn drawdown(&self) -> Column {
        self.curves
            .drawdown
            .get_or_init(|| metrics::drawdown_curve(&self.ledger.growth, self.ledger.capital).into())
            .clone()
    }

    /// The benchmark, bought without fees with the same capital, deposits and withdrawals.
    pub fn benchmark_equity(&self) -> Option<Column> {
        self.curves.benchmark_equity.get_or_init(|| self.hold_benchmark()).clone()
    }

    fn hold_benchmark(&self) -> Option<Column> {
        let (prices, ledger) = (self.benchmark.as_ref()?, &self.ledger);
        let mut equity = vec![f64::NAN; prices.len()];
        let mut units = 0.0;
        for (bar, amount, until) in std::iter::once(&(ledger.span.start, ledger.capital))
            .chain(&ledger.flows)
            .zip(ledger.flows.iter().map(|flow| flow.0).chain([ledger.span.end]))
            .map(|(&(bar, amount), until)| (bar, amount, until))
        {
            units = f64::max(units + amount / prices[bar], 0.0);
            equity[bar..until].iter_mut().zip(&prices[bar..until]).for_each(|(equity, price)| *equity = units * price);
        }
        Some(equity.into())
    }

    /// "2001-01-02 to 2020-04-17".
    pub fn period(&self) -> String {
        format!("{} to {}", self.bars.label(self.ledger.span.start), self.bars.label(self.ledger.span.end - 1))
    }

    pub fn warnings(&self) -> Vec<String> {
        let ledger = &self.ledger;
        let ruin = || format!("The equity was gone on {}, which ended the test.", self.bars.label(ledger.span.end - 1));
        let loan = || {
            let owed = Unit::Money.write(ledger.free_loan);
            format!(
                "It borrows up to {owed} without interest, which flatters the result. Set a borrowing rate (borrow_pct)."
            )
        };
        let empty = |&bar: &usize| {
            let orders = count(ledger.empty_orders.len(), "order");
            format!(
                "{orders} rounded to nothing, the first on {}. Raise the size or the capital, or lower the lot.",
                self.bars.label(bar)
            )
        };
        let no_benchmark =
            || format!("There is no benchmark, because the price of {} is not always above zero.", self.benchmark_name);
        let all = [
            ledger.ruined.then(ruin),
            (ledger.free_loan > 0.0).then(loan),
            ledger.empty_orders.first().map(empty),
            self.benchmark.is_none().then(no_benchmark),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn drawings(&self) -> Vec<Drawing> {
        let mut report = super::Report::default();
        let line = |values, stroke| Shape::Line { values, stroke, tones: None };
        if let Some(equity) = self.benchmark_equity() {
            let label = format!("Holding {}", self.benchmark_name);
            report.draw(Pane::EQUITY, line(equity, Stroke::Thin)).tone(Tone::Muted).label(&label);
        }
        report.draw(Pane::EQUITY, line(self.ledger.equity.clone(), Stroke::Solid)).label("Equity");
        report.draw(Pane::DRAWDOWN, line(self.drawdown(), Stroke::Area)).label("Drawdown");
        for (side, tone, glyph) in [(Side::Long, Tone::Up, Glyph::Up), (Side::Short, Tone::Down, Glyph::Down)] {
            if self.show_positions {
                let label = if side == Side::Long { "Long" } else { "Short" };
                report.shade(Pane::PRICE, label, tone, self.sides().map(|held| held == Some(side)));
            }
            if self.show_trades {
                let trades = self.ledger.trades.iter().filter(|trade| (trade.pnl > 0.0) == (side == Side::Long));
                let lines =
                    trades.map(|trade| [(trade.entry_bar, trade.entry_price), (trade.exit_bar, trade.exit_price)]);
                report.draw(Pane::PRICE, Shape::segments(lines, true)).tone(tone);
            }
            if self.show_fills {
                let fills = self.ledger.fills.iter().filter(|fill| Side::of(fill.quantity) == Some(side));
                let is_resizing =
                    self.ledger.fills.first().is_some_and(|fill| fill.reason == "Expand" && fill.quantity > 0.0)
                        && self.ledger.fills.iter().all(|fill| fill.position >= 0.0);
                let label = if is_resizing { ["Expand", "Reduce"] } else { ["Buy", "Sell"] }[side as usize];
                report
                    .draw(Pane::PRICE, Shape::marks(fills.map(|fill| (fill.bar, fill.price)), glyph))
                    .tone(Tone::Own(side as u8))
                    .label(label);
            }
        }
        report.drawings
    }

    /// The side held at each close.
    fn sides(&self) -> impl Iterator<Item = Option<Side>> + '_ {
        let (mut fills, mut side) = (self.ledger.fills.iter().peekable(), None);
        (0..self.bars.len()).map(move |bar| {
            while let Some(fill) = fills.next_if(|fill| fill.bar == bar) {
                side = Side::of(fill.position);
            }
            side
        })
    }
}
