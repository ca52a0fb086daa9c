//! Runs a strategy by the shared settings, and makes its report.

use super::rolling;
use crate::broker::{Costs, Ledger, Rules, Sizing, Start, Yardstick};
use crate::metrics::Basis;
use crate::report::Backtest;
use crate::series::{Bars, Millis, all_values, join};
use crate::study::{
    Bar, Broker, Column, Context, Error, Family, Report, Result, Role, Setting, Side, Unit, chart_settings, trading,
};
use crate::ta::{Atr, Cross, Crossing};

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
        self.job.study.role == Role::Signals
    }

    pub fn costs(&self, bars: &Bars) -> Costs {
        Costs {
            capital: self.get(trading::CAPITAL),
            fee_rate: self.share(trading::COMMISSION),
            fee_per_order: self.get(trading::COMMISSION_CASH),
            fee_per_unit: 0.0,
            slippage_ticks: self.get(trading::SLIPPAGE_TICKS),
            tick: self.get(trading::TICK).unwrap_or_else(|| 10f64.powi(bars.decimals.into()).recip()),
            point_value: self.get(trading::POINT_VALUE),
            lot: self.get(trading::LOT),
            cash_rate: self.share(trading::CASH_PCT),
            borrow_rate: self.share(trading::BORROW_PCT),
        }
    }

    pub fn periods_per_year(&self) -> f64 {
        self.get(trading::PERIODS_PER_YEAR).unwrap_or_else(|| self.bars.periods_per_year())
    }

    pub fn rules(&self) -> Result<Rules> {
        let fill_at_close = self.get(trading::FILL) == "close";
        let is_shown = !self.job.metrics_only;
        let plain = Rules { fill_at_close, watches: is_shown, ..Rules::default() };
        if !self.has_signal_settings() {
            return Ok(plain);
        }
        let in_percent = [trading::STOP_LOSS_PCT, trading::TAKE_PROFIT_PCT, trading::TRAILING_STOP_PCT];
        let (yardstick, exits, scale) = match self.get(trading::EXIT_UNIT) {
            "ticks" => (Yardstick::Tick, trading::DISTANCES, 1.0),
            "atr" => (Yardstick::Range(self.exit_ranges()), trading::DISTANCES, 1.0),
            _ => (Yardstick::Price, in_percent, 100.0),
        };
        let [stop_loss, take_profit, trailing_stop] =
            exits.map(|setting| self.get(setting).map(|amount| amount / scale).filter(|&amount| amount > 0.0));
        Ok(Rules {
            sizing: match self.get(trading::SIZE_MODE) {
                "units" => Sizing::Units(self.get(trading::SIZE)),
                "cash" => Sizing::Cash(self.get(trading::SIZE)),
                "risk" if stop_loss.or(trailing_stop).is_none() => {
                    return Err(Error::at(
                        "size_mode",
                        "is by risk, which needs a stop loss or a trailing stop. Set one.",
                    ));
                }
                "risk" => Sizing::Risk(self.share(trading::SIZE)),
                _ => Sizing::ShareOfEquity(self.share(trading::SIZE)),
            },
            only: Side::named(self.get(trading::DIRECTION)),
            yardstick,
            stop_loss,
            take_profit,
            trailing_stop,
            pyramiding: self.get(trading::PYRAMIDING),
            shows_exits: is_shown && self.get(trading::SHOW_EXITS),
            ..plain
        })
    }

    fn exit_ranges(&self) -> Column {
        let (mut full, mut each, mut sum) = (Atr::new(self.get(trading::EXIT_ATR_LENGTH)), Atr::new(1), 0.0);
        let range = |bar: Bar| {
            sum += each.next(&bar);
            Some(full.next(&bar)).filter(|range| !range.is_nan()).unwrap_or(sum / (bar.index + 1) as f64)
        };
        self.bars.iter().map(range).collect()
    }

    /// The bars that the settings `from` and `trade_from` name.
    pub fn start(&self) -> Result<Start> {
        let bar = |key: &str, wall: Option<Millis>| match wall.map(|wall| self.bars.index_at_wall(wall)) {
            Some(bar) if bar == self.bars.len() => Err(Error::at(
                key,
                format!("is after the last bar: {} runs from {}.", self.bars.file, self.bars.span_label()),
            )),
            bar => Ok(bar),
        };
        let (from, earlier) = (bar("from", self.job.chart.from)?, bar("trade_from", self.job.chart.trade_from)?);
        Ok(Start { trading: earlier.or(from), report: from.filter(|_| earlier.is_some()) })
    }

    /// Warns unless one setting is below another, and keeps such a run from being a sweep's best.
    pub fn expect_below<T>(&self, report: &mut Report, low: Setting<T>, high: Setting<T>, otherwise: &str) {
        let [(low, first), (high, second)] =
            [low, high].map(|setting| (setting.key(), self.value(setting).number().unwrap_or(f64::NAN)));
        if first >= second {
            report.backwards = true;
            report.warnings.push(format!("“{low}” ({first}) is not below “{high}” ({second}), so {otherwise}."));
        }
    }

    /// Backtests a strategy, which is shown one bar at a time and answers whether it has seen enough to decide.
    #[inline]
    pub fn trade(&self, strategy: impl FnMut(&Bar, &mut Broker) -> bool) -> Result<Report> {
        self.trade_when(|bar| bar, strategy)
    }

    /// The same for one that follows the crossings of two lines, and so need not see the bars between those.
    pub fn trade_crossings(&self, line: &[f64], level: &[f64]) -> Result<Report> {
        let since = |bar: usize| {
            let mut crossing = Crossing::default();
            bar.checked_sub(1).inspect(|&last| _ = crossing.next(line[last], level[last]));
            crossing
        };
        self.trade_when(
            |bar| bar + since(bar).pass_over(&line[bar..], &level[bar..]),
            |&Bar { index, .. }, broker| follow(since(index).next(line[index], level[index]), broker),
        )
    }

    #[inline]
    fn trade_when(
        &self,
        due: impl FnMut(usize) -> usize,
        strategy: impl FnMut(&Bar, &mut Broker) -> bool,
    ) -> Result<Report> {
        self.report_of_own(Broker::run(self.bars, self.costs(self.bars), self.rules()?, self.start()?, due, strategy))
    }

    fn report_of_own(&self, ledger: Option<Ledger>) -> Result<Report> {
        let (title, file) = (&self.job.study.title, &self.bars.file);
        let never = || {
            format!(
                "{title} could not decide on any bar of {file}: its windows never fill. Check that its inputs cover those bars."
            )
        };
        self.report_on(ledger.ok_or_else(|| Error::new(never()))?, std::slice::from_ref(self.bars))
    }

    /// The report of a finished backtest on these bars.
    pub fn report_on(&self, ledger: Ledger, assets: &[Bars]) -> Result<Report> {
        if self.start()?.report.is_some_and(|from| ledger.span.start < from) {
            let day = self.bars.close_label(ledger.ruin.unwrap_or(ledger.span.end - 1));
            return Err(Error::at(
                "trade_from",
                format!("is too early: the equity is gone by {day}, before the report starts."),
            ));
        }
        let (benchmark_name, prices) = self.benchmark(&ledger)?;
        let backtest = Backtest {
            bars: self.bars.clone(),
            assets: assets.to_vec(),
            costs: assets.iter().map(|asset| self.costs(asset)).collect(),
            basis: Basis {
                periods_per_year: self.periods_per_year(),
                risk_free: self.share(trading::RISK_FREE_PCT),
                omega_threshold: self.share(trading::OMEGA_THRESHOLD_PCT),
                max_months: self.get(trading::MAX_MONTHS),
                days_if_short: self.get(trading::RATIO_PERIOD) == "auto",
            },
            benchmark_name,
            benchmark: all_values(&prices[0][ledger.span.clone()], |price| price > 0.0).then_some(prices),
            show_fills: self.get(trading::SHOW_FILLS) && self.job.study.assets.is_none(),
            show_trades: self.has_signal_settings() && self.get(trading::SHOW_TRADES),
            show_positions: self.has_signal_settings() && self.get(trading::SHOW_POSITIONS),
            ledger,
            curves: Default::default(),
        };
        let mut report = Report {
            bars: Some(self.bars.clone()),
            warnings: backtest.warnings(),
            notes: backtest.notes(),
            ..Report::default()
        };
        if backtest.ledger.is_idle() {
            report
                .notes
                .push("No order was filled in this period, so the figures are those of holding cash.".to_owned());
        }
        if backtest.ledger.carried.iter().any(|&held| held != 0.0) {
            let since = self.job.chart.values.text(chart_settings::TRADE_FROM);
            report.notes.push(format!(
                "It has traded since {since}, and starts with the equity and the position of that trading. A trade that was open by then counts in full among the trades."
            ));
        }
        self.remark_on_slippage(&mut report);
        self.remark_on_benchmark(&mut report);
        if self.get(trading::ROLLING) {
            rolling::plot(&mut report, &backtest, self.get(trading::ROLLING_LENGTH));
        }
        report.backtest = Some(backtest);
        Ok(report)
    }

    /// Many downloads have six decimals of noise, and then a tick taken from the file is far too small.
    fn remark_on_slippage(&self, report: &mut Report) {
        if self.get(trading::SLIPPAGE_TICKS) == 0.0
            || self.get(trading::TICK).is_some()
            || self.job.study.family == Family::Scripts
        {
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

    fn remark_on_benchmark(&self, report: &mut Report) {
        let Some(Bars { file, interval, .. }) = self.input("benchmark") else { return };
        if interval.length() > self.bars.interval.length() {
            report.warnings.push(format!(
                "{file} has {interval} bars and stands still in between, so beta, alpha and the benchmark's own ratios mislead. Set “timeframe” to {interval}."
            ));
        } else if *interval == self.bars.interval
            && *interval != self.bars.file_interval
            && self.bars.cut_short.is_some()
        {
            report
                .notes
                .push(format!("The last bar is unfinished, so {file} has no value for it yet, and stands still."));
        }
    }

    fn benchmark(&self, ledger: &Ledger) -> Result<(String, [Column; 2])> {
        let Some(input) = self.input("benchmark") else {
            return Ok((self.bars.name.clone(), [self.bars, self.bars.finest()].map(|bars| bars.close.clone())));
        };
        let prices = join::at_closes(self.bars, input);
        if let Some(gap) = ledger.span.clone().find(|&bar| prices[0][bar].is_nan()) {
            let (file, theirs, day) = (&input.file, input.span_label(), self.bars.close_label(gap));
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
    fn only_a_debt_that_matters_gets_a_warning() {
        // All of the equity is ordered at a close of 100, and bought at the next open.
        let warns = |open: f64| {
            let (prices, signal) = (ohlc_of(&[[100.0; 4], [open; 4]]), closes_of(&[1.0; 2]));
            let report = try_run("signal-column", &[("", &prices), ("signal", &signal)], "").unwrap();
            report.warnings.iter().any(|warning| warning.contains("borrows"))
        };
        assert!(!warns(104.0) && warns(106.0));
    }

    #[test]
    fn exits_count_in_ticks_or_ranges_and_size_by_risk() {
        // The true ranges are 2 and 4 by the signal, so their mean is 3.
        let prices = ohlc_of(&[[100.0, 101.0, 99.0, 100.0], [100.0, 102.0, 98.0, 100.0], [100.0, 100.0, 80.0, 80.0]]);
        let signal = closes_of(&[0.0, 1.0, 1.0]);
        let made =
            |settings: &str| fills(&try_run("signal-column", &[("", &prices), ("signal", &signal)], settings).unwrap());
        assert_eq!(made("exit_unit=ticks tick=0.5 stop_distance=8")[1].2, 96.0);
        for length in [2, 14] {
            let by_risk = format!("exit_unit=atr exit_atr_length={length} stop_distance=2 size_mode=risk size=1.5");
            assert_eq!(made(&by_risk), [(2, 250.0, 100.0), (2, -250.0, 94.0)]);
        }
        assert!(refusal("ma-cross", &[("", &prices)], "fast=1 slow=2 size_mode=risk").contains("needs a stop"));
    }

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
