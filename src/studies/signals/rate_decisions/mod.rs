//! Trading on the Federal Reserve's rate decisions.

mod criteria;
mod decisions;
mod eras;
#[cfg(test)]
mod tests;

use crate::report::Backtest;
use crate::series::calendar::DAY;
use crate::series::join;
use crate::studies::frame::composite::RELEASE_LAG;
use crate::studies::frame::*;
use crate::text;
use criteria::CRITERIA;
use decisions::Rate;

pub const STUDY: Study = Study {
    id: "rate-decisions",
    title: "Fed rate decisions",
    family: Family::Signals,
    summary: "Trades on increases, cuts and pauses of the policy rate",
    help: "Finds each increase and decrease of the policy rate, and each pause: a meeting with no change by the next \
           day, dated on that next day. Without meeting dates, a pause is so many days with no change. Long and short \
           entries and exits each pick a pattern of those. Several rate files are spliced, daily ones before monthly. \
           This project's own choices: on a monthly average, changes under 0.125 points are ignored, and a meeting is \
           a pause if neither its month nor the next shows a change; a pause ends a run of changes; and aggressive \
           means larger than the last change.",
    settings: &[
        Setting::choice("long_entry", "Go long on", CRITERIA).starting_as("decrease"),
        Setting::choice("long_exit", "Leave long on", CRITERIA).starting_as("increase"),
        Setting::choice("short_entry", "Go short on", CRITERIA),
        Setting::choice("short_exit", "Leave short on", CRITERIA).starting_as("decrease"),
        Setting::choice("era", "Trade only in", eras::CHOICES),
        RELEASE_LAG,
        Setting::choice("auto_entry", "Start", &["none: Flat", "long", "short"])
            .under("Rules")
            .help("Enters on the first bar of the test, without waiting for a decision."),
        Setting::length("max_hold", "Longest trade", 1).or_blank("no limit").under("Rules").help("In bars."),
        Setting::length("pause_days", "Days for a pause", 60).under("Rules").help("Used only without meeting dates."),
        Setting::flag("show_eras", "Shade the eras", true).under("Display"),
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
        Input::new("meetings", "Meetings", "a list of the dates of FOMC meetings")
            .named(&["FOMC", "FOMC meetings", "FOMC-dates", "regular_meeting"])
            .sample("fomc")
            .always_sampled(),
    ],
    assets: None,
    kind: Kind::Signals(run),
};

const PANE: Pane = Pane::new("Policy rate", Unit::Percent).weighing(1.3);

fn run(cx: &Context) -> Result<Report> {
    let rate = Rate::spliced(cx)?;
    let decisions = match cx.input("meetings") {
        Some(meetings) => rate.decisions_at(&meetings.time),
        None => rate.decisions_after(cx.length("pause_days")),
    };
    let bars_of: Vec<Option<usize>> =
        decisions.iter().map(|decision| join::first_bar_knowing(cx.bars, decision.known)).collect();
    let (era, longest) = (eras::bars_of(cx)?, cx.maybe("max_hold").unwrap_or(f64::INFINITY));
    let rules = ["long_entry", "short_entry", "long_exit", "short_exit"].map(|key| cx.choice(key));
    let first = cx.first_bar()?.unwrap_or(0).max(era.start);
    let auto_entry = Side::named(cx.choice("auto_entry"));
    let mut upcoming = bars_of.iter().enumerate().filter_map(|(place, bar)| Some((place, (*bar)?))).peekable();

    let mut report = cx.trade(|bar, broker| {
        let mut wanted = broker
            .side()
            .filter(|_| (broker.bars_held() as f64) < longest)
            .or(auto_entry.filter(|_| bar.index == first));
        while let Some((place, _)) = upcoming.next_if(|&(_, at)| at == bar.index) {
            let meets = |rule: usize| criteria::is_met(rules[rule], &decisions[..=place]);
            let entry = [Side::Long, Side::Short].into_iter().find(|&side| meets(side as usize));
            wanted = entry.or(wanted.filter(|&side| !meets(2 + side as usize)));
        }
        match wanted.filter(|_| era.contains(&bar.index)) {
            Some(side) => broker.enter(side),
            None => broker.exit(),
        }
        bar.index >= era.start
    })?;

    let level = rate.on_chart(cx.bars);
    let kinds = [
        ("increase", "Increase", Some(Glyph::Up), Tone::Down),
        ("decrease", "Decrease", Some(Glyph::Down), Tone::Up),
        ("pause", "Pause", Some(Glyph::Dot), Tone::Muted),
    ]
    .map(|(name, label, glyph, tone)| report.event_kind(name, label, PANE, glyph, tone));
    for (decision, bar) in decisions.iter().zip(bars_of).filter_map(|(decision, bar)| Some((decision, bar?))) {
        let detail = if decision.change == 0.0 {
            String::new()
        } else {
            format!("{} points", Cell::change(decision.change, Unit::RATIO).shown(0).text)
        };
        report.event(kinds[Side::of(decision.change).map_or(2, |side| side as usize)], bar, decision.rate, detail);
    }
    report.plot(PANE, "rate", "Rate", level).stroke(Stroke::Step);
    if cx.flag("show_eras") {
        eras::shade(cx.bars, &mut report, PANE);
    }
    tabulate(cx, &mut report, era.end);
    if let Some(meetings) = cx
        .input("meetings")
        .filter(|meetings| meetings.time[meetings.len() - 1] + 90 * DAY < cx.bars.time[cx.bars.len() - 1])
    {
        report.notes.push(format!(
            "The meeting dates end on {}, so there is no pause after that.",
            meetings.label(meetings.len() - 1)
        ));
    }
    if let spliced @ [_, _, ..] = cx.inputs("rate") {
        let spans = spliced.iter().map(|file| format!("{} ({})", file.name, file.span_label()));
        report.notes.push(format!("The rate is spliced from {}.", text::list(spans, "and")));
    }
    cx.note_releases(&mut report);
    Ok(report)
}

fn tabulate(cx: &Context, report: &mut Report, era_end: usize) {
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
        let rules =
            ["entry", "exit"].map(|rule| Cell::text(criteria::label(cx.choice(&format!("{}_{rule}", side.name())))));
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
    // A position is closed on the second bar after its era.
    let (first, last) = (ledger.span.start, (era_end + 2).clamp(ledger.span.start + 1, ledger.span.end) - 1);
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
        Cell::change(benchmark.map_or(f64::NAN, |prices| prices[last] / prices[first] - 1.0), Unit::SHARE),
    );
}
