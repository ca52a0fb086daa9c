use super::{greeks, model::Contract};
use crate::series::Series;
use crate::testing::*;
use proptest::prelude::*;

fn contracts() -> impl Strategy<Value = Contract> {
    let parts = (any::<bool>(), 70.0..140.0, 0.1..3.0, -0.02..0.1, 0.0..0.06, 0.1..0.9);
    parts.prop_map(|(call, strike, years, rate, dividend, volatility)| Contract {
        sign: if call { 1.0 } else { -1.0 },
        spot: 100.0,
        strike,
        years,
        rate,
        dividend,
        volatility,
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn puts_and_calls_keep_parity(c in contracts()) {
        let [call, put] = [1.0, -1.0].map(|sign| Contract { sign, ..c }.terms().price);
        assert_close(call - put, c.spot * (-c.dividend * c.years).exp() - c.strike * (-c.rate * c.years).exp(), 1e-12);
    }

    #[test]
    fn each_greek_is_the_slope_of_the_one_before(c in contracts()) {
        let of = |key: &str, c: Contract| if key == "price" { c.terms().price } else { (greeks::named(key).of)(&c.terms()) };
        type Nudge = fn(Contract, f64) -> Contract;
        let slopes: [(Nudge, &[[&str; 2]]); 6] = [
            (|c, by| Contract { spot: c.spot + by, ..c }, &[["delta", "price"], ["gamma", "delta"], ["speed", "gamma"]]),
            (|c, by| Contract { strike: c.strike + by, ..c }, &[["dual_delta", "price"], ["dual_gamma", "dual_delta"]]),
            (|c, by| Contract { years: c.years - by, ..c }, &[["theta", "price"], ["charm", "delta"], ["veta", "vega"], ["color", "gamma"]]),
            (|c, by| Contract { rate: c.rate + by, ..c }, &[["rho", "price"]]),
            (|c, by| Contract { dividend: c.dividend + by, ..c }, &[["epsilon", "price"]]),
            (|c, by| Contract { volatility: c.volatility + by, ..c }, &[["vega", "price"], ["vanna", "delta"], ["vomma", "vega"], ["vera", "rho"], ["zomma", "gamma"], ["ultima", "vomma"]]),
        ];
        for (nudge, pairs) in slopes {
            for [greek, base] in pairs {
                let slope = (of(base, nudge(c, 1e-5)) - of(base, nudge(c, -1e-5))) / 2e-5;
                prop_assert!((of(greek, c) - slope).abs() <= 1e-5 * slope.abs() + 1e-8, "{greek}");
            }
        }
    }

    #[test]
    fn both_solvers_find_the_volatility_again(c in contracts()) {
        prop_assume!(c.terms().vega > 1e-4);
        for newton in [true, false] {
            assert_close(c.implied(c.terms().price, newton).unwrap().0, c.volatility, 1e-8);
        }
    }

    #[test]
    fn the_tree_converges(c in contracts()) {
        for steps in [50, 500, 5000] {
            prop_assert!((c.binomial(steps).unwrap() - c.terms().price).abs() < 30.0 / steps as f64);
        }
    }
}

fn figure(settings: &str, key: &str) -> f64 {
    value(&try_run("option", &[], settings).unwrap(), key)
}

#[test]
fn a_price_far_out_of_the_money_keeps_its_digits() {
    let contract = "spot=100 strike=200 years=0.1 ";
    let price = figure(&format!("{contract} volatility_pct=20"), "price");
    assert!(price > 1e-29 && price < 1e-27, "{price}");
    assert_close(figure(&format!("{contract} market_price={price:e}"), "implied_volatility"), 0.2, 1e-10);
}

#[test]
fn time_and_rates_follow_their_conventions() {
    let dates = "valuation_date=2021-01-08 expiry=2021-01-15";
    assert_close(figure(dates, "years"), 7.0 / 365.0, 1e-15);
    assert_close(
        figure(&format!("{dates} days_per_year=252 hours_per_day=6.5 hours_left=3.25"), "years"),
        5.5 / 261.0,
        1e-15,
    );
    assert_close(figure("rate_pct=10 compounding=annual", "rate"), 1.1f64.ln(), 1e-15);
}

#[test]
fn the_chart_gives_spot_volatility_dividend_and_rate() {
    let closes: Vec<f64> = (0..400).map(|day| [100.0, 101.0][day % 2]).collect();
    let adjusted = closes.iter().enumerate().map(|(day, close)| close * if day < 200 { 0.98 } else { 1.0 }).collect();
    let (prices, yields) = (Series { adj_close: Some(adjusted), ..closes_of(&closes) }, closes_of(&[4.0; 400]));
    let report = try_run("option", &[("", &prices), ("yield", &yields)], "dividend_from_chart=true").unwrap();
    let volatility = 1.01f64.ln() * (20.0 / 19.0 * 365.0f64).sqrt();
    assert_all_close(
        &["spot", "volatility", "dividend", "rate"].map(|key| value(&report, key)),
        &[101.0, volatility, -0.98f64.ln(), 0.04],
    );
    assert!(value(&report, "volatility_parkinson").is_nan());
}

#[test]
fn times_of_day_count() {
    // 2024-01-02 is a Tuesday.
    for (settings, years) in [
        ("valuation_date=2024-01-02T10:00 expiry=2024-01-05T16:00", 3.25 / 365.0),
        ("valuation_date=2024-01-02T22:00 expiry=2024-01-03T04:00 hours_left=5", 0.25 / 365.0),
        ("valuation_date=2024-01-02T10:00 expiry=2024-01-02T16:00", 0.25 / 365.0),
        ("valuation_date=2024-01-02 expiry=2024-01-05T16:00", 3.0 / 365.0),
        ("valuation_date=2024-01-05T12:45 expiry=2024-01-08T16:00 days_per_year=252 hours_per_day=6.5", 1.5 / 261.0),
        ("valuation_date=2024-01-06T12:45 expiry=2024-01-08T16:00 days_per_year=252 hours_per_day=6.5", 1.0 / 261.0),
        ("valuation_date=2024-01-06T09:00 expiry=2024-01-08T12:00 days_per_year=252", 0.5 / 261.0),
    ] {
        assert_close(figure(settings, "years"), years, 1e-15);
    }
    assert!(refusal("option", &[], "valuation_date=2024-01-02T16:00 expiry=2024-01-02T10:00").contains("no time"));
    // The last of these bars ends at 15:00 UTC, which is 10:00 in New York.
    let hourly = spaced(closes_of(&[100.0; 3]), "2024-01-02T12:00", "1h");
    let report = run("option", &hourly, "volatility_pct=20 timezone=America/New_York expiry=2024-01-03T16:00");
    assert_close(value(&report, "years"), 1.25 / 365.0, 1e-15);
}

#[test]
fn a_year_of_weekdays_is_one_year() {
    assert_eq!(figure("valuation_date=2023-01-03 expiry=2024-01-03 days_per_year=252", "years"), 1.0);
}

#[test]
fn the_spot_is_any_price_of_the_last_bar_before_adjustment() {
    let bars = ohlc_of(&[[10.0, 20.0, 8.0, 14.0], [16.0, 26.0, 14.0, 22.0]]);
    let bars = Series { adj_close: Some(vec![7.0, 11.0].into()), ..bars };
    // Heikin-Ashi makes the first candle 12 to 13, and the second 12.5, 26, 12.5 and 19.5.
    for (source, spot) in [
        ("close", 22.0),
        ("hl2", 20.0),
        ("hlcc4", 21.0),
        ("oc2", 19.0),
        ("trend", 24.0),
        ("extreme", 26.0),
        ("ha_close", 19.5),
        ("ha_open", 12.5),
        ("ha_hl2", 19.25),
        ("hab_close", 20.5),
    ] {
        assert_close(value(&run("option", &bars, &format!("volatility_pct=20 source={source}")), "spot"), spot, 1e-14);
    }
    let report = try_run("option", &[("", &closes_of(&[5.0, 6.0])), ("source", &bars)], "volatility_pct=20").unwrap();
    assert_eq!(value(&report, "spot"), 22.0);
}

#[test]
fn a_currency_takes_its_ten_year_yield_by_name() {
    let prices = closes_of(&[100.0; 40]);
    let dollar = named("DGS10", closes_of(&[4.0; 40]));
    let yen = named("IRLTLT01JPM156N", spaced(closes_of(&[0.1, 0.5, 0.9]), "2020-12-01", "1mo"));
    let files = [("", &prices), ("", &dollar), ("", &yen)];
    let report =
        |currency: &str| try_run("option", &files, &format!("volatility_pct=20 rate_pct=1 {currency}")).unwrap();
    // The chart ends on 12 February, when January's average is the last that is whole.
    assert_all_close(
        &["", "currency=USD", "currency=jpy"].map(|each| value(&report(each), "rate")),
        &[0.01, 0.04, 0.005],
    );
    assert!(report("").notes[0].contains("DGS10, set “currency” to USD"));
    assert!(refusal("option", &files, "volatility_pct=20 currency=GBP").contains("IRLTLT01GBM156N"));
    assert!(refusal("option", &[], "currency=USD").starts_with("“currency”"));
}

#[test]
fn range_estimators_match_arithmetic() {
    let report = run("option", &ohlc_of(&[[100.0, 110.0, 100.0, 100.0]; 30]), "volatility_pct=20");
    let squares = [1.0 / (4.0 * 2f64.ln()), 0.5, 1.0, 1.0 - 0.34 / (1.34 + 21.0 / 19.0)];
    let found = ["parkinson", "garman_klass", "rogers_satchell", "yang_zhang"]
        .map(|key| value(&report, &format!("volatility_{key}")));
    assert_all_close(&found, &squares.map(|share| 1.1f64.ln() * (share * 365.0).sqrt()));
}

#[test]
fn impossible_contracts_are_refused_by_name() {
    for settings in
        ["years=0", "strike=-1", "volatility_pct=0", "market_price=100", "expiry=2020-01-01 valuation_date=2020-01-01"]
    {
        let message = refusal("option", &[], settings);
        assert!(message.starts_with(&format!("“{}”", settings.split('=').next().unwrap())), "{message}");
    }
}
