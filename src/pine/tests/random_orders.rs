//! Whatever a script orders, the books add up.

use crate::broker::{Ledger, Side};
use crate::pine::testing::try_script;
use crate::testing::{ledger, seeded, walk};
use proptest::prelude::*;
use proptest::sample::select;

const BARS: usize = 60;
const SLIPPAGE: f64 = 0.02;

fn command() -> impl Strategy<Value = String> {
    let level =
        || prop_oneof![Just("na".to_owned()), (-30..30).prop_map(|steps| format!("close * (1 + {steps} / 1000)"))];
    let (id, ticks) = (|| select(&["'A'", "'B'", "'C'"][..]), || select(&["na", "0", "40", "150"][..]));
    let size = || select(&["na", "1", "2.5", "40"][..]);
    let group = select(&["none", "cancel", "reduce"][..]);
    let order = (select(&["entry", "order"][..]), id(), any::<bool>(), size(), level(), level(), group).prop_map(
        |(call, id, long, size, limit, stop, way)| {
            format!("{call}({id}, {long}, {size}, {limit}, {stop}, 'G', strategy.oca.{way})")
        },
    );
    let exit = (id(), select(&["''", "'A'", "'B'"][..]), size(), [ticks(), ticks(), ticks(), ticks()], level())
        .prop_map(|(id, of, size, [profit, loss, from, offset], stop)| {
            format!("exit({id}, {of}, {size}, 60, {profit}, na, {loss}, {stop}, na, {from}, {offset})")
        });
    let close = (id(), size(), any::<bool>())
        .prop_map(|(id, size, now)| format!("close({id}, qty = {size}, immediately = {now})"));
    let other = select(&["close_all()", "cancel('A')", "cancel_all()"][..]).prop_map(str::to_owned);
    let call = prop_oneof![4 => order, 3 => exit, 1 => close, 1 => other];
    (2..7, 0..2, call).prop_map(|(every, at, call)| format!("if bar_index % {every} == {at}\n    strategy.{call}\n"))
}

fn is_near(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-6
}

fn reconciles(ledger: &Ledger, closes: &[f64]) -> bool {
    let (mut cash, mut held) = (ledger.capital, 0.0);
    let are_marks_right = (0..BARS).all(|bar| {
        let are_fills_right = ledger.fills_at(bar).all(|fill| {
            (cash, held) = (cash - fill.quantity * fill.price - fill.fee, held + fill.quantity);
            is_near(held, fill.position)
        });
        are_fills_right && is_near(ledger.equity[bar], cash + held * closes[bar])
    });
    let all = || ledger.trades.iter().chain(&ledger.open_trades);
    are_marks_right
        && is_near(ledger.capital + all().map(|trade| trade.pnl).sum::<f64>(), ledger.equity[BARS - 1])
        && is_near(ledger.open_trades.iter().map(|trade| trade.side.sign() * trade.quantity).sum(), held)
        && all().all(|trade| -trade.drawdown - trade.fees <= trade.pnl + 1e-6 && trade.pnl <= trade.run_up + 1e-6)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cash_positions_trades_and_equity_reconcile(
        seed in 1..100u64,
        commands in prop::collection::vec(command(), 1..8),
        [on_close, again, by_name] in any::<[bool; 3]>(),
        (pyramiding, margin) in (1..4, select(&[0, 30, 100][..])),
    ) {
        let settings = format!(
            "tick=0.01 slippage_ticks=2 commission_pct=0.1 commission_cash=1 capital=5000 pyramiding={pyramiding} margin_long_pct={margin} \
             margin_short_pct={margin} recalculate={again} close_rule={} fill={}",
            if by_name { "any" } else { "fifo" },
            if on_close { "close" } else { "next_open" },
        );
        let report = try_script(&format!("//@version=6\nstrategy('a')\n{}", commands.concat()), &walk(seed, BARS), &settings).unwrap();
        let (ledger, bars) = (ledger(&report), report.bars.as_ref().unwrap());
        prop_assert!(reconciles(ledger, &bars.close));
        for fill in &ledger.fills {
            let slip = if Side::of(fill.quantity) == Some(Side::Long) { [0.0, SLIPPAGE] } else { [SLIPPAGE, 0.0] };
            prop_assert!((bars.low[fill.bar] - slip[0] - 1e-6..=bars.high[fill.bar] + slip[1] + 1e-6).contains(&fill.price), "{fill:?}");
        }
    }
}
