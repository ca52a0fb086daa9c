use super::criteria::{CRITERIA, is_met};
use super::decisions::Decision;
use crate::series::calendar::at;
use crate::series::{Bars, Series};
use crate::testing::*;

fn dates(days: &[&str]) -> Series {
    Series { time: days.iter().map(|day| at(day)).collect(), close: None, ..closes_of(&[]) }
}

fn dated(report: &crate::report::Report, name: &str) -> Vec<String> {
    events(report, name).into_iter().map(|bar| Bars::label(report.bars.as_ref().unwrap(), bar)).collect()
}

#[test]
fn a_meeting_is_a_pause_unless_the_rate_moves_by_the_next_day() {
    let (prices, rate) = (closes_of(&[10.0; 10]), closes_of(&[1.0, 1.0, 0.5, 0.5, 0.5, 0.5, 0.5, 0.75, 0.75, 0.75]));
    let meetings = dates(&["2021-01-05", "2021-01-08", "2021-01-11"]);
    let report =
        try_run("rate-decisions", &[("", &prices), ("rate", &rate), ("meetings", &meetings)], "size_mode=units size=1")
            .unwrap();
    assert_eq!(["decrease", "pause", "increase"].map(|name| events(&report, name)), [[2], [5], [7]]);
    assert_eq!(fills(&report), [(3, 1.0, 10.0), (8, -1.0, 10.0)]);
}

#[test]
fn files_are_spliced_and_pauses_are_counted_in_days_without_meetings() {
    let (old, new) = (closes_of(&[2.0, 2.0, 2.0]), spaced(closes_of(&[1.0; 7]), "2021-01-07", "1d"));
    let settings = "pause_days=3 long_entry=never auto_entry=short short_exit=never max_hold=4 size_mode=units size=1";
    let report =
        try_run("rate-decisions", &[("", &closes_of(&[10.0; 10])), ("rate", &new), ("rate", &old)], settings).unwrap();
    assert_eq!((events(&report, "decrease"), events(&report, "pause")), (vec![3], vec![6, 9]));
    assert_eq!(fills(&report), [(1, -1.0, 10.0), (5, 1.0, 10.0)]);
}

#[test]
fn a_monthly_average_is_late_and_its_small_moves_are_ignored() {
    let (prices, rate) =
        (closes_of(&[10.0; 200]), spaced(closes_of(&[1.0, 1.1, 1.35, 1.36, 1.3]), "2021-01-01", "1mo"));
    let meetings = dates(&["2021-02-20", "2021-04-10"]);
    let report = try_run("rate-decisions", &[("", &prices), ("rate", &rate), ("meetings", &meetings)], "").unwrap();
    assert_eq!([dated(&report, "increase"), dated(&report, "pause")], [["2021-04-16"], ["2021-06-16"]]);
}

#[test]
fn a_rise_that_two_averages_share_is_found_and_no_pause_is_called_on_its_day() {
    // A quarter point in the middle of April.
    let rate = spaced(closes_of(&[1.0, 1.0, 1.0, 1.12, 1.24, 1.25, 1.25]), "2021-01-01", "1mo");
    let meetings = dates(&["2021-01-20", "2021-02-25", "2021-04-16", "2021-06-20"]);
    let files = [("", &closes_of(&[10.0; 250])), ("rate", &rate), ("meetings", &meetings)];
    let report = try_run("rate-decisions", &files, "").unwrap();
    // February's pause would be known on 16 April, when the Fed has just met again.
    assert_eq!(
        [dated(&report, "increase"), dated(&report, "pause")],
        [vec!["2021-06-16"], vec!["2021-03-16", "2021-08-16"]]
    );
    let details: Vec<&str> = report.events.iter().map(|event| event.detail.as_str()).collect();
    assert_eq!(details[..2], ["No change at the meeting of 2021-01-20", "+0.24 points, by the average of 2021-05"]);
    assert!(report.warnings.iter().any(|warning| warning.contains("months late")));
}

#[test]
fn an_unscheduled_call_is_no_pause_but_its_change_counts() {
    let (prices, rate) = (closes_of(&[10.0; 12]), closes_of(&[[1.0; 8].as_slice(), &[0.5; 4]].concat()));
    let days = dates(&["2021-01-05", "2021-01-08", "2021-01-11"]);
    let marked =
        |name: &str, marks: [f64; 3]| named(name, Series { close: Some(marks.to_vec().into()), ..days.clone() });
    let found = |lists: &[&Series]| {
        let files: Vec<_> =
            [("", &prices), ("rate", &rate)].into_iter().chain(lists.iter().map(|&list| ("meetings", list))).collect();
        let report = try_run("rate-decisions", &files, "").unwrap();
        (events(&report, "pause"), events(&report, "decrease"), report.warnings.len())
    };
    let regular = marked("regular_meeting", [1.0, 0.0, 0.0]);
    for lists in [&[&regular][..], &[&days, &regular], &[&marked("Unscheduled", [0.0, 1.0, 1.0])]] {
        assert_eq!(found(lists), (vec![2], vec![8], 0));
    }
    for list in [&days, &marked("changed", [0.0, 0.0, 1.0])] {
        assert_eq!(found(&[list]), (vec![2, 5], vec![8], 1));
    }
    let none = marked("regular_meeting", [0.0; 3]);
    assert!(
        refusal("rate-decisions", &[("", &prices), ("rate", &rate), ("meetings", &none)], "").starts_with("“meetings”")
    );
}

#[test]
fn the_bundled_calendar_has_eight_regular_meetings_a_year_and_the_dates_of_the_old_list() {
    let [old, new] = ["fomc", "fomc-calendar"].map(|id| crate::workspace::samples::open(id).unwrap().series[0].clone());
    assert_eq!(old.time[..], new.time[..]);
    let marks = new.close.unwrap();
    for year in 1981..=2024 {
        let rows = (0..marks.len()).filter(|&row| crate::series::calendar::civil(new.time[row]).year() == year);
        assert_eq!(rows.map(|row| marks[row]).sum::<f64>(), 8.0, "{year}");
    }
}

#[test]
fn the_days_for_a_pause_can_filter_meetings() {
    let (prices, rate) = (closes_of(&[10.0; 60]), closes_of(&[[1.0; 2].as_slice(), &[0.5; 58]].concat()));
    // 20 and 40 days after the cut.
    let files = [("", &prices), ("rate", &rate), ("meetings", &dates(&["2021-01-26", "2021-02-15"]))];
    let pauses = |settings: &str| dated(&try_run("rate-decisions", &files, settings).unwrap(), "pause");
    assert_eq!(pauses("pause_days=21 pause_filter=true"), ["2021-02-16"]);
    assert_eq!(["pause_days=21", "pause_days=20 pause_filter=true"].map(|settings| pauses(settings).len()), [2, 2]);
}

/// The first and last bars of the report, and its results of trading and of holding.
fn period(files: &[(&str, &Series)], settings: &str) -> ([String; 2], [f64; 2]) {
    let report = try_run("rate-decisions", files, &format!("auto_entry=long fill=close {settings}")).unwrap();
    let (bars, span) = (report.bars.as_ref().unwrap(), &ledger(&report).span);
    (
        [span.start, span.end - 1].map(|bar| bars.close_label(bar)),
        ["trade_result", "holding_result"].map(|key| value(&report, key)),
    )
}

#[test]
fn an_era_is_the_reports_period_and_the_dates_narrow_it() {
    // The price is 100 on the era's first day, and gains 1 a day. The era has 1,096.
    let prices = spaced(closes_of(&(90..1300).map(f64::from).collect::<Vec<_>>()), "2018-12-22", "1d");
    let files = [("", &prices), ("rate", &spaced(closes_of(&[1.0; 1210]), "2018-12-22", "1d"))];
    for (settings, dates, gain) in [
        ("", ["2019-01-01", "2021-12-31"], 10.95),
        ("from=2000-01-01 to=2030-01-01", ["2019-01-01", "2021-12-31"], 10.95),
        ("from=2019-04-11 to=2019-07-20", ["2019-04-11", "2019-07-20"], 0.5),
        ("from=2019-04-11 trade_from=2000-01-01", ["2019-04-11", "2021-12-31"], 995.0 / 200.0),
        ("timeframe=1w", ["2019-01-13", "2021-12-31"], 1083.0 / 112.0),
    ] {
        let (found, results) = period(&files, &format!("era=2019-2021 {settings}"));
        assert_eq!(found, dates, "{settings}");
        assert_all_close(&results, &[gain; 2]);
    }
    for settings in ["era=1971-1982", "era=2019-2021 from=2022-01-10", "era=2021-now to=2020-01-01"] {
        assert!(refusal("rate-decisions", &files, settings).starts_with("“era”"), "{settings}");
    }
}

#[test]
fn the_report_starts_with_the_rate_and_warns_where_that_stops() {
    let prices = closes_of(&(100..200).map(f64::from).collect::<Vec<_>>());
    let file = |name: &str, start: &str, level: f64| named(name, spaced(closes_of(&[level; 20]), start, "1d"));
    let (first, second) = (file("first", "2021-01-24", 1.0), file("second", "2021-03-05", 2.0));
    let files = [("", &prices), ("rate", &first), ("rate", &second)];
    for settings in ["", "from=2021-01-05"] {
        let (dates, results) = period(&files, settings);
        assert_eq!(dates, ["2021-01-24", "2021-04-13"]);
        assert_all_close(&results, &[79.0 / 120.0; 2]);
    }
    let report = try_run("rate-decisions", &files, "").unwrap();
    assert!(
        report.warnings[0].ends_with("there is no value for 2021-02-23.")
            && report.warnings[1].contains("last bars have no value")
    );
    assert!(events(&report, "increase").is_empty());
    assert!(try_run("rate-decisions", &files, "to=2021-02-10").unwrap().warnings.is_empty());
}

#[test]
fn each_history_meets_just_its_criteria() {
    let met = |changes: &[f64]| {
        let history: Vec<Decision> =
            changes.iter().map(|&change| Decision { known: 0, change, rate: 0.0, basis: None }).collect();
        CRITERIA.iter().copied().filter(|criterion| is_met(criterion, &history)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        met(&[0.25, 0.25, 0.25]),
        "increase double_increase triple_increase pause_or_increase increase_or_decrease"
    );
    assert_eq!(
        met(&[0.25, 0.0, -0.5]),
        "decrease aggressive_decrease decrease_after_pause pause_or_decrease increase_or_decrease"
    );
    assert_eq!(met(&[-0.25, 0.0]), "pause pause_after_decrease pause_or_increase pause_or_decrease");
}
