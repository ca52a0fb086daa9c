//! The table of twenty indicators, and the totals of its signs.

use super::indicators::Reading;
use crate::study::*;

const MARKETS: [(&str, &str, &str); 3] =
    [("bonds", "Bonds", "B"), ("equities", "Equities", "E"), ("dollar", "Dollar", "$")];

/// As things stood at `bar`.
pub fn add(cx: &Context, report: &mut Report, readings: &[Reading], bar: usize) {
    let mut signs = Vec::new();
    let mut row = |reading: &Reading| {
        let indicator = reading.indicator;
        let label = format!("{}{}", indicator.input.label, if indicator.yearly { ", yearly change" } else { "" });
        let name = if indicator.weight > 0.0 { format!("{label} (weight {})", indicator.weight) } else { label };
        let mut cells = vec![Cell::text(indicator.domain), Cell::text(name)];
        if let Some(([before, now], date)) =
            reading.series.as_ref().and_then(|series| cx.latest_release(indicator.input.key, series, bar))
        {
            let impact = indicator.impact.map(|sign| sign * Side::of(now - before).map_or(0, |side| side.sign() as i8));
            let written = MARKETS
                .iter()
                .zip(impact)
                .map(|(market, sign)| format!("{}{}", market.2, ["−", "=", "+"][(sign + 1) as usize]));
            let risk = match reading.rank.as_ref().map_or(f64::NAN, |rank| rank[bar]) {
                40.0.. => Cell::text("Low"),
                20.0.. => Cell::text("Medium"),
                0.0.. => Cell::text("High"),
                _ => Cell::Undefined("Its rank window is not full."),
            };
            let current = Cell::number(now, if indicator.yearly { Unit::Percent } else { Unit::Auto });
            let change = if before * now < 0.0 {
                Cell::Undefined("It crossed zero, so a percentage would mean nothing.")
            } else {
                Cell::change((now - before) / before.abs(), Unit::Fraction(1))
            };
            cells.extend([current, change, Cell::text(written.collect::<Vec<_>>().join(" ")), risk, date]);
            signs.push(impact);
        }
        cells.resize(7, Cell::Undefined("The input is missing, or has run out."));
        cells
    };
    let rows = readings.iter().map(&mut row).collect();
    report.table(
        "indicators",
        "Indicators",
        &["Category", "Indicator", "Current", "Change %", "Market impact", "Risk", "Updated"],
        rows,
    );
    for (sign, word, group) in
        [(1, "positive", "Signs in favour (rules of thumb)"), (-1, "negative", "Signs against (rules of thumb)")]
    {
        for (place, (key, label, _)) in MARKETS.into_iter().enumerate() {
            let count = signs.iter().filter(|impact| impact[place] == sign).count();
            report.figure(group, &format!("{key}_{word}"), label, Cell::number(count as f64, Unit::COUNT));
        }
    }
    report.notes.push(
        "Change % is relative to the figure before, also for a rate. \
         Market impact is what the last change is usually taken to mean for bonds (B), equities (E) and the dollar ($). \
         Risk is high in the worst fifth of an indicator's rank window, and medium in the next. Both are rules of thumb."
            .to_owned(),
    );
}
