//! What an account was worth at the file's own closes, inside the longer bars that it traded on.

use crate::broker::{Costs, Fill, Ledger, Moment};
use crate::series::Bars;

pub struct Inside<'a> {
    ledger: &'a Ledger,
    assets: &'a [Bars],
    costs: &'a Costs,
    /// For each asset, the bar of each fill and the position after it.
    positions: Vec<Vec<(usize, f64)>>,
}

impl<'a> Inside<'a> {
    pub fn new(ledger: &'a Ledger, assets: &'a [Bars], costs: &'a Costs) -> Self {
        let mut positions = vec![Vec::new(); assets.len()];
        ledger.fills.iter().for_each(|fill| positions[fill.asset].push((fill.bar, fill.position)));
        Self { ledger, assets, costs, positions }
    }

    /// The ledger's `growth` at a row of the finest bars, inside `bar`, which is not the report's first.
    pub fn growth(&self, bar: usize, row: usize) -> f64 {
        let (ledger, bars, point_value) = (self.ledger, &self.assets[0], self.ledger.point_value);
        let held = |asset: usize| {
            let positions = &self.positions[asset];
            let last = positions[..positions.partition_point(|fill| fill.0 < bar)].last();
            let (since, held) = last.copied().unwrap_or((ledger.span.start, ledger.carried[asset]));
            held * ledger.kept_between(since, bar - 1)
        };
        let worth = |price: &dyn Fn(&Bars) -> f64| -> f64 {
            self.assets.iter().enumerate().map(|(asset, bars)| held(asset) * price(bars) * point_value).sum()
        };
        let cash = ledger.equity[bar - 1] - worth(&|bars| bars.close[bar - 1]);
        let cash = self.costs.with_interest(cash, bars.stretches(bar).take(row + 1 - bars.rows_in(bar).start));
        let mut reached = 0;
        let filled = ledger.fills_at(bar).take_while(|fill| {
            reached = self.row_of(fill, reached);
            reached <= row
        });
        let gain = |fill: &Fill| {
            fill.quantity * (self.assets[fill.asset].finest().close[row] - fill.price) * point_value - fill.fee
        };
        let equity = cash + worth(&|bars| bars.finest().close[row]) + filled.map(gain).sum::<f64>();
        ledger.growth[bar - 1] * equity / ledger.equity[bar - 1]
    }

    /// A stop is taken to fill in the first row, from `earliest` on, that passes its price.
    fn row_of(&self, fill: &Fill, earliest: usize) -> usize {
        let (bars, rows) = (&self.assets[fill.asset], self.assets[fill.asset].rows_in(fill.bar));
        let (finest, price) = (bars.finest(), fill.price.max(bars.low[fill.bar]).min(bars.high[fill.bar]));
        let passes = |&row: &usize| {
            let before = if row > rows.start { finest.close[row - 1] } else { finest.open[row] };
            (finest.low[row].min(before)..=finest.high[row].max(before)).contains(&price)
        };
        match fill.moment {
            Moment::Open => rows.start,
            Moment::Inside => (earliest.max(rows.start)..rows.end).find(passes).unwrap_or(earliest.max(rows.start)),
            Moment::Close => rows.end - 1,
        }
    }
}
