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
fn an_era_bounds_the_trading() {
    let (prices, rate) =
        (spaced(closes_of(&[10.0; 8]), "2021-12-28", "1d"), spaced(closes_of(&[1.0; 8]), "2021-12-28", "1d"));
    let files = [("", &prices), ("rate", &rate)];
    let report = try_run("rate-decisions", &files, "era=2019-2021 auto_entry=long size_mode=units size=1").unwrap();
    assert_eq!(fills(&report), [(1, 1.0, 10.0), (5, -1.0, 10.0)]);
    assert!(refusal("rate-decisions", &files, "era=1971-1982").starts_with("“era”"));
}

#[test]
fn each_history_meets_just_its_criteria() {
    let met = |changes: &[f64]| {
        let history: Vec<Decision> = changes.iter().map(|&change| Decision { known: 0, change, rate: 0.0 }).collect();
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
