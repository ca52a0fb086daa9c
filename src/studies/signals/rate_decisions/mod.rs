//! Trading on the Federal Reserve's rate decisions.

mod settings;
mod criteria;
mod decisions;
mod eras;
mod meetings;
#[cfg(test)]
mod tests;

use crate::report::Backtest;
use crate::series::join::{self, Timing};
use crate::study::*;
use crate::text;
use decisions::Rate;
use meetings::Meetings;
use settings::*;

pub const STUDY: BuiltIn = BuiltIn {
    id: "rate-decisions",
    title: "Fed rate decisions",
    family: Family::Signals,
    summary: "Trades on increases, cuts and pauses of the policy rate",
    help: "Finds each increase and decrease of the policy rate, and each pause: a regular meeting with no change by the \
           next day, dated on that next day. Without meeting dates, a pause is so many days with no change. Long and \
           short entries and exits each pick a pattern of those. Several rate files are spliced, daily ones before \
           monthly, and the report starts no earlier than they do. This project's own choices: on a monthly average, \
           changes under 0.125 points are ignored, unless a meeting's month and the next make 0.1875 together; a meeting \
           is then a pause if neither shows a change, and the Fed has not met again by the time that is known; a pause \
           ends a run of changes; and aggressive means larger than the last change.",
    settings: &[
        &LONG_ENTRY,
        &LONG_EXIT,
        &SHORT_ENTRY,
        &SHORT_EXIT,
        &ERA,
        &RELEASE_LAG,
        &AUTO_ENTRY,
        &MAX_HOLD,
        &PAUSE_DAYS,
        &PAUSE_FILTER,
        &SHOW_ERAS,
    ],
    inputs: &[
        Input::new(
            "rate",
            "Policy rate",
            "the Fed's target rate (DFEDTARU, and DFEDTAR before 2009) or the monthly FEDFUNDS",
        )
        .fred(&["DFEDTARU", "DFEDTAR", "FEDFUNDS", "USINTR"])
        .release()
        .many()
        .required()
        .sample("us-economy"),
        Input::new(
            "meetings",
            "Meetings",
            "a list of the dates of FOMC meetings, less those with 0 in a column regular_meeting",
        )
        .named(&["FOMC", "FOMC meetings", "FOMC-dates", "regular_meeting"])
        .whole_files()
        .timed(Timing::OwnDate)
        .sample("fomc-calendar")
        .always_sampled(),
    ],
    assets: None,
    kind: Kind::Signals(run),
};

const PAUSE_DAYS: Setting<usize> = Setting::length("pause_days", "Days for a pause", 60)
    .under("Rules")
    .help("Without meeting dates, so many days with no change are a pause.");

const PANE: Pane = Pane::new("Policy rate", Unit::Percent).weighing(1.3);

fn run(whole: &Context) -> Result<Report> {
    let mut rate = Rate::spliced(whole)?;
    let job = eras::narrowed(whole, rate.on_chart(whole.bars).first_defined().unwrap_or(0))?;
    let cx = &Context::new(&job, &job.subjects[0]);
    let (meetings, pause_days) = (Meetings::of(cx)?, cx.get(PAUSE_DAYS));
    let decisions = match &meetings {
        Some(meetings) => rate.decisions_at(&meetings.dates, if cx.get(PAUSE_FILTER) { pause_days } else { 0 }),
        None => rate.decisions_after(pause_days),
    };
    let bars_of: Vec<Option<usize>> =
        decisions.iter().map(|decision| join::first_bar_knowing(cx.bars, decision.known)).collect();
    let longest = cx.get(MAX_HOLD).unwrap_or(usize::MAX);
    let rules = [LONG_ENTRY, SHORT_ENTRY, LONG_EXIT, SHORT_EXIT].map(|setting| cx.get(setting));
    let first = cx.start()?.trading.unwrap_or(0);
    let auto_entry = Side::named(cx.get(AUTO_ENTRY));
    let mut upcoming = bars_of.iter().enumerate().filter_map(|(place, bar)| Some((place, (*bar)?))).peekable();

    let mut report = cx.trade(|bar, broker| {
        let mut wanted =
            broker.side().filter(|_| broker.bars_held() < longest).or(auto_entry.filter(|_| bar.index == first));
        while let Some((place, _)) = upcoming.next_if(|&(_, at)| at == bar.index) {
            let meets = |rule: usize| criteria::is_met(rules[rule], &decisions[..=place]);
            let entry = [Side::Long, Side::Short].into_iter().find(|&side| meets(side as usize));
            wanted = entry.or(wanted.filter(|&side| !meets(2 + side as usize)));
        }
        match wanted {
            Some(side) => broker.enter(side),
            None => broker.exit(),
        }
        true
    })?;

    let level = rate.on_chart(cx.bars);
    let kinds = [
        ("increase", "Increase", Some(Glyph::Up), Tone::Down),
        ("decrease", "Decrease", Some(Glyph::Down), Tone::Up),
        ("pause", "Pause", Some(Glyph::Dot), Tone::Muted),
    ]
    .map(|(name, label, glyph, tone)| report.event_kind(name, label, PANE, glyph, tone));
    for (decision, bar) in decisions.iter().zip(bars_of).filter_map(|(decision, bar)| Some((decision, bar?))) {
        report.event(
            kinds[Side::of(decision.change).map_or(2, |side| side as usize)],
            bar,
            decision.rate,
            decision.detail(),
        );
    }
    report.plot(PANE, "rate", "Rate", level).stroke(Stroke::Step);
    if cx.get(SHOW_ERAS) {
        eras::shade(cx.bars, &mut report, PANE);
    }
    tabulate(cx, &mut report);
    let tested = [cx.bars.wall(first), cx.bars.data_end()];
    if rate.has_averages(tested) {
        report.warnings.push(
            "The rate is a monthly average, so each decision shows weeks or months late, and some are missed or split in two. \
             The daily target rate, DFEDTARU and DFEDTAR at FRED, has them on their days."
                .to_owned(),
        );
    }
    if let Some(meetings) = meetings {
        meetings.remark(&mut report, tested);
        if !cx.get(PAUSE_FILTER) && PAUSE_DAYS.spec().default != Value::Number(pause_days as f64) {
            report.notes.push("Beside meeting dates, “pause_days” counts only with “pause_filter”.".to_owned());
        }
    }
    if let spliced @ [_, _, ..] = cx.inputs("rate") {
        let spans = spliced.iter().map(|file| format!("{} ({})", file.name, file.span_label()));
        report.notes.push(format!("The rate is spliced from {}.", text::list(spans, "and")));
    }
    cx.note_releases(&mut report);
    Ok(report)
}

fn tabulate(cx: &Context, report: &mut Report) {
    let Some(Backtest { ledger, benchmark, .. }) = report.backtest.clone() else { return };
    let row = |side: Side| {
        let profits = || ledger.trades.iter().filter(|trade| trade.side == side).map(|trade| trade.pnl);
        let count = profits().count() as f64;
        let share = |outcome| {
            Cell::number(
                profits().filter(|&profit| Side::of(profit) == outcome).count() as f64 / count,
                Unit::Fraction(0),
            )
        };
        let rules = [[LONG_ENTRY, LONG_EXIT], [SHORT_ENTRY, SHORT_EXIT]][side as usize]
            .map(|rule| Cell::text(criteria::label(cx.get(rule))));
        let outcomes = [Some(Side::Long), Some(Side::Short), None].map(share);
        [Cell::text(text::sentence_case(side.name()))]
            .into_iter()
            .chain(rules)
            .chain([Cell::number(count, Unit::COUNT)])
            .chain(outcomes)
            .collect()
    };
    report.table(
        "outcomes",
        "Wins and losses",
        &["Side", "Enters on", "Leaves on", "Trades", "Won", "Lost", "Drawn"],
        [Side::Long, Side::Short].map(row).to_vec(),
    );
    let (first, last) = (ledger.span.start, ledger.span.end - 1);
    report.figure(
        "In the era",
        "trade_result",
        "Trading",
        Cell::change(ledger.equity[last] / ledger.capital - 1.0, Unit::SHARE),
    );
    report.figure(
        "In the era",
        "holding_result",
        "Holding",
        Cell::change(benchmark.map_or(f64::NAN, |[prices, _]| prices[last] / prices[first] - 1.0), Unit::SHARE),
    );
}
