use crate::series::{calendar, join};
use crate::study::*;

const TARGET_PCT: Setting<f64> =
    Setting::number("target_pct", "Target %", 2.0).range(-100.0, 1000.0).slider(0.0, 10.0, 0.1);
const SHOW_DECEMBER: Setting<bool> = Setting::flag("show_december", "Hold December's rate", false);

pub const STUDY: BuiltIn = BuiltIn {
    id: "inflation-rate",
    title: "Inflation rate",
    family: Family::Macro,
    summary: "The yearly change of a consumer price index",
    help: "The change of the index from the same month a year before, matched by date because months can be missing. \
           It runs on the chart's own series, or on the input when one is bound. From 1995 on, the line is red from \
           the second month running at the target or higher.",
    settings: &[&TARGET_PCT, &SHOW_DECEMBER, &RELEASE_LAG],
    inputs: &[usual::CPI],
    assets: None,
    kind: Kind::Indicator(run),
};

const PANE: Pane = Pane::new("Inflation", Unit::Percent).weighing(1.4);

fn run(cx: &Context) -> Result<Report> {
    let index = cx.input("cpi").unwrap_or(cx.bars);
    let too_short = || {
        Error::new(format!(
            "Inflation rate needs at least 13 months of an index, and {} runs from {}.",
            index.file,
            index.span_label()
        ))
    };
    let (rates, target) = (composite::yearly_change(index).ok_or_else(too_short)?, cx.get(TARGET_PCT));
    let mut report = Report::default();
    // An index that is itself on the chart is read at its own dates.
    let on_chart = cx.input("cpi").is_none_or(|cpi| cpi.close.id() == cx.bars.close.id());
    let rows =
        if on_chart { join::exact(&cx.bars.time, &rates.time) } else { join::rows(cx.bars, &rates, cx.timing("cpi")) };
    if rows.iter().all(Option::is_none) {
        return Err(cx.misses_the_chart("cpi", index));
    }
    if !on_chart {
        cx.note_releases(&mut report);
    } else if index.interval.length() < Interval::MONTHLY.length() {
        report.warnings.push(format!(
            "This is the yearly change of {}, which does not look like a price index. Bind the input CPI.",
            index.name
        ));
    }

    let dates: Vec<_> = rates.time.iter().map(|&time| calendar::civil(time)).collect();
    let mut held = f64::NAN;
    let decembers = rates.close.with(&dates, |rate, date| {
        held = if date.month() == 12 { rate } else { held };
        held
    });
    let at_target = |row: usize| rates.close[row] >= target - 1e-9;
    let is_high = |bar: usize| {
        rows[bar].is_some_and(|row| dates[row].year() >= 1995 && row > 0 && at_target(row) && at_target(row - 1))
    };
    let rate = join::gather(&rows, &rates.close);
    let high = alerts::alert(
        &mut report,
        PANE,
        ("above_target", "Second month at or above the target", Tone::Down),
        None,
        &rate,
        |bar, _| is_high(bar),
    );
    report.level(PANE, target);
    report
        .plot(PANE, "rate_pct", "Inflation rate", rate)
        .toned(&[Tone::Own(0), Tone::Down], high.into_iter().map(usize::from));
    report
        .plot(PANE, "december_pct", "December", join::gather(&rows, &decembers))
        .tone(Tone::Own(1))
        .stroke(Stroke::Step)
        .shown_if(cx.get(SHOW_DECEMBER));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn months_are_matched_by_date_and_the_second_high_one_is_an_event() {
        let mut cpi =
            spaced(closes_of(&[100.0, 200.0, 100.0, 100.0, 100.0, 101.0, 206.0, 103.0, 102.0]), "2020-01-01", "1mo");
        let months =
            ["2019-11", "2019-12", "2020-01", "2020-02", "2020-06", "2020-11", "2020-12", "2021-01", "2021-03"];
        cpi.time = months.iter().map(|month| crate::series::calendar::at(&format!("{month}-01"))).collect();
        let report = run("inflation-rate", &cpi, "");
        assert_all_close(&plot(&report, "rate_pct")[4..], &[NAN, 1.0, 3.0, 3.0, NAN]);
        assert_all_close(&plot(&report, "december_pct")[5..8], &[NAN, 3.0, 3.0]);
        assert_eq!(events(&report, "above_target"), [7]);
    }
}
