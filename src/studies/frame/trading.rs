//! The settings that all strategies share, and the run of a backtest from them.

use super::{Bar, Broker, Column, Context, Error, Input, Kind, Pane, Report, Result, Setting, Side, Tone, Unit};
use crate::broker::{Costs, Ledger, Rules, Sizing};
use crate::metrics::Basis;
use crate::report::Backtest;
use crate::ta::{Covariance, Cross, Deviation};

pub const BENCHMARK: Input =
    Input::new("benchmark", "Benchmark", "any series to compare with; by default, holding the first asset");

const COSTS: &str = "Capital and costs";
const MARKET: &str = "Market";
const REPORT: &str = "Report";
const POSITION: &str = "Position";
const DISPLAY: &str = "Display";

pub const COMMISSION: Setting =
    Setting::number("commission_pct", "Commission %", 0.0).range(0.0, 50.0).under(COSTS).help("Of each order's value.");
pub const FILL: Setting = Setting::choice("fill", "Fill at", &["next_open", "close: That close"])
    .under(MARKET)
    .help("Where market orders fill.");
const SHOW_FILLS: Setting = Setting::flag("show_fills", "Mark fills", true).under(DISPLAY);
pub const SIZE: Setting = Setting::number("size", "Size", 100.0)
    .positive()
    .under(POSITION)
    .help("In percent of equity, in units or in money.");
pub const DIRECTION: Setting =
    Setting::choice("direction", "Direction", &["both", "long: Long only", "short: Short only"])
        .under(POSITION)
        .help("An entry on the other side only closes the position.");
const SHOW_TRADES: Setting = Setting::flag("show_trades", "Join entries to exits", true).under(DISPLAY);
const SHOW_POSITIONS: Setting = Setting::flag("show_positions", "Shade long and short", false).under(DISPLAY);

pub const BACKTEST: &[Setting] = &[
    Setting::number("capital", "Capital", 100_000.0).positive().under(COSTS),
    COMMISSION,
    Setting::number("commission_cash", "Commission per order", 0.0).at_least(0.0).under(COSTS),
    Setting::number("slippage_ticks", "Slippage in ticks", 0.0)
        .range(0.0, 1e6)
        .under(COSTS)
        .help("Moves market and stop fills against the trader."),
    Setting::number("cash_pct", "Interest on cash %", 0.0)
        .range(-50.0, 100.0)
        .under(COSTS)
        .help("A year, accrued by calendar time."),
    Setting::number("borrow_pct", "Borrowing rate %", 0.0)
        .range(0.0, 100.0)
        .under(COSTS)
        .help("A year, on negative cash."),
    FILL,
    Setting::number("tick", "Tick", 0.0)
        .positive()
        .or_blank("from the file")
        .under(MARKET)
        .help("The smallest price step. By default, the file's last decimal."),
    Setting::number("point_value", "Point value", 1.0)
        .positive()
        .under(MARKET)
        .help("Money per unit for a price move of 1."),
    Setting::number("lot", "Lot", 0.0)
        .at_least(0.0)
        .under(MARKET)
        .help("Quantities round down to a multiple of this. 0 allows fractions."),
    Setting::number("risk_free_pct", "Risk-free rate %", 2.0)
        .range(-50.0, 100.0)
        .under(REPORT)
        .help("A year. It enters the ratios only."),
    Setting::number("periods_per_year", "Bars a year", 0.0).positive().or_blank("from the bars").under(REPORT),
    Setting::number("omega_threshold_pct", "Omega threshold %", 0.0)
        .range(-100.0, 100.0)
        .under(REPORT)
        .help("A return per bar."),
    Setting::integer("max_months", "Months in ratios", 0)
        .at_least(1.0)
        .or_blank("all")
        .under(REPORT)
        .help("The monthly ratios use only the newest so many."),
    Setting::choice("ratio_period", "Monthly ratios use", &["monthly: Months", "auto: Days, if short"])
        .under(REPORT)
        .help("With auto, under two months of data are measured by day, and under two days not at all."),
    Setting::flag("rolling", "Rolling Sharpe, volatility and beta", false)
        .under(REPORT)
        .help("Adds the plots rolling_sharpe, rolling_volatility and rolling_beta."),
    Setting::length("rolling_length", "Rolling window", 126).at_least(2.0).under(REPORT).when("rolling", &["true"]),
    SHOW_FILLS,
];

const fn exit(key: &'static str, label: &'static str, help: &'static str) -> Setting {
    Setting::number(key, label, 0.0).range(0.0, 10_000.0).or_blank("none").under(POSITION).help(help)
}

pub const SIGNALS: &[Setting] = &[
    Setting::choice("size_mode", "Size in", &["percent: Percent of equity", "units", "cash"]).under(POSITION),
    SIZE,
    DIRECTION,
    exit("stop_loss_pct", "Stop loss %", "From the entry fill."),
    exit("take_profit_pct", "Take profit %", "From the entry fill."),
    exit(
        "trailing_stop_pct",
        "Trailing stop %",
        "From the best price since the entry, which follows the path inside each bar.",
    ),
    SHOW_TRADES,
    SHOW_POSITIONS,
];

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
            only: [Side::Long, Side::Short].into_iter().find(|side| side.name() == self.choice("direction")),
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
        };
        let mut report = Report { bars: Some(self.bars.clone()), warnings: backtest.warnings(), ..Report::default() };
        if self.flag("rolling") {
            plot_rolling(&mut report, &backtest, self.length("rolling_length"));
        }
        report.backtest = Some(backtest);
        Ok(report)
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

fn plot_rolling(report: &mut Report, backtest: &Backtest, length: usize) {
    let track = backtest.track();
    let (per_year, mut deviation, mut covariance) =
        (backtest.basis.periods_per_year, Deviation::new(length), Covariance::new(length));
    let mut plots = [(); 3].map(|()| vec![f64::NAN; backtest.bars.len()]);
    for (place, &own) in track.returns().iter().enumerate() {
        let (spread, bar) = (deviation.next(own), track.span.start + 1 + place);
        let volatility = (spread.variance * per_year * length as f64 / (length - 1) as f64).sqrt();
        let excess = spread.mean * per_year - backtest.basis.risk_free;
        plots[0][bar] = if volatility > 1e-12 { excess / volatility } else { f64::NAN };
        plots[1][bar] = volatility;
        plots[2][bar] =
            track.benchmark.as_ref().map_or(f64::NAN, |theirs| covariance.next(theirs.returns()[place], own).beta);
    }
    let [sharpe, volatility, beta] = plots;
    let ratios = Pane::new("Rolling ratios", Unit::RATIO);
    report.level(ratios, 0.0);
    report.plot(ratios, "rolling_sharpe", "Rolling Sharpe", sharpe);
    report.plot(ratios, "rolling_beta", "Beta", beta).tone(Tone::Own(1));
    report.plot(Pane::new("Rolling volatility", Unit::SHARE), "rolling_volatility", "Rolling volatility", volatility);
}
