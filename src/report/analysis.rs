//! What the closed trades have in common. It is worked out only when the page asks.

use super::breakdown::{self, table};
use super::summary::ShownTable;
use super::{Backtest, Cell, Curve, Tone, TraceStyle};
use crate::broker::{Ledger, Trade};
use crate::metrics::shuffle::{depth, shuffled_depths};
use crate::metrics::stats::quantile;
use crate::text::Unit;
use serde::Serialize;

const MOST_BINS: f64 = 40.0;

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Analysis {
    /// Of each closed trade, as shares of its cost.
    pub returns: Vec<f64>,
    /// These two are empty where the bars' paths were not watched. Drawdowns are negative.
    pub run_ups: Vec<f64>,
    pub drawdowns: Vec<f64>,
    pub curves: Vec<Curve>,
    pub tables: Vec<ShownTable>,
}

impl Analysis {
    pub fn of(backtest: &Backtest) -> Self {
        let ledger = &backtest.ledger;
        if ledger.trades.is_empty() {
            return Self::default();
        }
        let each = |value: &dyn Fn(&Trade) -> f64| ledger.trades.iter().map(value).collect::<Vec<f64>>();
        let share = |money: fn(&Trade) -> f64| each(&|trade| money(trade) / trade.cost(ledger.point_value));
        let watched = |money| if ledger.swings.is_some() { share(money) } else { Vec::new() };
        let returns = share(|trade| trade.pnl);
        let held = each(&|trade| (trade.exit_bar - trade.entry_bar) as f64);
        let (depths, shuffle) = shuffled(ledger);
        let mut curves = vec![
            spread(["results", "Trades by result", "Return"], Unit::SHARE, "Trades", &returns),
            spread(["holding", "Trades by holding time", "Bars held"], Unit::COUNT, "Trades", &held),
        ];
        curves.extend(depths);
        let mut tables = breakdown::groups(backtest);
        tables.splice(2..2, [breakdown::streaks(backtest), shuffle]);
        Self {
            run_ups: watched(|trade| trade.run_up),
            drawdowns: watched(|trade| -trade.drawdown),
            curves,
            tables,
            returns,
        }
    }
}

/// What each trade multiplied the closed trades' equity by. Once that is gone, there are no more.
pub(super) fn factors(ledger: &Ledger) -> Vec<f64> {
    let (mut equity, mut flows, mut factors) = (ledger.capital, ledger.flows.iter().peekable(), Vec::new());
    for trade in &ledger.trades {
        while let Some((_, amount)) = flows.next_if(|flow| flow.0 < trade.exit_bar) {
            equity += amount;
        }
        if equity <= 0.0 {
            break;
        }
        factors.push((1.0 + trade.pnl / equity).max(0.0));
        equity += trade.pnl;
    }
    factors
}

/// There is no curve where the order makes no difference, as with fewer than two losses.
fn shuffled(ledger: &Ledger) -> (Option<Curve>, ShownTable) {
    let factors = factors(ledger);
    let (traded, depths) = (depth(&factors), shuffled_depths(&factors));
    let row = |name: &str, share: f64| vec![Cell::text(name), Cell::number(share, Unit::SHARE)];
    // The same losses in another order differ by rounding.
    let deeper = depths.iter().filter(|&&depth| depth < traded - 1e-12).count() as f64 / depths.len() as f64;
    let rows = [
        row("As traded", traded),
        row("Median shuffle", quantile(&depths, 0.5)),
        row("One in twenty is worse than", quantile(&depths, 0.05)),
        row("Worst shuffle", quantile(&depths, 0.0)),
        row("Shuffles worse than as traded", deeper),
    ];
    let varies = depths.iter().any(|depth| (depth - traded).abs() > 1e-12);
    let count = format!("{} shuffles", Unit::COUNT.write(depths.len() as f64));
    let curve = spread(["shuffled", "Shuffles by drawdown", "Max drawdown"], Unit::SHARE, "Shuffles", &depths);
    (
        varies.then(|| curve.with_rule(&format!("As traded {}", Unit::SHARE.write(traded)), Tone::Text, traded)),
        table("Drawdown of closed trades, shuffled", &[&count, ""], &rows),
    )
}

/// The least of 1, 2, 5, 10, 20 and so on, times a power of ten, that is at least `least`.
fn round_up(least: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(least).floor());
    power * [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least).unwrap_or(10.0)
}

/// Columns of a round width, one of which starts at zero. The outermost also hold the farthest 0.5% on their side.
pub(super) fn spread([key, title, x_label]: [&str; 3], unit: Unit, counted: &str, values: &[f64]) -> Curve {
    let values: Vec<f64> = values.iter().copied().filter(|value| value.is_finite()).collect();
    let mut curve = Curve::new(key, title, x_label, unit, Unit::COUNT);
    if values.is_empty() {
        return curve;
    }
    let (is_whole, tail) = (unit == Unit::COUNT, if values.len() > 200 { 0.005 } else { 0.0 });
    let [low, high] = [tail, 1.0 - tail].map(|share| quantile(&values, share));
    let bins = (3.0 * (values.len() as f64).sqrt()).clamp(8.0, MOST_BINS);
    let width = round_up(((high - low) / bins).max(if is_whole { 1.0 } else { 1e-4 }));
    let [first, last] = [low, high].map(|end| (end / width).floor());
    let mut counts = vec![0.0; ((last - first) as usize).min(2 * MOST_BINS as usize) + 1];
    let end = counts.len() - 1;
    values.iter().for_each(|value| counts[(((value / width).floor() - first) as usize).min(end)] += 1.0);
    let middle = |bin: f64| (first + bin) * width + (width - f64::from(u8::from(is_whole))) / 2.0;
    let columns = (0..=end).map(|bin| [middle(bin as f64), counts[bin]]);
    let tones = if is_whole { [Tone::Own(0); 2] } else { [Tone::Down, Tone::Up] };
    for (tone, is_negative) in tones.into_iter().zip([true, false]) {
        let mut side: Vec<_> = columns.clone().filter(|column| (column[0] < 0.0) == is_negative).collect();
        // Columns take their width from the distance to the next.
        if let [[x, _]] = side[..] {
            side.push([x + if is_negative { -width } else { width }, 0.0]);
        }
        let label = if low < 0.0 && high >= 0.0 { ["Gains", "Losses"][usize::from(is_negative)] } else { counted };
        if !side.is_empty() {
            curve = curve.with(label, TraceStyle::Columns, tone, side);
        }
    }
    curve
}
