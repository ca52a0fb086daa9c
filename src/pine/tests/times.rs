use crate::pine::testing::{failure, number, text, try_script};
use crate::series::calendar::{self, DAY, HOUR, MINUTE, at};
use crate::series::{Interval, Series};
use crate::testing::{closes_of, plot, spaced, weekdays};

fn values(lines: &str, series: &Series, settings: &str) -> Vec<f64> {
    let (before, last) = lines.rsplit_once('\n').unwrap_or(("", lines));
    plot(&try_script(&format!("{before}\nplot({last}, title = 'it')"), series, settings).unwrap(), "it").to_vec()
}

fn label(time: f64) -> String {
    if time.is_nan() { "na".to_owned() } else { calendar::label(time as i64, false) }
}

fn every(interval: &str, start: &str, bars: usize) -> Series {
    spaced(closes_of(&vec![1.0; bars]), start, interval)
}

/// Thirteen bars a day from 09:30 to 16:00, on the ten weekdays from Monday, 2021-01-04.
fn stock() -> Series {
    let days = (0..12).filter(|day| day % 7 < 5).map(|day| at("2021-01-04T09:30") + day * DAY);
    let time = days.flat_map(|open| (0..13).map(move |bar| open + bar * 30 * MINUTE)).collect();
    Series { time, interval: Interval::Clock(30 * MINUTE), ..closes_of(&[1.0; 130]) }
}

#[test]
fn timestamps_are_read_in_every_form() {
    for (arguments, want) in [
        ("'2020-02-20'", "2020-02-20"),
        ("'2020 02 20'", "2020-02-20"),
        ("'2020-02-20T15:30:00+01:00'", "2020-02-20 14:30"),
        ("'2020-02-20T15:30:01.25Z'", "2020-02-20 15:30:01.25"),
        ("'Thu, 20 Feb 2020 15:30 -0530'", "2020-02-20 21:00"),
        ("'1 Sept 2020 3:00 PM CST'", "2020-09-01 21:00"),
        ("'2020-02-20:05:00'", "2020-02-20 05:00"),
        ("'February 20, 2020 15:30 GMT+3'", "2020-02-20 12:30"),
        ("2020, 14, 30, 25, 0", "2021-03-03 01:00"),
        ("'America/New_York', 2020, 7, 1, 9, 30", "2020-07-01 13:30"),
        ("'UTC-3', 2020, 7, 1", "2020-07-01 03:00"),
    ] {
        assert_eq!(label(number(&format!("timestamp({arguments})"))), want, "{arguments}");
    }
    assert_eq!(number("timestamp(12020, 1, 1) - timestamp(2020, 1, 1)"), (25 * 146_097 * DAY) as f64);
    assert!(failure("plot(timestamp('soon'))").contains("“soon” is no date"));
    assert!(failure("plot(hour(time, 'Mars'))").contains("“Mars” is no time zone"));
}

#[test]
fn a_timestamp_is_a_default_that_can_be_set() {
    let (series, zone) = (closes_of(&[1.0]), "timezone=Asia/Tokyo");
    for (arguments, default, set) in [
        ("2020, 1, 2, 0, 0", "2020-01-01 15:00", "2021-01-01 03:00"),
        ("syminfo.timezone, 2020, 1, 2, 0, 0", "2020-01-01 15:00", "2021-01-01 03:00"),
        ("'GMT+1', 2020, 1, 2, 0, 0", "2020-01-01 23:00", "2021-01-01 12:00"),
        ("'2 Jan 2020'", "2020-01-02", "2021-01-01 12:00"),
    ] {
        let lines = format!("//@version=4\nstart = input(timestamp({arguments}), type = input.time)\nstart");
        assert_eq!(label(values(&lines, &series, zone)[0]), default);
        assert_eq!(label(values(&lines, &series, &format!("{zone} input.start=2021-01-01T12:00"))[0]), set);
    }
}

#[test]
fn a_daily_bar_runs_from_midnight_in_the_zone() {
    let days = every("1d", "2021-03-13", 3);
    let of = |lines| values(lines, &days, "timezone=America/New_York");
    assert_eq!(label(of("time")[0]), "2021-03-13 05:00");
    assert_eq!(of("(time_close - time) / 3600000"), [24.0, 23.0, 24.0]);
    assert_eq!(of("dayofmonth * 100 + hour + dayofweek * 10"), [1370.0, 1410.0, 1520.0]);
    assert_eq!(of("weekofyear"), [10.0, 10.0, 11.0]);
    assert_eq!(of("hour(time, 'UTC')"), [5.0, 5.0, 4.0]);
    assert_eq!(label(of("time_tradingday")[0]), "2021-03-13");
    assert_eq!(label(of("timenow")[0]), "2021-03-16 04:00");
}

#[test]
fn periods_follow_the_symbols_hours() {
    // Wednesday at 11:00.
    for (lines, want) in [
        ("time('60')", "2021-01-06 10:30"),
        ("time_close('240')", "2021-01-06 13:30"),
        ("time('D')", "2021-01-06 09:30"),
        ("time_close('D')", "2021-01-06 16:00"),
        ("time('W')", "2021-01-04 09:30"),
        ("time_close('W')", "2021-01-08 16:00"),
        ("time_close('M')", "2021-01-29 16:00"),
        ("time('3D')", "2021-01-06 09:30"),
        ("time_close('3D')", "2021-01-08 16:00"),
        ("time('', bars_back = 4)", "2021-01-05 15:30"),
        ("time('', 4)", "2021-01-05 15:30"),
        ("time('', '', -10)", "2021-01-07 09:30"),
        ("time('D', timeframe_bars_back = 2)", "2021-01-04 09:30"),
        ("time('D', timeframe_bars_back = 3)", "na"),
        ("time('D', timeframe_bars_back = -3)", "2021-01-11 09:30"),
        ("time('D', '1000-1200')", "2021-01-06 10:00"),
        ("time_close('W', '1000-1200:234')", "2021-01-06 12:00"),
    ] {
        assert_eq!(label(values(lines, &stock(), "")[29]), want, "{lines}");
    }
    let bars = |test: &str| -> Vec<usize> {
        let values = values(&format!("{test} ? 1 : 0"), &stock(), "");
        (0..70).filter(|&bar| values[bar] == 1.0).collect()
    };
    assert_eq!(bars("timeframe.change('D')"), [13, 26, 39, 52, 65]);
    assert_eq!(bars("timeframe.change('W')"), [65]);
    assert_eq!(bars("session.isfirstbar"), [0, 13, 26, 39, 52, 65]);
    assert_eq!(bars("session.islastbar"), [12, 25, 38, 51, 64]);
    let fridays = values("time_close == time_close('W') ? 1 : 0", &weekdays(closes_of(&[1.0; 6])), "");
    assert_eq!(fridays, [0.0, 0.0, 0.0, 0.0, 1.0, 0.0]);
}

#[test]
fn sessions_have_days_zones_and_nights() {
    // A week from Sunday.
    let week = every("1h", "2021-01-03", 168);
    let hours = |version: u8, arguments: &str| -> Vec<i64> {
        let times = values(&format!("//@version={version}\ntime('60', {arguments})"), &week, "");
        times.iter().filter(|time| !time.is_nan()).map(|&time| (time as i64 - at("2021-01-03")) / HOUR).collect()
    };
    assert_eq!(hours(6, "'0900-1100,2300-0000:1'"), [9, 10, 23]);
    assert_eq!(hours(6, "'2200-0200:2'"), [22, 23, 24, 25]);
    assert_eq!(hours(6, "'1700-1700:2'"), Vec::from_iter(17..41));
    assert_eq!(hours(6, "'0900-1000:1', 'UTC-5'"), [14]);
    assert_eq!(
        [hours(5, "'0000-0000'").len(), hours(4, "'0000-0000'").len(), hours(4, "'24x7'").len()],
        [168, 120, 168]
    );
    assert!(failure("plot(time('D', '9-5'))").contains("“9-5” is no session"));
    assert!(failure("plot(time('fortnight'))").contains("“fortnight” is no timeframe"));
}

#[test]
fn timeframes_are_written_as_each_version_does() {
    assert_eq!([text("timeframe.period"), text("//@version=3\nperiod")], ["1D", "D"]);
    assert_eq!(values("timeframe.isminutes ? timeframe.multiplier : 0", &every("4h", "2021-01-04", 2), ""), [240.0; 2]);
    assert_eq!(number("timeframe.in_seconds('2M')"), 5_256_006.0);
    for (seconds, want) in [(0, "1S"), (2, "5S"), (61, "2"), (604_799, "7D"), (604_800, "1W"), (40_000_000, "12M")] {
        assert_eq!(text(&format!("timeframe.from_seconds({seconds})")), want);
    }
}

#[test]
fn the_symbol_comes_from_its_settings() {
    for (settings, test) in [
        ("symbol=AMEX:SPY", "syminfo.prefix + syminfo.ticker + syminfo.type == 'AMEXSPYstock' and na(syminfo.sector)"),
        ("symbol=EURUSD", "syminfo.type == 'forex' and syminfo.currency == currency.USD"),
        ("symbol=ETHUSDT_15m", "syminfo.basecurrency + syminfo.currency + syminfo.type == 'ETHUSDTcrypto'"),
        ("symbol=ES1! tick=0.25", "syminfo.root == 'ES' and syminfo.minmove == 25 and syminfo.pricescale == 100"),
        ("tick=0.25", "str.tostring(1.4, format.mintick) == '1.50' and math.round_to_mintick(-0.9) == -1"),
    ] {
        assert_eq!(values(&format!("{test} ? 1 : 0"), &closes_of(&[1.0]), settings), [1.0], "{test}");
    }
}
