use crate::study::*;

const FAST: Setting<usize> = Setting::length("fast", "Fast", 20);
const SLOW: Setting<usize> = Setting::length("slow", "Slow", 50);

pub const STUDY: BuiltIn = BuiltIn {
    id: "ma-cross",
    title: "Moving average crossover",
    family: Family::Signals,
    summary: "Long when a fast average crosses over a slow one",
    help: "Goes long when the fast average crosses over the slow one, and short when it crosses under. Any kind of \
           moving average can be used. With 50 and 200 days, those are the golden cross and the death cross.",
    settings: &[&price::AVERAGE_KIND, &FAST, &SLOW, &price::SOURCE],
    inputs: &[],
    assets: None,
    kind: Kind::Signals(run),
};

fn run(cx: &Context) -> Result<Report> {
    let lengths = [cx.get(FAST), cx.get(SLOW)];
    cx.need(cx.average_kind().bars_needed(lengths[0].max(lengths[1])) + 1)?;
    let (fast, slow) = (cx.average_of_source(lengths[0])?, cx.average_of_source(lengths[1])?);
    let mut report = cx.trade_crossings(&fast, &slow)?;
    cx.expect_below(&mut report, FAST, SLOW, "it does not follow the trend");
    report.caption =
        Some(format!("{} cross {}, {}", cx.get(price::AVERAGE_KIND).to_uppercase(), lengths[0], lengths[1]));
    report.plot(cx.source_pane(), "fast", "Fast", fast);
    report.plot(cx.source_pane(), "slow", "Slow", slow).tone(Tone::Own(1));
    Ok(report)
}

#[cfg(test)]
mod tests {
    use crate::broker::Ledger;
    use crate::session::Computed;
    use crate::study::{Context, follow};
    use crate::ta::Crossing;
    use crate::testing::*;
    use proptest::prelude::*;

    #[test]
    fn it_reverses_at_the_open_after_each_crossing() {
        let report =
            run("ma-cross", &closes_of(&[5.0, 4.0, 6.0, 7.0, 3.0, 2.0]), "fast=1 slow=2 size_mode=units size=1");
        assert_eq!(fills(&report), [(3, 1.0, 7.0), (5, -2.0, 2.0)]);
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn skipping_the_bars_between_crossings_changes_nothing(
            (seed, fast, slow) in (1..99u64, 1..6usize, 6..30usize),
            terms in prop::sample::select(&[
                "", "size=900", "size=300 direction=short", "stop_loss_pct=3", "fill=close commission_pct=1", "cash_pct=5",
                "from=2021-03-01", "trade_from=2021-01-20 from=2021-06-01",
            ][..]),
        ) {
            let outcome = prepare("ma-cross", &[("", &walk(seed, 300))], &format!("fast={fast} slow={slow} {terms}")).run().unwrap();
            let Computed { job, report, .. } = outcome.main().unwrap();
            let (fast, slow, mut crossing) = (plot(report, "fast"), plot(report, "slow"), Crossing::default());
            let each_bar = Context::of(job).unwrap().trade(|bar, broker| follow(crossing.next(fast[bar.index], slow[bar.index]), broker));
            let told = |ledger: &Ledger| {
                let Ledger { equity, fills, trades, open_trades, bars_invested, free_loan, ruin, swings, span, .. } = ledger;
                format!("{:?}", (&equity[..], fills, trades, open_trades, bars_invested, free_loan, ruin, swings, span))
            };
            prop_assert_eq!(told(ledger(report)), told(ledger(&each_bar.unwrap())));
        }
    }
}
