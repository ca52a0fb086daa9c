//! Runs a strategy by the shared settings, and makes its report.

use super::{Bar, Broker, Column, Context, Error, Kind, Report, Result, Side, Unit, rolling};
use crate::broker::{Costs, Ledger, Rules, Sizing};
use crate::metrics::Basis;
use crate::report::Backtest;
use crate::ta::Cross;

/// Long for crossing over, and short for crossing under.
#[inline]
pub fn side_of(cross: Cross) -> Option<Side> {
    match cross {
        Cross::Over => Some(Side::Long),
        Cross::Under => Some(Side::Short),
        Cross::Neither => None,
    }
}

/// Enters on the side of a crossing, and tells whether there was enough to decide on.
#[inline]
pub fn follow(cross: Option<Cross>, broker: &mut Broker) -> bool {
    if let Some(side) = cross.and_then(side_of) {
        broker.enter(side);
    }
    cross.is_some()
}

impl Context<'_> {
    fn has_signal_settings(&self) -> bool {
        matches!(self.job.study.kind, Kind::Signals(_))
    }

    pub fn costs(&self, bars: &super::Bars) -> Costs {
        Costs {
            capital: self.number("capital"),
            fee_rate: self.share("commission_pct"),
            fee_per_order: self.number("commission_cash"),
            slippage_ticks: self.number("slippage_ticks"),
            tick: self.maybe("tick").unwrap_or_else(|| 10f64.powi(bars.decimals.into()).recip()),
            point_value: self.number("point_value"),
            lot: self.number("lot"),
            cash_rate: self.share("cash_pct"),
            borrow_rate: self.share("borrow_pct"),
        }
    }

    fn rules(&self) -> Rules {
        let fill_at_close = self.choice("fill") == "close";
        let plain = Rules {
            fill_at_close,
            sizing: Sizing::ShareOfEquity(1.0),
            only: None,
            stop_loss: None,
            take_profit: None,
            trailing_stop: None,
        };
        if !self.has_signal_settings() {
            return plain;
        }
        let exit = |key| Some(self.share(key)).filter(|&share| share > 0.0);
        Rules {
            sizing: match self.choice("size_mode") {
                "units" => Sizing::Units(self.number("size")),
                "cash" => Sizing::Cash(self.number("size")),
                _ => Sizing::ShareOfEquity(self.share("size")),
            },
            only: Side::named(self.choice("direction")),
            stop_loss: exit("stop_loss_pct"),
            take_profit: exit("take_profit_pct"),
            trailing_stop: exit("trailing_stop_pct"),
            ..plain
        }
    }

    /// The first bar that may place orders, if the setting `from` names one.
    pub fn first_bar(&self) -> Result<Option<usize>> {
        match self.job.chart.from.map(|from| self.bars.index_at_wall(from)) {
            Some(bar) if bar == self.bars.len() => Err(Error::at(
                "from",
                format!("is after the last bar: {} runs from {}.", self.bars.file, self.bars.span_label()),
            )),
            bar => Ok(bar),
        }
    }

    /// Backtests a strategy, which is shown one bar at a time and answers whether it has seen enough to decide.
    #[inline]
    pub fn trade(&self, strategy: impl FnMut(&Bar, &mut Broker) -> bool) -> Result<Report> {
        let ledger = Broker::run(self.bars, self.costs(self.bars), self.rules(), self.first_bar()?, strategy);
        let (title, file) = (self.job.study.title, &self.bars.file);
        let never = || {
            format!(
                "{title} could not decide on any bar of {file}: its windows never fill. Check that its inputs cover those bars."
            )
        };
        self.report_on(ledger.ok_or_else(|| Error::new(never()))?)
    }

    /// The report of a finished backtest on these bars.
    pub fn report_on(&self, ledger: Ledger) -> Result<Report> {
        let (benchmark_name, prices) = self.benchmark(&ledger)?;
        let backtest = Backtest {
            bars: self.bars.clone(),
            basis: Basis {
                periods_per_year: self.maybe("periods_per_year").unwrap_or_else(|| self.bars.periods_per_year()),
                risk_free: self.share("risk_free_pct"),
                omega_threshold: self.share("omega_threshold_pct"),
                max_months: self.maybe("max_months").map(|months| months as usize),
                days_if_short: self.choice("ratio_period") == "auto",
            },
            benchmark_name,
            benchmark: prices[ledger.span.clone()]
                .iter()
                .fold(true, |positive, &price| positive & (price > 0.0))
                .then_some(prices),
            show_fills: self.flag("show_fills") && self.job.study.assets.is_none(),
            show_trades: self.has_signal_settings() && self.flag("show_trades"),
            show_positions: self.has_signal_settings() && self.flag("show_positions"),
            ledger,
            curves: Default::default(),
        };
        let mut report = Report { bars: Some(self.bars.clone()), warnings: backtest.warnings(), ..Report::default() };
        if backtest.ledger.fills.is_empty() {
            report
                .notes
                .push("No order was filled in this period, so the figures are those of holding cash.".to_owned());
        }
        self.remark_on_slippage(&mut report);
        if self.flag("rolling") {
            rolling::plot(&mut report, &backtest, self.length("rolling_length"));
        }
        report.backtest = Some(backtest);
        Ok(report)
    }

    /// Many downloads have six decimals of noise, and then a tick taken from the file is far too small.
    fn remark_on_slippage(&self, report: &mut Report) {
        if self.number("slippage_ticks") == 0.0 || self.maybe("tick").is_some() {
            return;
        }
        let tick = self.costs(self.bars).tick;
        let stated = format!(
            "Slippage counts in ticks of {}, the last decimal of {}",
            Unit::Fixed(self.bars.decimals).write(tick),
            self.bars.file
        );
        if tick < 1e-6 * self.bars.close.latest().abs() {
            report
                .warnings
                .push(format!("{stated}, so it costs next to nothing. Set “tick” to the market's price step."));
        } else {
            report.notes.push(format!("{stated}."));
        }
    }

    fn benchmark(&self, ledger: &Ledger) -> Result<(String, Column)> {
        let Some((input, prices)) = self.input("benchmark").zip(self.joined("benchmark")) else {
            return Ok((self.bars.name.clone(), self.bars.close.clone()));
        };
        if let Some(gap) = ledger.span.clone().find(|&bar| prices[bar].is_nan()) {
            let (file, theirs, day) = (&input.file, input.span_label(), self.bars.label(gap));
            let remedy = "Choose another, or set “from” and “to” to a period that it covers.";
            return Err(Error::at(
                "benchmark",
                format!("misses the test's period: {file} runs from {theirs}, and has no value on {day}. {remedy}"),
            ));
        }
        Ok((input.name.clone(), prices))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn slippage_in_ticks_of_noise_gets_a_warning() {
        let warns = |close: f64, settings: &str| {
            let report = run("ma-cross", &closes_of(&[close, 90.0, 80.0, 70.0]), &format!("fast=1 slow=2 {settings}"));
            report.warnings.iter().any(|warning| warning.contains("ticks of 0.000001"))
        };
        assert!(warns(100.000_001, "slippage_ticks=2"));
        assert!(
            !warns(100.000_001, "slippage_ticks=2 tick=0.01")
                && !warns(100.000_001, "")
                && !warns(100.01, "slippage_ticks=2")
        );
    }
}
