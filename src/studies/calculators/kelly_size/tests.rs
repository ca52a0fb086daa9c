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

#[test]
fn a_raw_kelly_over_half_warns_in_any_mode() {
    let warnings = |settings: &str| try_run("kelly-size", &[], settings).unwrap().warnings;
    assert!(warnings("win_rate_pct=90 average_win=1000 price=100")[0].starts_with("Raw Kelly is over 50%"));
    assert!(warnings("win_rate_pct=69 price=100").is_empty());
}

#[test]
fn the_name_tells_the_kind_of_asset() {
    let kinds: [(Option<&str>, &[&str]); 7] = [
        (None, &["SPY", "AAPL", "CL", "LINK", "BRK-B", "prices"]),
        (Some("stock"), &["SPDR Gold Shares", "Bitcoin Futures ETF"]),
        (
            Some("crypto"),
            &["BTC-USD", "ETHUSDT-15m", "SHIB-USD", "BINANCE_SOLEUR, 60", "Bitcoin", "EURUSDT", "ETH_BTC"],
        ),
        (
            Some("forex"),
            &[
                "eurusd-1h",
                "USDJPY",
                "JPY=X",
                "USD_MXN Historical Data",
                "DEXUSEU",
                "EUR-USD",
                "USDCHF",
                "USDTRY",
                "GBPUSD",
            ],
        ),
        (Some("futures"), &["crude-futures-1h", "ES1!", "GC=F", "NQZ24", "FDAX1!", "BTC1!"]),
        (Some("commodity"), &["XAUUSD", "DCOILWTICO", "XAG-USD"]),
        (Some("index"), &["^GSPC", "S&P 500", "SPX"]),
    ];
    for (kind, names) in kinds {
        names.iter().for_each(|name| assert_eq!(super::asset::kind_of(name), kind, "{name}"));
    }
}

fn sized(name: &str, close: f64, settings: &str) -> crate::report::Report {
    run("kelly-size", &named(name, closes_of(&[close])), settings)
}

#[test]
fn the_default_stays_a_stock_and_warns_when_the_name_says_otherwise() {
    let (plain, auto) = (sized("BTC-USD", 50_000.0, ""), sized("BTC-USD", 50_000.0, "asset=auto"));
    assert_eq!([value(&plain, "units"), value(&auto, "units")], [0.0, 0.25]);
    assert!(plain.warnings[0].contains("is a coin, but it is sized as a stock"));
    assert!(auto.warnings.is_empty() && auto.notes == ["By its name, BTC-USD is a coin."]);
    assert!(sized("SPY", 500.0, "").warnings.is_empty() && sized("^GSPC", 5000.0, "").warnings.is_empty());
    assert!(sized("mine", 1.25, "stop=25").warnings[0].contains("250.00% of the account"));
}

#[test]
fn a_pair_gives_its_base_currency_and_its_pip_value() {
    for (name, close, settings, want) in [
        ("EURUSD", 1.25, "asset=auto", [0.1, 12_500.0, 10.0]),
        ("USDJPY", 150.0, "asset=forex", [0.12, 12_000.0, 1000.0 / 150.0]),
        ("USDCHF", 0.8, "asset=auto", [0.12, 12_000.0, 12.5]),
        ("EURUSD", 1.25, "asset=auto account_currency=EUR", [0.12, 12_000.0, 8.0]),
        // A euro is 1.25 dollars and 0.8 pounds, so ten pounds are 15.625 dollars.
        ("EURGBP", 0.8, "asset=auto price=1.25", [0.1, 12_500.0, 15.625]),
        ("USDJPY", 150.0, "asset=auto pip_value=7", [0.12, 12_000.0, 7.0]),
    ] {
        let report = sized(name, close, &format!("{settings} stop=25"));
        assert_all_close(&["units", "position_value", "pip_value"].map(|key| value(&report, key)), &want);
        assert_close(value(&report, "risk"), want[0] * want[2] * 25.0, 1e-12);
    }
    assert!(
        refusal("kelly-size", &[("", &named("EURGBP", closes_of(&[0.8])))], "asset=auto")
            .contains("one EUR costs in USD")
    );
}

#[test]
fn a_contracts_name_gives_its_terms_and_the_margin_is_a_share_of_its_value() {
    // 1,000 barrels, 50 and 5 dollars a point, and 25 euros a point.
    for (name, close, settings, want) in [
        ("crude-futures", 100.0, "asset=futures", [100_000.0, 10_000.0, 1.0]),
        ("ES1!", 5000.0, "asset=auto margin_pct=2", [250_000.0, 5000.0, 2.0]),
        ("MES1!", 5000.0, "asset=auto", [25_000.0, 2500.0, 5.0]),
        ("MES1!", 5000.0, "asset=auto margin=1000", [25_000.0, 1000.0, 12.0]),
        ("FDAX1!", 2000.0, "asset=auto tick_size=1 tick_value=25", [50_000.0, 5000.0, 2.0]),
    ] {
        let report = sized(name, close, settings);
        assert_all_close(&["contract_value", "margin", "units"].map(|key| value(&report, key)), &want);
    }
    assert!(
        refusal("kelly-size", &[("", &named("FDAX1!", closes_of(&[1.0])))], "asset=auto").starts_with("“tick_size”")
    );
    assert!(sized("mine", 100.0, "asset=futures").warnings[1].contains("more than the contract is worth"));
}

#[test]
fn an_index_counts_in_points() {
    let report = sized("SPX", 1000.0, "asset=auto point_value=5 stop=20");
    assert_all_close(&["units", "position_value", "risk"].map(|key| value(&report, key)), &[2.0, 10_000.0, 200.0]);
}
