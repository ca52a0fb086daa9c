//! From a share of the account to units of an asset, and what they put at risk.

use crate::studies::frame::*;

const LOT: f64 = 100_000.0;

/// Reports the position, and gives its units.
pub fn size(report: &mut Report, settings: &Settings, chart: Option<&Context>, fraction: f64) -> Result<f64> {
    let (asset, account) = (settings.choice("asset"), settings.number("account"));
    let price = settings.maybe("price").or(chart.map(|chart| chart.bars.raw_close.latest())).unwrap_or(f64::NAN);
    if price <= 0.0 {
        return Err(Error::at("price", "must be typed, because the chart's last price is not above zero."));
    }
    // What a unit is called, its decimals, what it ties up, what it is worth, and what one step of the stop loses on it.
    let (noun, decimals, outlay, worth, step) = match asset {
        "stock" => ("Shares", 0, price, price, 1.0),
        "crypto" => ("Coins", 8, price, price, 1.0),
        "forex" => ("Lots of 100,000", 2, LOT * price, LOT * price, settings.number("pip_value")),
        _ => {
            let tick = settings.number("tick_value");
            ("Contracts", 0, settings.number("margin"), price / settings.number("tick_size") * tick, tick)
        }
    };
    let scale = 10f64.powi(decimals.into());
    // The nudge keeps an exact fit from being rounded away.
    let within = |each: f64| (fraction * account / each * scale * (1.0 + 1e-12)).floor() / scale;
    let priced = |value: f64, unit: Unit| {
        Cell::measured(Some(value).filter(|value| value.is_finite()).ok_or("Type a price, or open a file."), unit)
    };
    let (units, stop) = (within(outlay), settings.maybe("stop").map(|stop| stop * step));
    report.figure("Position", "budget", "To spend", Cell::number(fraction * account, Unit::RATIO));
    report.figure("Position", "units", noun, priced(units, Unit::Fixed(decimals)));
    report.figure(
        "Position",
        "outlay",
        if asset == "futures" { "Margin used" } else { "Spent" },
        priced(units * outlay, Unit::RATIO),
    );
    report.figure("Position", "position_value", "Position value", priced(units * worth, Unit::RATIO));
    let risk =
        stop.or(settings.maybe("max_drawdown_pct").map(|percent| worth * percent / 100.0)).map(|each| units * each);
    let at_risk = |of: f64, unit: Unit| {
        risk.map_or(Cell::Undefined("Give a stop, or the worst drawdown."), |risk| priced(risk / of, unit))
    };
    report.figure(
        "Risk",
        "risk",
        if stop.is_some() { "Lost at the stop" } else { "Lost in the worst drawdown" },
        at_risk(1.0, Unit::RATIO),
    );
    report.figure("Risk", "risk_share", "Of the account", at_risk(account, Unit::SHARE));
    if let Some(stop) = stop {
        let cell = Cell::number(within(stop), Unit::Fixed(decimals));
        report
            .figure("Risk", "units_at_risk", "Size that risks the fraction", cell)
            .help("What Kelly's formula means. It may cost more than the account holds.");
    }
    Ok(units)
}
