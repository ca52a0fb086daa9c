//! The strength of the eight major currencies.

mod settings;
mod rates;

use crate::study::*;
use crate::ta::{Atr, Covariance, Delay, Deviation};
use crate::text;
use rates::{CURRENCIES, USD};
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "currency-strength",
    title: "Currency strength",
    family: Family::Macro,
    summary: "Ranks the eight majors, and finds the best pairs (ACSM)",
    help: "On the dollar price of each currency: 0.5 × its change in percent, plus 0.3 × its z-score, plus 0.2 × that \
           change over its ATR in percent. The dollar's reading is minus the mean of the others'. It takes pair \
           files, whose names give the direction, currency futures (6E1!, 6J=F), or one table of rates per unit of some currency, such as the ECB's. \
           A cross scores the difference of its two readings, and a dollar pair the other currency's own. The alert \
           levels and the correlation window are this project's own.",
    settings: &[
        &METHOD,
        &SHOWN,
        &LENGTH,
        &Z_LENGTH,
        &QUOTED_PER,
        &ATR_LENGTH,
        &CORRELATION_LENGTH,
        &ALERT_LEVEL,
        &EXTREME_LEVEL,
    ],
    inputs: &[],
    assets: Some(Assets {
        wants: |series| rates::quote_of(&series.label).is_some(),
        sample: "euro-rates",
        takes_latecomers: |_| false,
    }),
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Strength", Unit::RATIO).weighing(2.4);
const BEST_PAIRS: usize = 8;

/// A currency's place in `CURRENCIES`, and its reading at each bar.
type Strength = (usize, Column);

fn strength(cx: &Context, price: &Bars) -> Column {
    let (mut earlier, mut window, mut atr) =
        (Delay::new(cx.get(LENGTH)), Deviation::new(cx.get(Z_LENGTH)), Atr::new(cx.get(ATR_LENGTH)));
    let method = cx.get(METHOD);
    let read = |bar: Bar| {
        let (change, z_score, range) = (
            100.0 * (bar.close / earlier.next(bar.close) - 1.0),
            window.z_score(bar.close),
            100.0 * atr.next(&bar) / bar.close,
        );
        let adjusted = if range == 0.0 && !change.is_nan() { 0.0 } else { change / range };
        match method {
            "momentum" => change,
            "z_score" => z_score,
            "volatility_adjusted" => adjusted,
            _ => 0.5 * change + 0.3 * z_score + 0.2 * adjusted,
        }
    };
    price.iter().map(read).collect()
}

fn run(cx: &Context) -> Result<Report> {
    let prices = rates::dollar_prices(cx)?;
    let bars = &prices[0].1;
    Context::new(cx.job, bars).need((cx.get(LENGTH) + 1).max(cx.get(Z_LENGTH)).max(cx.get(ATR_LENGTH)))?;
    let mut report = Report { bars: Some(bars.clone()), ..Report::default() };
    let mut all: Vec<Strength> = prices.iter().map(|(currency, price)| (*currency, strength(cx, price))).collect();
    let dollar = (0..bars.len())
        .map(|bar| -composite::weighted_mean(all.iter().map(|(_, strength)| (1.0, strength[bar])))[0])
        .collect();
    all.push((USD, dollar));
    all.sort_by_key(|(currency, _)| *currency);
    let absent: Vec<&str> = (0..CURRENCIES.len())
        .filter(|currency| all.iter().all(|(other, _)| other != currency))
        .map(|currency| CURRENCIES[currency])
        .collect();
    let is_chosen = |currency: usize| cx.get(SHOWN).is_empty() || cx.get(SHOWN).contains(CURRENCIES[currency]);
    all.retain(|(currency, _)| is_chosen(*currency));
    if all.is_empty() {
        return Err(Error::at(
            "currencies",
            format!("has none with a rate: there is none for {}.", text::list(absent, "or")),
        ));
    }

    // The dollar has no price of its own, and alone it is shown with all that it is measured against.
    let is_alone = matches!(all[..], [(USD, _)]);
    for (currency, price) in prices.iter().filter(|(currency, _)| is_alone || is_chosen(*currency)) {
        let (name, rebased) = (CURRENCIES[*currency], price.close.map(|close| 100.0 * close / price.close[0]));
        report
            .plot(Pane::ASSETS, &format!("price_{name}"), &format!("{name}USD"), rebased)
            .tone(Tone::Own(*currency as u8))
            .stroke(Stroke::Thin);
    }
    report.level(PANE, 0.0);
    for (currency, strength) in &all {
        let name = CURRENCIES[*currency];
        report.plot(PANE, name, name, strength.clone()).tone(Tone::Own(*currency as u8)).stroke(Stroke::Thin);
        record_alerts(cx, &mut report, name, strength);
    }
    report.figure("Now", "as_of", "As of", Cell::time(bars, bars.len() - 1));
    tabulate(cx, &mut report, &all);
    if !absent.is_empty() {
        report.warnings.push(format!(
            "There is no rate for {}, so the dollar's reading rests on {} of the 7 currencies.",
            text::list(absent, "or"),
            prices.len()
        ));
    }
    Context::new(cx.job, bars).warn_unless_daily(&mut report);
    Ok(report)
}

fn record_alerts(cx: &Context, report: &mut Report, currency: &str, strength: &Column) {
    let (level, extreme, first) = (cx.get(ALERT_LEVEL), cx.get(EXTREME_LEVEL), report.events.len());
    // Each is armed again when the reading is back within half its level.
    let beyond = |size: f64, level: f64, held: bool| size > if held { level / 2.0 } else { level };
    alerts::alert(report, PANE, ("strong", "Strong", Tone::Up), None, strength, |bar, held| {
        beyond(strength[bar], level, held)
    });
    alerts::alert(report, PANE, ("weak", "Weak", Tone::Down), None, strength, |bar, held| {
        beyond(-strength[bar], level, held)
    });
    alerts::alert(report, PANE, ("extreme", "Extreme", Tone::Text), Some(Glyph::Diamond), strength, |bar, held| {
        beyond(strength[bar].abs(), extreme, held)
    });
    report.events[first..].iter_mut().for_each(|event| currency.clone_into(&mut event.detail));
}

fn tabulate(cx: &Context, report: &mut Report, all: &[Strength]) {
    let mut ranking: Vec<(&str, f64)> =
        all.iter().map(|(currency, strength)| (CURRENCIES[*currency], strength.latest())).collect();
    let mut pairs: Vec<(String, f64)> = Vec::new();
    for (place, &(base, first)) in ranking.iter().enumerate() {
        let score = |quote: &str, second: f64| {
            if quote == "USD" {
                first
            } else if base == "USD" {
                -second
            } else {
                first - second
            }
        };
        pairs.extend(
            ranking[place + 1..].iter().map(|&(quote, second)| (format!("{base}{quote}"), score(quote, second))),
        );
    }
    ranking.sort_by(|a, b| b.1.total_cmp(&a.1));
    pairs.sort_by(|a, b| b.1.abs().total_cmp(&a.1.abs()));
    report.figure("Now", "strongest", "Strongest", Cell::text(ranking[0].0));
    report.figure("Now", "weakest", "Weakest", Cell::text(ranking[ranking.len() - 1].0));
    report.table(
        "ranking",
        "Ranking",
        &["Currency", "Strength"],
        ranking.iter().map(|&(name, reading)| vec![Cell::text(name), Cell::change(reading, Unit::RATIO)]).collect(),
    );
    if pairs.is_empty() {
        return;
    }
    let pair = |(name, score): &(String, f64)| {
        vec![
            Cell::text(name),
            Cell::text(if *score >= 0.0 { "Buy" } else { "Sell" }),
            Cell::number(score.abs(), Unit::RATIO),
        ]
    };
    report.table("pairs", "Best pairs", &["Pair", "Side", "Score"], pairs.iter().take(BEST_PAIRS).map(pair).collect());

    let length = cx.get(CORRELATION_LENGTH);
    let correlation = |a: &Column, b: &Column| {
        let mut window = Covariance::new(length);
        let recent = a.iter().zip(b.iter()).skip(a.len().saturating_sub(length));
        Cell::change(recent.map(|(&a, &b)| window.next(a, b).correlation).fold(f64::NAN, |_, last| last), Unit::RATIO)
    };
    let headings: Vec<&str> =
        ["Currency"].into_iter().chain(all.iter().map(|(currency, _)| CURRENCIES[*currency])).collect();
    let row = |(currency, own): &Strength| {
        [Cell::text(CURRENCIES[*currency])]
            .into_iter()
            .chain(all.iter().map(|(_, other)| correlation(own, other)))
            .collect()
    };
    report.table("correlations", "Correlation of the readings", &headings, all.iter().map(row).collect());
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    use crate::report::Cell;

    const SHORT: &str = "length=1 z_length=2 atr_length=1";

    #[test]
    fn a_pairs_name_gives_its_direction() {
        // The euro gains 25%, which is a fifth of its new price. The yen loses half, which is all of its new price.
        let (euro, yen) =
            (named("EURUSD=X", closes_of(&[1.0, 1.25])), named("USD_JPY Historical Data", closes_of(&[100.0, 200.0])));
        let report = try_run("currency-strength", &[("", &euro), ("", &yen)], SHORT).unwrap();
        let (euro, yen) = (12.5 + 0.3 + 0.2 * 1.25, -25.0 - 0.3 - 0.2 * 0.5);
        assert_all_close(&["EUR", "JPY", "USD"].map(|name| plot(&report, name)[1]), &[euro, yen, -(euro + yen) / 2.0]);
        let pairs: Vec<_> = report.tables[1].rows.iter().map(|row| (row[0].clone(), row[1].clone())).collect();
        assert_eq!(pairs, ["EURJPY", "USDJPY", "EURUSD"].map(|pair| (Cell::text(pair), Cell::text("Buy"))));
        assert_close(report.tables[1].rows[1][2].value().unwrap(), -yen, 1e-12);
    }

    #[test]
    fn a_table_is_per_unit_of_one_currency() {
        let (dollars, pounds) = (named("USD", closes_of(&[1.0, 1.1])), named("GBP", closes_of(&[1.0, 0.5])));
        let files = [("", &dollars), ("", &pounds)];
        let report = try_run("currency-strength", &files, &format!("{SHORT} method=momentum quoted_per=EUR")).unwrap();
        assert_all_close(&["EUR", "GBP"].map(|name| plot(&report, name)[1]), &[10.0, 120.0]);
        assert!(refusal("currency-strength", &files, SHORT).starts_with("“quoted_per”"));
    }

    #[test]
    fn a_choice_of_currencies_narrows_what_is_shown_and_changes_no_reading() {
        let files = [("EURUSD", 1.25), ("GBPUSD", 1.5), ("AUDUSD", 0.85)]
            .map(|(name, now)| named(name, closes_of(&[1.0, 1.0, now])));
        let files = files.each_ref().map(|file| ("", file));
        let report =
            try_run("currency-strength", &files, &format!("{SHORT} method=momentum currencies=usd,EUR")).unwrap();
        assert_eq!(report.plots().map(|plot| plot.0).collect::<Vec<_>>(), ["price_EUR", "EUR", "USD"]);
        assert_all_close(&["EUR", "USD"].map(|name| plot(&report, name)[2]), &[25.0, -(25.0 + 50.0 - 15.0) / 3.0]);
        assert_eq!(report.tables.iter().map(|table| table.rows.len()).collect::<Vec<_>>(), [2, 1, 2]);
        assert_eq!(report.events.iter().map(|event| &event.detail).collect::<Vec<_>>(), ["EUR", "EUR", "USD", "USD"]);
        for settings in ["currencies=JPY", "currencies=EUR,XYZ", "currencies=,"] {
            assert!(refusal("currency-strength", &files, &format!("{SHORT} {settings}")).starts_with("“currencies”"));
        }
    }

    #[test]
    fn a_currency_future_is_its_price_in_dollars() {
        let (euro, yen) = (named("CME_6E1!, 1D", closes_of(&[1.0, 1.25])), named("6J=F", closes_of(&[0.01, 0.005])));
        let report =
            try_run("currency-strength", &[("", &euro), ("", &yen)], &format!("{SHORT} method=momentum")).unwrap();
        assert_all_close(&["EUR", "JPY"].map(|name| plot(&report, name)[1]), &[25.0, -50.0]);
    }
}
