//! A script as a strategy: the settings that its declaration makes, and its run with the broker.

use super::limits;
use super::machine::program::Program;
use super::machine::{Fault, Machine, Market, Stopped};
use crate::broker::{Broker, Costs, Rules};
use crate::error::{Error, Result};
use crate::series::Interval;
use crate::study::{Context, Declares, Report, Setting, SettingSpec, Value, progress, trading};

const ORDERS: &str = "Orders and margin";
const PYRAMIDING: Setting<usize> =
    trading::PYRAMIDING.under(ORDERS).help("How many entries a position may be made of.");
const fn margin(key: &'static str, label: &'static str) -> Setting<f64> {
    Setting::number(key, label, 0.0)
        .range(0.0, 1e4)
        .under(ORDERS)
        .help("The share of a position's value that the equity must cover. 0 is no limit.")
}
const MARGIN: [Setting<f64>; 2] =
    [margin("margin_long_pct", "Long margin %"), margin("margin_short_pct", "Short margin %")];
const COMMISSION_UNIT: Setting<f64> =
    Setting::number("commission_unit", "Commission per unit", 0.0).at_least(0.0).under(trading::COSTS);
const LIMIT_TICKS: Setting<f64> = Setting::number("limit_ticks", "Ticks past a limit", 0.0)
    .range(0.0, 1e6)
    .under(ORDERS)
    .help("A limit fills only if the price passes it by so many ticks.");
const CLOSE_RULE: Setting<str> =
    Setting::choice("close_rule", "An exit closes", &["fifo: The oldest trades", "any: Its own entry"]).under(ORDERS);
const RECALCULATE: Setting<bool> = Setting::flag("recalculate", "Decide again after a fill", false)
    .under(ORDERS)
    .help("Inside the bar, whose close the script then sees early.");
const MAGNIFIER: Setting<bool> = Setting::flag("magnifier", "Bar magnifier", false)
    .under(ORDERS)
    .help("Fills orders on the file's own bars, where the timeframe is longer than those.");

/// A strategy's own settings, and the shared ones that its declaration has defaults for.
pub fn specs(Program { header, version, .. }: &Program) -> Vec<SettingSpec> {
    let with = |setting: &dyn Declares, default: Value| SettingSpec { default, ..setting.spec() };
    let number = |setting: &dyn Declares, default: f64| {
        let spec = setting.spec();
        // A default outside the range is the author's, and still runs.
        let exclusive = spec.exclusive && default > spec.min;
        SettingSpec {
            min: spec.min.min(default),
            max: spec.max.max(default),
            exclusive,
            ..with(setting, Value::Number(default))
        }
    };
    let (own, word) = (
        |name, default: f64| header.number(name).unwrap_or(default).max(0.0),
        |text: &str| Value::Text(text.to_owned()),
    );
    let fee = |kind| {
        if header.text("commission_type").unwrap_or("percent") == kind { own("commission_value", 0.0) } else { 0.0 }
    };
    let size_mode = match header.text("default_qty_type") {
        Some("percent_of_equity") => "percent",
        Some("cash") => "cash",
        _ => "units",
    };
    let usual_margin = if *version >= 6 { 100.0 } else { 0.0 };
    let is_any = header.text("close_entries_rule").is_some_and(|rule| rule.eq_ignore_ascii_case("any"));
    vec![
        with(&trading::SIZE_MODE, word(size_mode)),
        number(&trading::SIZE, own("default_qty_value", 1.0)),
        number(&trading::CAPITAL, header.number("initial_capital").filter(|&capital| capital > 0.0).unwrap_or(1e6)),
        number(&trading::COMMISSION, fee("percent")),
        number(&trading::COMMISSION_CASH, fee("cash_per_order")),
        number(&COMMISSION_UNIT, fee("cash_per_contract")),
        number(&trading::SLIPPAGE_TICKS, own("slippage", 0.0)),
        number(&trading::RISK_FREE_PCT, header.number("risk_free_rate").unwrap_or(2.0)),
        with(
            &trading::FILL.under(ORDERS),
            word(if header.flag("process_orders_on_close") { "close" } else { "next_open" }),
        ),
        number(&PYRAMIDING, own("pyramiding", 1.0).max(1.0).trunc()),
        number(&MARGIN[0], own("margin_long", usual_margin)),
        number(&MARGIN[1], own("margin_short", usual_margin)),
        number(&LIMIT_TICKS, own("backtest_fill_limits_assumption", 0.0)),
        with(&CLOSE_RULE, word(if is_any { "any" } else { "fifo" })),
        with(&RECALCULATE, Value::Flag(header.flag("calc_on_order_fills"))),
        with(&MAGNIFIER, Value::Flag(header.flag("use_bar_magnifier"))),
    ]
}

/// The form's order: the script's inputs as they come, and then the groups from the most to the least often changed.
pub fn arranged(settings: &[SettingSpec]) -> Vec<SettingSpec> {
    let groups = [trading::POSITION, trading::COSTS, ORDERS, super::form::GROUP, trading::REPORT, trading::DISPLAY];
    let mut settings = settings.to_vec();
    let place = |settings: &[SettingSpec], key| settings.iter().position(|setting| setting.key == key);
    if let Some(per_unit) = place(&settings, COMMISSION_UNIT.key()).map(|at| settings.remove(at)) {
        settings.insert(place(&settings, trading::COMMISSION_CASH.key()).map_or(settings.len(), |at| at + 1), per_unit);
    }
    let group = |setting: &SettingSpec| groups.iter().position(|group| *group == setting.group).unwrap_or(groups.len());
    settings.sort_by_key(|setting| (!setting.key.starts_with("input.")).then(|| group(setting)));
    settings
}

pub fn broker(cx: &Context, market: &Market) -> Result<Broker> {
    let costs = Costs { tick: market.tick, fee_per_unit: cx.get(COMMISSION_UNIT), ..cx.costs(cx.bars) };
    let rules = Rules {
        margin: MARGIN.map(|margin| cx.share(margin)),
        pairs_by_name: cx.get(CLOSE_RULE) == "any",
        limit_ticks: cx.get(LIMIT_TICKS),
        recalculates: cx.get(RECALCULATE),
        magnifies: cx.get(MAGNIFIER),
        outlasts_ruin: true,
        watches: true,
        ..cx.rules()?
    };
    Ok(Broker::new(cx.bars, costs, rules, cx.start()?))
}

/// Takes the script and its broker through the bars.
pub fn trade(machine: &mut Machine, broker: &mut Broker, market: &Market) -> std::result::Result<(), Stopped> {
    let (bars, mut trial) = (&market.bars, Ok(()));
    let mut days = bars.periods(0, Interval::DAILY).map(|day| day.1.start).peekable();
    let (mut bar, mut due) = (0, 0);
    while bar < bars.len() {
        if bar == 0 || bar > due {
            due = machine.next_bar(bar);
        }
        bar = broker.stand_by(bars, bar..due);
        if broker.risk.counts_days() {
            while let Some(first) = days.next_if(|&first| first <= bar) {
                (first == bar).then(|| broker.begin_day(bar, bars.open[bar]));
            }
        }
        broker.open(bars, bar, &mut |broker| {
            trial = std::mem::replace(&mut trial, Ok(())).and_then(|()| machine.try_bar(bar, broker))
        });
        std::mem::replace(&mut trial, Ok(()))?;
        machine.run_bar(bar, broker, progress::tell)?;
        broker.close();
        if broker.account().trades().len() > limits::FILLS {
            let fault = Fault::limit("trades", limits::FILLS, "in all", "Run it on fewer bars.");
            return Err(Stopped { fault, span: Default::default(), bar });
        }
        bar += 1;
    }
    Ok(())
}

/// With what a user should know of the terms that it traded on.
pub fn report(program: &Program, cx: &Context, broker: Broker) -> Result<Report> {
    let costs = broker.account().costs.clone();
    let ledger = broker.finish(cx.bars).ok_or_else(|| Error::at("from", "is after the last bar."))?;
    let mut report = cx.report_on(ledger, std::slice::from_ref(cx.bars))?;
    report.backtest.iter_mut().for_each(|backtest| backtest.costs = vec![costs.clone()]);
    let currency = program.header.text("currency").filter(|currency| !["", "NONE", "USD"].contains(currency));
    let all = [
        currency.map(|currency| format!("Money is in the file's currency. Nothing is converted to {}.", crate::text::excerpt(currency, 10))),
        (cx.get(MAGNIFIER) && cx.bars.finer.is_none()).then(|| {
            "The bar magnifier has no finer bars to look at. Open a file of shorter bars, and set “timeframe” to these.".to_owned()
        }),
    ];
    report.notes.extend(all.into_iter().flatten());
    Ok(report)
}
