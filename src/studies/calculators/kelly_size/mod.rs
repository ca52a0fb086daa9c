mod position;

use crate::report::{Curve, TraceStyle};
use crate::studies::frame::*;

const RISK: &str = "Drawdown and costs";

const fn amount(key: &'static str, label: &'static str, default: f64) -> Setting {
    Setting::number(key, label, default).positive()
}

pub const STUDY: Study = Study {
    id: "kelly-size",
    title: "Kelly position size",
    family: Family::Calculators,
    summary: "From a win rate and average trades to shares, coins, lots or contracts",
    help: "Kelly's fraction is p − q ÷ b, for a win rate p, its complement q, and the payoff b of the average win \
        over the average loss. It is scaled down for a record of fewer than 100 trades, and again by the mode. The \
        position spends that share of the account. Kelly's formula is really about the share that is lost on a \
        losing trade, so with a stop the size that risks that share is shown too.",
    settings: &[
        Setting::number("win_rate_pct", "Win rate %", 55.0)
            .range(0.0, 100.0)
            .slider(0.0, 100.0, 0.5)
            .filled_from("win_rate", 100.0),
        amount("average_win", "Average win", 150.0).filled_from("average_win", 1.0),
        amount("average_loss", "Average loss", 100.0).filled_from("average_loss", -1.0),
        Setting::integer("trades", "Trades", 100).slider(0.0, 300.0, 1.0).filled_from("trade_count", 1.0),
        amount("account", "Account", 100_000.0),
        Setting::choice("mode", "Mode", &["half: Half Kelly", "full: Full Kelly", "quarter: Quarter Kelly"]),
        Setting::choice("asset", "Asset", &["stock", "crypto", "forex", "futures"]),
        amount("price", "Price", 0.0)
            .or_blank("the last close")
            .help("For forex: what one unit of the base currency costs in the account's."),
        amount("margin", "Margin", 12_000.0).when("asset", &["futures"]).help("For one contract."),
        amount("tick_size", "Tick size", 0.25).when("asset", &["futures"]),
        amount("tick_value", "Tick value", 12.5).when("asset", &["futures"]),
        amount("pip_value", "Pip value", 10.0)
            .when("asset", &["forex"])
            .help("For one lot, in the account's currency."),
        amount("stop", "Stop distance", 0.0)
            .or_blank("none")
            .help("In money a share or coin, in pips for forex, in ticks for futures."),
        Setting::number("max_drawdown_pct", "Worst drawdown %", 0.0)
            .range(0.0, 1e6)
            .or_blank("unknown")
            .filled_from("max_drawdown", -100.0)
            .help("Gives the risk when there is no stop.")
            .under(RISK),
        Setting::number("cost", "Cost a trade", 0.0)
            .at_least(0.0)
            .help("Taken off each win and added to each loss. A backtest's figures have their costs in them already.")
            .under(RISK),
    ],
    inputs: &[],
    assets: None,
    kind: Kind::Calculator(run),
};

fn run(settings: &Settings, chart: Option<&Context>) -> Result<Report> {
    let (wins, cost, trades) = (settings.share("win_rate_pct"), settings.number("cost"), settings.number("trades"));
    let (win, loss) = (settings.number("average_win") - cost, settings.number("average_loss") + cost);
    if win <= 0.0 {
        return Err(Error::at("cost", "takes all of the average win, so no size is profitable."));
    }
    let payoff = win / loss;
    let (kelly, confidence) = (wins - (1.0 - wins) / payoff, f64::min(trades / 100.0, 1.0));
    let adjusted = kelly.max(0.0) * (confidence + 0.25 * (1.0 - confidence));
    let fraction = adjusted
        * MODES.iter().find(|mode| mode.0.eq_ignore_ascii_case(settings.choice("mode"))).map_or(1.0, |mode| mode.1);
    let mut report = Report::default();
    for (key, label, value, unit, help) in [
        ("expectancy", "Expectancy", wins * win - (1.0 - wins) * loss, Unit::RATIO, "The mean result of a trade."),
        ("payoff", "Payoff", payoff, Unit::RATIO, "The average win over the average loss, after costs."),
        ("kelly", "Raw Kelly", kelly, Unit::SHARE, "Win rate − loss rate ÷ payoff."),
        ("confidence", "Confidence", confidence, Unit::Fraction(0), "Trades ÷ 100, and at most 1."),
        ("adjusted", "After confidence", adjusted, Unit::SHARE, "With no confidence, a quarter of raw Kelly is left."),
        ("fraction", "After the mode", fraction, Unit::SHARE, "The share of the account to use."),
    ] {
        report.figure("From edge to fraction", key, label, Cell::number(value, unit)).help(help);
    }
    let units = position::size(&mut report, settings, chart, fraction)?;
    let warnings = [
        (trades < 30.0, "Fewer than 30 trades say little about the true win rate and payoff."),
        (fraction > 0.5, "This is more than half of the account. A small error in the statistics could be ruinous."),
        (kelly <= 0.0, "These statistics have no edge, so the size is zero."),
        (kelly > 0.0 && units == 0.0, "The size is zero: this share of the account does not buy the smallest unit."),
    ];
    report.warnings.extend(warnings.iter().filter(|warning| warning.0).map(|warning| warning.1.to_owned()));
    report.curves.push(growth(wins, payoff, kelly));
    Ok(report)
}

const MODES: [(&str, f64); 3] = [("Full", 1.0), ("Half", 0.5), ("Quarter", 0.25)];

fn growth(wins: f64, payoff: f64, kelly: f64) -> Curve {
    let at =
        |risked: f64| [risked, libm::expm1(wins * libm::log1p(payoff * risked) + (1.0 - wins) * libm::log1p(-risked))];
    let reach = if kelly > 0.0 { f64::min(2.3 * kelly, 0.99) } else { 0.25 };
    let curve = Curve::new("growth", "Growth a trade", "Share of the account at risk", Unit::Fraction(1), Unit::SHARE)
        .with("Growth", TraceStyle::Line, Tone::Own(0), Curve::steps(0.0, reach).map(at));
    MODES
        .iter()
        .filter(|_| kelly > 0.0)
        .fold(curve, |curve, (label, share)| curve.with(label, TraceStyle::Point, Tone::Text, [at(kelly * share)]))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    /// Kelly is 0.55 − 0.45 ÷ 1.5 = 25%, and half of that is 12,500 of the account.
    fn figures<const N: usize>(settings: &str, keys: [&str; N]) -> [f64; N] {
        let report = try_run("kelly-size", &[], settings).unwrap();
        keys.map(|key| value(&report, key))
    }

    #[test]
    fn each_asset_has_its_own_units_and_risk() {
        let keys = ["units", "position_value", "risk", "units_at_risk"];
        assert_all_close(&figures("price=420 stop=10", keys), &[29.0, 12_180.0, 290.0, 1250.0]);
        assert_all_close(&figures("asset=crypto price=50000 max_drawdown_pct=20", ["units", "risk"]), &[0.25, 2500.0]);
        assert_all_close(&figures("asset=forex price=1.1 stop=50", keys), &[0.11, 12_100.0, 55.0, 25.0]);
        assert_all_close(&figures("asset=futures price=5000 stop=40", keys), &[1.0, 250_000.0, 500.0, 25.0]);
    }

    #[test]
    fn costs_and_a_short_record_shrink_the_fraction() {
        assert_all_close(
            &figures("cost=25 trades=20 mode=full", ["payoff", "kelly", "fraction", "expectancy"]),
            &[1.0, 0.1, 0.04, 12.5],
        );
        assert!(refusal("kelly-size", &[], "cost=150").contains("takes all of the average win"));
    }

    #[test]
    fn warns_of_few_trades_large_sizes_and_no_size() {
        for (settings, words) in [
            ("trades=29", "Fewer than 30"),
            ("win_rate_pct=90 mode=full", "more than half"),
            ("win_rate_pct=10", "no edge"),
            ("price=1e6", "smallest unit"),
        ] {
            assert!(try_run("kelly-size", &[], settings).unwrap().warnings[0].contains(words));
        }
    }
}
