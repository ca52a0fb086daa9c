use super::*;
use crate::series::Bar;
use crate::testing::{assert_close, candles, random_walk, seeded};
use proptest::prelude::*;

fn costs() -> Costs {
    Costs {
        capital: 10_000.0,
        fee_rate: 0.0,
        fee_per_order: 0.0,
        fee_per_unit: 0.0,
        slippage_ticks: 0.0,
        tick: 0.01,
        point_value: 1.0,
        lot: 0.0,
        cash_rate: 0.0,
        borrow_rate: 0.0,
    }
}

fn rules() -> Rules {
    Rules { sizing: Sizing::Units(1.0), ..Rules::default() }
}

const FLAT: [f64; 4] = [100.0; 4];

fn run(bars: &[[f64; 4]], costs: Costs, rules: Rules, mut orders: impl FnMut(usize, &mut Broker)) -> Ledger {
    let strategy = |bar: &Bar, broker: &mut Broker| {
        orders(bar.index, broker);
        true
    };
    Broker::run(&candles(bars), costs, rules, Start::default(), |bar| bar, strategy).unwrap()
}

fn buy_first(bar: usize, broker: &mut Broker) {
    if bar == 0 {
        broker.enter(Side::Long);
    }
}

fn fills(ledger: &Ledger) -> Vec<(usize, f64, f64)> {
    ledger.fills.iter().map(|fill| (fill.bar, fill.quantity, fill.price)).collect()
}

#[test]
fn a_market_order_fills_at_the_next_open_or_at_that_close() {
    let bars = [FLAT, [103.0, 104.0, 102.0, 104.0]];
    assert_eq!(fills(&run(&bars, costs(), rules(), buy_first)), [(1, 1.0, 103.0)]);
    assert_eq!(fills(&run(&bars, costs(), Rules { fill_at_close: true, ..rules() }, buy_first)), [(0, 1.0, 100.0)]);
}

#[test]
fn exits_fill_in_the_order_that_the_path_meets_them() {
    let exit = |bar: [f64; 4]| {
        let rules = Rules { stop_loss: Some(0.02), take_profit: Some(0.02), ..rules() };
        run(&[FLAT, FLAT, bar], Costs { slippage_ticks: 0.0, ..costs() }, rules, buy_first).trades[0].exit_price
    };
    assert_eq!(exit([100.0, 103.0, 94.0, 99.0]), 102.0);
    assert_eq!(exit([100.0, 106.0, 97.0, 99.0]), 98.0);
    assert_eq!(exit([100.0, 103.0, 97.0, 99.0]), 98.0, "the low comes first on a tie");
    assert_eq!(exit([50.0, 110.0, 50.0, 60.0]), 50.0, "a gap fills at the open");
    assert_eq!(exit([100.0, 102.0, 100.0, 100.0]), 102.0, "a touch is enough");
}

#[test]
fn a_trailing_stop_follows_the_path_inside_a_bar() {
    let rules = Rules { trailing_stop: Some(0.1), ..rules() };
    let ledger = run(&[FLAT, [100.0, 120.0, 99.0, 105.0]], costs(), rules, buy_first);
    assert_eq!(fills(&ledger), [(1, 1.0, 100.0), (1, -1.0, 108.0)]);
}

#[test]
fn stop_entries_round_away_slip_and_reverse() {
    let orders = |bar: usize, broker: &mut Broker| {
        if bar == 0 {
            broker.enter_at(Side::Long, 101.001);
            broker.enter_at(Side::Short, 0.1 + 0.2 + 97.7);
        }
    };
    let ledger =
        run(&[FLAT, FLAT, [100.0, 102.0, 95.0, 96.0]], Costs { slippage_ticks: 50.0, ..costs() }, rules(), orders);
    assert_eq!(fills(&ledger), [(2, 1.0, 101.51), (2, -2.0, 97.5)]);
}

#[test]
fn a_forbidden_side_only_closes() {
    let orders = |bar: usize, broker: &mut Broker| broker.enter(if bar == 1 { Side::Long } else { Side::Short });
    let ledger = run(&[FLAT; 5], costs(), Rules { only: Some(Side::Long), ..rules() }, orders);
    assert_eq!(fills(&ledger), [(2, 1.0, 100.0), (3, -1.0, 100.0)]);
}

#[test]
fn sizes_reserve_the_fee_and_round_down_and_nothing_is_reported() {
    let size = |sizing, lot| {
        run(&[FLAT; 2], Costs { fee_rate: 0.001, lot, ..costs() }, Rules { sizing, ..rules() }, buy_first)
    };
    assert_eq!(size(Sizing::ShareOfEquity(1.0), 1.0).fills[0].quantity, 99.0);
    assert_eq!(size(Sizing::Cash(30.0), 0.1).fills[0].quantity, 0.3);
    assert_eq!(size(Sizing::Cash(30.0), 1.0).refused, [Refused { why: Refusal::Empty, count: 1, first_bar: 0 }]);
}

#[test]
fn trades_pair_first_in_first_out_net_of_both_fees() {
    let mut account = Account::new(Costs { fee_per_order: 6.0, point_value: 10.0, ..costs() }, 1, 3);
    for (bar, quantity, price) in [(0, 2.0, 10.0), (1, 2.0, 20.0), (2, -3.0, 30.0)] {
        account.trade(bar, 0, quantity, price, "");
        account.mark(bar, &[price]);
    }
    let ledger = account.finish(vec![], 3, &[30.0]).unwrap();
    assert_eq!(ledger.trades.iter().map(|trade| trade.pnl).collect::<Vec<_>>(), [400.0 - 6.0 - 4.0, 100.0 - 3.0 - 2.0]);
    assert_eq!(ledger.open_trades[0].pnl, 100.0 - 3.0);
}

#[test]
fn interest_runs_on_calendar_days() {
    let idle = run(&[FLAT; 2], Costs { cash_rate: 0.036525, ..costs() }, rules(), |_, _| {});
    assert_close(idle.equity[1], 10_001.0, 1e-12);
    let rules = Rules { fill_at_close: true, sizing: Sizing::Units(300.0), ..rules() };
    assert_close(
        run(&[FLAT; 2], Costs { borrow_rate: 0.036525, ..costs() }, rules.clone(), buy_first).equity[1],
        9_998.0,
        1e-12,
    );
    assert_eq!(run(&[FLAT; 2], costs(), rules, buy_first).free_loan, 20_000.0);
}

#[test]
fn ruin_ends_the_test() {
    let rules = Rules { sizing: Sizing::Units(300.0), ..rules() };
    let ledger = run(&[FLAT, FLAT, [60.0; 4], FLAT], costs(), rules, |_, broker| broker.enter(Side::Long));
    assert!(ledger.ruin == Some(2) && ledger.equity[3].is_nan());
    assert_eq!((ledger.span.clone(), ledger.equity[2], ledger.fills.len()), (0..3, -2000.0, 2));
}

#[test]
fn a_position_without_orders_has_its_run_up_and_drawdown() {
    let bars = [
        FLAT,
        [100.0, 103.0, 99.0, 100.0],
        [100.0, 102.0, 95.0, 100.0],
        [100.0, 107.0, 96.0, 100.0],
        [101.0, 120.0, 80.0, 100.0],
    ];
    let orders = |bar, broker: &mut Broker| if bar == 3 { broker.exit() } else { buy_first(bar, broker) };
    let ledger = run(&bars, costs(), Rules { watches: true, ..rules() }, orders);
    let (trade, swings) = (&ledger.trades[0], ledger.swings.unwrap());
    assert_eq!([trade.run_up, trade.drawdown, swings.run_up, swings.drawdown], [7.0, 5.0, 7.0, 5.0]);
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn trades_add_up_to_the_change_in_equity(seed: u64, orders in prop::collection::vec(0..12u8, 80)) {
        let costs = Costs { fee_rate: 0.001, fee_per_order: 1.0, slippage_ticks: 2.0, point_value: 5.0, ..costs() };
        let rules = Rules { sizing: Sizing::ShareOfEquity(0.5), stop_loss: Some(0.02), trailing_stop: Some(0.03), ..rules() };
        let strategy = |bar: &Bar, broker: &mut Broker| {
            match orders[bar.index] {
                0 => broker.enter(Side::Long),
                1 => broker.enter(Side::Short),
                2 => broker.enter_at(Side::Long, bar.high),
                3 => broker.enter_at(Side::Short, bar.low),
                4 => broker.exit(),
                order @ 5..9 => broker.target(f64::from(order) / 2.0 - 3.0),
                _ => {}
            }
            true
        };
        let ledger = Broker::run(&random_walk(seed, 80), costs, rules, Start::default(), |bar| bar, strategy).unwrap();
        let profit: f64 = ledger.trades.iter().chain(&ledger.open_trades).map(|trade| trade.pnl).sum();
        assert_close(10_000.0 + profit, ledger.equity[79], 1e-10);
    }
}

#[test]
fn signals_add_to_a_position_as_far_as_pyramiding_allows() {
    let held = |pyramiding| {
        let ledger = run(&[FLAT; 6], costs(), Rules { pyramiding, ..rules() }, |_, broker| broker.enter(Side::Long));
        ledger.last_positions()[0]
    };
    assert_eq!([1, 3].map(held), [1.0, 3.0]);
}
