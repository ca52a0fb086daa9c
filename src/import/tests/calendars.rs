//! Zones, clock changes and eras.

use super::*;
use crate::series::Zone;
use crate::series::calendar::{self, DAY, HOUR, MINUTE, Millis, at};

fn times_of(stamps: impl IntoIterator<Item = String>) -> Vec<Millis> {
    let text = stamps.into_iter().fold("Time,Close\n".to_owned(), |text, stamp| text + &stamp + ",1\n");
    import(text, &ImportOptions::default()).series.unwrap()[0].time.to_vec()
}

/// The days of a year, but for those of the week that are `off`, from Monday as 0.
fn year(off: &[i64]) -> Vec<Millis> {
    (0..365).map(|day| at("2023-01-01") + day * DAY).filter(|&day| !off.contains(&calendar::weekday(day))).collect()
}

/// The days as Unix times, stamped when the clocks of `zone` show `clock` from their midnight.
fn stamped(days: &[Millis], zone: &str, clock: Millis) -> Vec<Millis> {
    days.iter().map(|day| Zone::named(zone).unwrap().instant(day + clock)).collect()
}

fn read_back(instants: &[Millis]) -> Vec<Millis> {
    times_of(instants.iter().map(|time| (time / 1000).to_string()))
}

#[test]
fn daily_bars_keep_their_day_in_every_zone() {
    let zones = "Pacific/Auckland Australia/Sydney Asia/Kathmandu Asia/Tokyo Asia/Shanghai Asia/Kolkata Asia/Dubai Europe/Moscow \
        Europe/Athens Europe/Berlin Europe/London America/Sao_Paulo America/New_York Pacific/Honolulu";
    let midnights = zones.split_whitespace().map(|zone| (zone, 0));
    let evenings = [("America/New_York", -7 * HOUR), ("America/Chicago", -7 * HOUR), ("America/New_York", -5 * HOUR)];
    let own_days = [9 * HOUR + 30 * MINUTE, 16 * HOUR, 17 * HOUR, 19 * HOUR].map(|clock| ("America/New_York", clock));
    let days = year(&[5, 6]);
    for (zone, clock) in midnights.chain(evenings).chain(own_days).chain([("Australia/Sydney", 10 * HOUR)]) {
        let instants = stamped(&days, zone, clock);
        assert_eq!(read_back(&instants), days, "{zone} {clock}");
        assert_eq!(times_of(instants.iter().rev().map(|&time| calendar::label(time, true))), days, "{zone} {clock}");
    }
}

#[test]
fn other_trading_weeks_keep_their_days() {
    for (off, zone, clock) in [
        (&[][..], "Asia/Shanghai", 0),
        (&[], "Europe/London", 0),
        (&[], "Europe/Berlin", 0),
        (&[], "UTC", 12 * HOUR),
        (&[], "UTC", DAY - 1000),
        (&[4, 5], "Asia/Riyadh", 0),
        (&[4, 5], "Asia/Riyadh", 10 * HOUR),
        (&[5], "Europe/Athens", 0),
    ] {
        assert_eq!(read_back(&stamped(&year(off), zone, clock)), year(off), "{zone} {clock}");
    }
    let written =
        |off, shift: Millis, clock: &str| times_of(year(off).iter().map(|day| calendar::iso_date(day + shift) + clock));
    assert_eq!(written(&[4, 5], 0, "T17:00+03:00"), year(&[4, 5]));
    assert_eq!(written(&[5, 6], -DAY, "T17:00-05:00"), year(&[5, 6]));
    assert_eq!(written(&[], -DAY, "T19:00-05:00"), year(&[]));
    assert_eq!(written(&[], 0, " 16:00"), year(&[]));
    assert_eq!(read_back(&stamped(&year(&[5, 6]), "Australia/Adelaide", 0)), year(&[5, 6]));
    assert_mentions(&notes("Time,X\n2024-01-14T15:00Z,1\n2024-01-15T15:00Z,2\n"), &["2024-01-14 15:00 is 2024-01-15"]);
}

#[test]
fn weeks_and_months_keep_their_day() {
    let [mondays, fridays] = [year(&[1, 2, 3, 4, 5, 6]), year(&[0, 1, 2, 3, 5, 6])];
    let starts: Vec<Millis> = (0..14).map(|month| calendar::start_of_month(2022 * 12 + month)).collect();
    let ends: Vec<Millis> = starts.iter().map(|start| start - DAY).collect();
    for days in [&mondays, &fridays, &starts, &ends] {
        for zone in ["Asia/Tokyo", "Europe/Berlin", "Europe/London", "America/New_York"] {
            assert_eq!(&read_back(&stamped(days, zone, 0)), days, "{zone}");
        }
    }
    let last_weekdays: Vec<Millis> = ends.iter().map(|&end| end - (calendar::weekday(end) - 4).max(0) * DAY).collect();
    for days in [fridays, last_weekdays] {
        assert_eq!(read_back(&stamped(&days, "America/New_York", 16 * HOUR)), days);
    }
}

#[test]
fn the_hour_that_comes_twice_is_kept_where_the_zone_is_named() {
    for (name, written, from) in [
        ("America/New_York", "US/Eastern", "2023-11-05T03:00"),
        ("America/Chicago", "CT", "2023-11-05T03:00"),
        ("Europe/Berlin", "Europe/Berlin", "2023-10-28T22:00"),
        ("Australia/Sydney", "Australia/Sydney", "2023-04-01T12:00"),
    ] {
        for step in [HOUR, 15 * MINUTE] {
            let instants: Vec<Millis> = (0..6 * HOUR / step).map(|bar| at(from) + bar * step).collect();
            let stamp =
                |&time: &Millis| format!("{} {written}", calendar::label(Zone::named(name).unwrap().wall(time), true));
            assert_eq!(times_of(instants.iter().map(stamp)), instants, "{name}");
            assert_eq!(times_of(instants.iter().rev().map(stamp)), instants, "{name}");
        }
    }
    let local = "Time,X\n2023-10-29 01:00,1\n2023-10-29 02:00,2\n2023-10-29 02:00,3\n2023-10-29 03:00,4\n";
    assert_mentions(&notes(local), &["The hour from 2023-10-29 02:00 comes twice", "in UTC or with offsets"]);
    assert!(!notes(local.replace("10-29", "10-25")).contains("twice"));
}

#[test]
fn years_of_other_eras() {
    for (header, cells, want) in [
        ("日期", ["113/02/29", "113/03/01"], ["2024-02-29", "2024-03-01"]),
        ("日期", ["99/12/31", "100/01/03"], ["2010-12-31", "2011-01-03"]),
        ("日期", ["民國112年3月13日", "民國112年3月14日"], ["2023-03-13", "2023-03-14"]),
        ("日期", ["1120313", "1120314"], ["2023-03-13", "2023-03-14"]),
        ("年月", ["112/03", "112年4月"], ["2023-03-01", "2023-04-01"]),
        ("民國", ["97/02/29", "97/03/03"], ["2008-02-29", "2008-03-03"]),
        ("Date", ["29/02/2567", "01/03/2567"], ["2024-02-29", "2024-03-01"]),
        ("Date", ["2566-03-13", "2566-03-14"], ["2023-03-13", "2023-03-14"]),
        ("Date", ["25660313", "25660314"], ["2023-03-13", "2023-03-14"]),
        ("Year", ["2565", "2566"], ["2022-01-01", "2023-01-01"]),
        ("วันที่", ["13 มี.ค. 66", "14 กุมภาพันธ์ พ.ศ. 2567"], ["2023-03-13", "2024-02-14"]),
        ("วันที่", ["13/03/66", "14/03/66"], ["2023-03-13", "2023-03-14"]),
        ("基準日", ["S64.1.6", "H1.1.9"], ["1989-01-06", "1989-01-09"]),
        ("基準日", ["H31.4.26", "R1.5.7"], ["2019-04-26", "2019-05-07"]),
        ("日付", ["平成31年4月", "令和元年5月"], ["2019-04-01", "2019-05-01"]),
        ("Date", ["H1 2020", "H2 2020"], ["2020-01-01", "2020-07-01"]),
    ] {
        let text = format!("{header},X\n{},1\n{},1\n", cells[0], cells[1]);
        assert_eq!(rows(&text), want.map(|date| format!("X,{date},,,,1")), "{text}");
    }
    assert_mentions(&notes("Date,X\n2566-03-13,1\n"), &["Thailand"]);
    let typo = table("Date,X", "{d},1").replace("2024-01-17", "2524-01-17");
    assert_mentions(&notes(typo), &["without a readable date: line 4"]);
}
