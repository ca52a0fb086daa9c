//! Sets a run's trades beside those of an exported list.

use super::clock::{Clock, Place};
use crate::broker::{Side, Trade};
use crate::import::trade_list::ListedTrade;
use crate::report::Backtest;
use crate::series::Millis;
use crate::text::decimals_of;
use serde::Serialize;
use std::collections::{HashMap, VecDeque};

/// How many trades of the same bars are looked through for one that fits.
const REACH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Verdict {
    Same,
    /// It matches, but for its quantity.
    Size,
    /// The same bars, at other prices.
    Price,
    /// The same entry's bar, and another exit's.
    Exit,
    OnlyListed,
    OnlyRun,
    /// It is listed, and the file has no bars for it.
    Outside,
}

#[derive(Clone, Copy)]
pub struct Listed<'a> {
    pub trade: &'a ListedTrade,
    pub places: [Place; 2],
}

pub struct Pair<'a> {
    pub verdict: Verdict,
    pub listed: Option<Listed<'a>>,
    /// With whether it is closed.
    pub own: Option<(&'a Trade, bool)>,
    /// That of its entry.
    pub time: Millis,
}

pub struct Pairing<'a> {
    pub test: &'a Backtest,
    pub clock: Clock,
    /// Oldest first.
    pub pairs: Vec<Pair<'a>>,
    /// The run's closed trades from before the list starts, and from after it ends.
    pub beyond: [usize; 2],
    /// Those of the list's prices.
    pub decimals: u8,
}

impl<'a> Pairing<'a> {
    pub fn new(list: &'a [ListedTrade], test: &'a Backtest) -> Self {
        let (clock, bars, ledger) = (Clock::find(list, test), &test.bars, &test.ledger);
        let prices = list.iter().flat_map(|trade| [trade.entry.price, trade.exit.price]);
        let decimals = prices.map(|price| decimals_of(price, 10)).fold(2, u8::max);
        let size_decimals = list.iter().filter_map(|trade| trade.quantity).map(|size| decimals_of(size, 8)).max();
        let is_priced = |listed: &ListedTrade, own: &Trade| {
            let gaps = [listed.entry.price - own.entry_price, listed.exit.price - own.exit_price];
            gaps.iter().all(|gap| gap.abs() <= 0.501 / 10f64.powi(decimals.into()))
        };
        // The list cuts long fractions short.
        let slack = 1.01 / 10f64.powi(size_decimals.unwrap_or(0).max(4).into());
        let is_sized = |listed: &ListedTrade, own: &Trade| {
            listed.quantity.is_none_or(|size| (size - own.quantity).abs() <= slack.max(size * 1e-5))
        };
        let covered = bars.time[0]..bars.interval.end(bars.time[bars.len() - 1]);
        let unpaired = |trade: &'a ListedTrade| {
            let places = [&trade.entry, &trade.exit].map(|fill| clock.place(fill, test));
            let is_inside = places.iter().all(|place| covered.contains(&place.time));
            let verdict = if is_inside { Verdict::OnlyListed } else { Verdict::Outside };
            let time = places[0].bar.map_or(places[0].time, |bar| bars.time[bar]);
            Pair { verdict, listed: Some(Listed { trade, places }), own: None, time }
        };
        let mut pairs: Vec<Pair> = list.iter().map(unpaired).collect();
        let closed = ledger.trades.iter().map(|trade| (trade, true));
        let mut left: Vec<_> = closed.chain(ledger.open_trades.iter().map(|trade| (trade, false))).map(Some).collect();

        for verdict in [Verdict::Same, Verdict::Size, Verdict::Price, Verdict::Exit] {
            let key = |is_long: bool, entry: Option<usize>, exit: Option<usize>| {
                (is_long, entry, exit.filter(|_| verdict != Verdict::Exit))
            };
            let mut waiting: HashMap<_, VecDeque<(usize, &Trade)>> = HashMap::new();
            for (place, own) in left.iter().enumerate() {
                if let Some((own, _)) = own.filter(|own| own.1 || verdict == Verdict::Exit) {
                    let key = key(own.side == Side::Long, Some(own.entry_bar), Some(own.exit_bar));
                    waiting.entry(key).or_default().push_back((place, own));
                }
            }
            for pair in pairs.iter_mut().filter(|pair| pair.verdict == Verdict::OnlyListed) {
                let Some(Listed { trade, places }) = pair.listed else { continue };
                let Some(queue) = waiting.get_mut(&key(trade.is_long, places[0].bar, places[1].bar)) else { continue };
                let fits = |&(_, own): &(usize, &Trade)| match verdict {
                    Verdict::Same => is_priced(trade, own) && is_sized(trade, own),
                    Verdict::Size => is_priced(trade, own),
                    _ => true,
                };
                if let Some((place, _)) = queue.iter().take(REACH).position(fits).and_then(|at| queue.remove(at)) {
                    (pair.verdict, pair.own) = (verdict, left[place].take());
                }
            }
        }

        let start = pairs.iter().map(|pair| pair.time).min().unwrap_or(0);
        let end = pairs.iter().filter_map(|pair| pair.listed).map(|listed| listed.places[1].time).max().unwrap_or(0);
        let mut beyond = [0; 2];
        for own in left.into_iter().flatten().filter(|own| own.1) {
            match bars.time[own.0.entry_bar] {
                time if time < start => beyond[0] += 1,
                time if time >= end || bars.time[own.0.exit_bar] > end => beyond[1] += 1,
                time => pairs.push(Pair { verdict: Verdict::OnlyRun, listed: None, own: Some(own), time }),
            }
        }
        pairs.sort_by_key(|pair| pair.time);
        Self { test, clock, pairs, beyond, decimals }
    }

    pub fn count(&self, verdicts: &[Verdict]) -> usize {
        self.pairs.iter().filter(|pair| verdicts.contains(&pair.verdict)).count()
    }

    /// On the same side, at the same times and prices.
    pub fn matched(&self) -> usize {
        self.count(&[Verdict::Same, Verdict::Size])
    }

    /// The place of the first pair that does not match, or else of the first that is not the same.
    pub fn first_difference(&self) -> Option<usize> {
        let first = |verdicts: &[Verdict]| self.pairs.iter().position(|pair| verdicts.contains(&pair.verdict));
        first(&[Verdict::Price, Verdict::Exit, Verdict::OnlyListed, Verdict::OnlyRun])
            .or_else(|| first(&[Verdict::Outside]))
            .or_else(|| first(&[Verdict::Size]))
    }

    pub fn listed(&self) -> impl Iterator<Item = Listed<'a>> + '_ {
        self.pairs.iter().filter_map(|pair| pair.listed)
    }
}
