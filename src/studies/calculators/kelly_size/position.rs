//! From a share of the account to units of an asset, and what they put at risk.

use super::settings::*;
use super::terms::Terms;
use crate::study::*;

/// Reports the position, and gives its units.
pub fn size(report: &mut Report, settings: &Settings, chart: Option<&Context>, fraction: f64) -> Result<f64> {
    let Terms { asset, noun, decimals, outlay, worth, step } = Terms::of(settings, chart, report)?;
    let account = settings.get(ACCOUNT);
    let scale = 10f64.powi(decimals.into());
    // The nudge keeps an exact fit from being rounded away.
    let within = |each: f64| (fraction * account / each * scale * (1.0 + 1e-12)).floor() / scale;
    let priced = |value: f64, unit: Unit| {
        Cell::measured(Some(value).filter(|value| value.is_finite()).ok_or("Type a price, or open a file."), unit)
    };
    let (units, stop) = (within(outlay), settings.get(STOP).map(|stop| stop * step));
    report.figure("Position", "asset", "Sized as", Cell::text(crate::text::sentence_case(asset)));
    report.figure("Position", "budget", "To spend", Cell::number(fraction * account, Unit::RATIO));
    report.figure("Position", "units", noun, priced(units, Unit::Fixed(decimals)));
    report.figure(
        "Position",
        "outlay",
        if asset == "futures" { "Margin used" } else { "Spent" },
        priced(units * outlay, Unit::RATIO),
    );
    report.figure("Position", "position_value", "Position value", priced(units * worth, Unit::RATIO));
    let risk = stop.or(settings.get(MAX_DRAWDOWN_PCT).map(|percent| worth * percent / 100.0)).map(|each| units * each);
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
        if units * stop > fraction * account * (1.0 + 1e-9) {
            report.warnings.push(format!(
                "The stop loses {} of the account, which is more than the fraction. Check the stop's unit, or take the size that risks the fraction.",
                Unit::SHARE.write(units * stop / account)
            ));
        }
        let cell = Cell::number(within(stop), Unit::Fixed(decimals));
        report
            .figure("Risk", "units_at_risk", "Size that risks the fraction", cell)
            .help("What Kelly's formula means. It may cost more than the account holds.");
    }
    Ok(units)
}
