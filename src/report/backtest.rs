//! A finished backtest beside its benchmark, and what is drawn of it.

use super::inside::Inside;
use super::{Drawing, Paint, Pane, Shape, Stroke, Tone, captions, fill_marks};
use crate::broker::{Costs, Ledger, Side};
use crate::metrics::{self, Basis, Track};
use crate::series::{Bars, Column, Interval, calendar};
use crate::text::Unit;
use std::sync::OnceLock;

#[derive(Clone, Debug)]
pub struct Backtest {
    pub bars: Bars,
    /// What it traded, all on those bars.
    pub assets: Vec<Bars>,
    /// The terms for each.
    pub costs: Vec<Costs>,
    pub ledger: Ledger,
    pub basis: Basis,
    pub benchmark_name: String,
    /// Its price at each bar, and at each of the finest ones; `None` if that is not always above zero.
    pub benchmark: Option<[Column; 2]>,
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
    growth: OnceLock<Bars>,
}

impl Backtest {
    /// The key under which `growth` is another study's input, unless the report has a plot of that key.
    pub const GROWTH: &str = "growth";

    /// Other trades on the same bars and basis, without a benchmark.
    pub fn with_ledger(&self, ledger: Ledger) -> Self {
        let (bars, basis, benchmark_name) = (self.bars.clone(), self.basis.clone(), String::new());
        Self {
            bars,
            assets: self.assets.clone(),
            costs: self.costs.clone(),
            ledger,
            basis,
            benchmark_name,
            benchmark: None,
            curves: Curves::default(),
            ..*self
        }
    }

    pub fn track(&self) -> Track<'_> {
        let span = &self.ledger.span;
        let mut track = Track::new(&self.bars, span.clone(), &self.ledger.growth, self.ledger.capital, &self.basis);
        track.ledger = Some(&self.ledger);
        let inside = OnceLock::new();
        track.inside = Some(Box::new(move |bar, row| {
            inside.get_or_init(|| Inside::new(&self.ledger, &self.assets, &self.costs[0])).growth(bar, row)
        }));
        track.benchmark = self.benchmark.as_ref().map(|[prices, finest]| {
            let mut held = Track::new(&self.bars, span.clone(), prices, prices[span.start], &self.basis);
            held.inside = Some(Box::new(|_, row| finest[row]));
            Box::new(held)
        });
        track
    }

    /// What the capital alone became, as a series: over the test only, and on the file's own bars, so that a long
    /// bar's close keeps its date. It starts with the capital, as the returns do, and ends at 0 if the equity is lost.
    pub fn growth(&self, name: String) -> Bars {
        let make = || {
            let (track, ledger) = (self.track(), &self.ledger);
            let [first, last] = [ledger.span.start, ledger.ruin.unwrap_or(ledger.span.end - 1).max(ledger.span.start)]
                .map(|bar| self.bars.rows_in(bar).end - 1);
            let later = (first + 1..=last).map(|row| track.at_row(row).max(0.0));
            let values = std::iter::once(ledger.capital).chain(later).collect();
            self.bars.finest().pick(&Vec::from_iter(first..=last)).of_plot(String::new(), &values, false)
        };
        Bars { file: name.clone(), name, ..self.curves.growth.get_or_init(make).clone() }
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
        let (prices, ledger) = (&self.benchmark.as_ref()?[0], &self.ledger);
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

    /// The dates of its first and last closes.
    pub fn closes(&self) -> [String; 2] {
        [self.ledger.span.start, self.ledger.span.end - 1].map(|bar| self.bars.close_label(bar))
    }

    /// What is wrong with the months, where the file's bars do not add up to them.
    pub fn months_caveat(&self) -> Option<String> {
        let (file, own) = (&self.bars.file, self.bars.finest().interval);
        match own {
            Interval::Weeks(_) => Some(format!(
                "The monthly returns and ratios are approximate: on the file's {own} bars, each counts whole in the month of its date."
            )),
            Interval::Months(2..) => {
                Some(format!("There are no monthly returns or ratios, because {file} has {own} bars."))
            }
            _ => None,
        }
    }

    /// With cents always, so that a column lines up, unless the account is in something as dear as bitcoin.
    pub fn money(&self) -> Unit {
        if self.ledger.capital >= 1000.0 { Unit::Fixed(2) } else { Unit::Money }
    }

    /// How an asset's prices are written.
    #[cfg(any(page, test))]
    pub fn price_units(&self) -> Vec<Unit> {
        self.assets.iter().map(|asset| Unit::Price.with_price_decimals(asset.shown_decimals())).collect()
    }

    pub fn warnings(&self) -> Vec<String> {
        let ledger = &self.ledger;
        let ruin = |bar: usize| {
            let day = calendar::label(self.bars.close_wall(bar), self.bars.interval.is_intraday());
            match ledger.is_overdrawn() {
                true => format!(
                    "The equity was gone on {day}. The script trades on, as in TradingView, but it has no returns from there."
                ),
                false => format!("The equity was gone on {day}, which ended the test."),
            }
        };
        let loan = || {
            let owed = Unit::Money.write(ledger.free_loan);
            format!(
                "It borrows up to {owed} without interest, which flatters the result. Set a borrowing rate (borrow_pct)."
            )
        };
        let no_benchmark =
            || format!("There is no benchmark, because the price of {} is not always above zero.", self.benchmark_name);
        let all = [
            ledger.ruin.map(ruin),
            (ledger.free_loan > 0.0).then(loan),
            self.benchmark.is_none().then(no_benchmark),
            self.months_caveat().filter(|_| matches!(self.bars.finest().interval, Interval::Weeks(_))),
        ];
        all.into_iter().flatten().chain(super::refusals::explain(ledger, &self.bars, true)).collect()
    }

    pub fn notes(&self) -> Vec<String> {
        super::refusals::explain(&self.ledger, &self.bars, false)
    }

    pub fn drawings(&self) -> Vec<Drawing> {
        let mut drawings = Vec::new();
        let mut draw = |pane, shape, tone, label: &str| {
            drawings.push(Drawing { tone, label: label.to_owned(), ..Drawing::new(pane, shape) });
        };
        let line = |values, stroke| Shape::Line { values, stroke, paint: Paint::Plain };
        if let Some(equity) = self.benchmark_equity() {
            let label = format!("Holding {}", self.benchmark_name);
            draw(Pane::EQUITY, line(equity, Stroke::Thin), Tone::Muted, &label);
        }
        draw(Pane::EQUITY, line(self.ledger.equity.clone(), Stroke::Solid), Tone::Own(0), "Equity");
        draw(Pane::DRAWDOWN, line(self.drawdown(), Stroke::Area), Tone::Own(0), "Drawdown");
        for (side, tone) in [(Side::Long, Tone::Up), (Side::Short, Tone::Down)] {
            if self.show_positions {
                let label = if side == Side::Long { "Long" } else { "Short" };
                draw(Pane::PRICE, Shape::shade(self.sides().map(|held| held == Some(side))), tone, label);
            }
            if self.show_trades {
                let trades = self.ledger.trades.iter().filter(|trade| (trade.pnl > 0.0) == (side == Side::Long));
                let lines =
                    trades.map(|trade| [(trade.entry_bar, trade.entry_price), (trade.exit_bar, trade.exit_price)]);
                draw(Pane::PRICE, Shape::segments(lines, true), tone, "");
            }
        }
        for (lanes, tone, label) in
            [(&self.ledger.stops, Tone::Down, "Stop"), (&self.ledger.targets, Tone::Up, "Target")]
        {
            for (place, lane) in lanes.iter().filter(|lane| lane.last_defined().is_some()).enumerate() {
                draw(Pane::PRICE, line(lane.clone(), Stroke::Treads), tone, if place == 0 { label } else { "" });
            }
        }
        if self.show_fills {
            drawings.extend(fill_marks::drawings(&self.ledger.fills));
            let captions = captions::of_fills(&self.ledger.fills, &self.bars);
            drawings.extend(captions.map(|shape| Drawing { tone: Tone::Text, ..Drawing::new(Pane::PRICE, shape) }));
        }
        drawings
    }

    /// The side held at each close.
    fn sides(&self) -> impl Iterator<Item = Option<Side>> + '_ {
        let (mut fills, mut side) = (self.ledger.fills.iter().peekable(), None);
        (0..self.bars.len()).map(move |bar| {
            if bar == self.ledger.span.start {
                side = Side::of(self.ledger.carried[0]);
            }
            while let Some(fill) = fills.next_if(|fill| fill.bar == bar) {
                side = Side::of(fill.position);
            }
            side
        })
    }
}
