//! Finds the clock of an exported list, which is that of its owner's chart and is not named in it.

use crate::import::trade_list::{ListedFill, ListedTrade};
use crate::report::Backtest;
use crate::series::calendar::{self, DAY, HOUR, MINUTE};
use crate::series::{Millis, Zone};

/// One for each way of keeping daylight saving that a chart offers.
#[rustfmt::skip]
const SAVING_ZONES: &[&str] = &[
    "America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Anchorage",
    "America/Halifax", "America/Mexico_City", "America/Santiago", "America/Sao_Paulo", "Atlantic/Azores",
    "Europe/London", "Europe/Berlin", "Europe/Athens", "Europe/Moscow", "Europe/Istanbul", "Africa/Cairo",
    "Africa/Casablanca", "Asia/Jerusalem", "Asia/Tehran", "Australia/Adelaide", "Australia/Sydney", "Pacific/Norfolk",
    "Pacific/Auckland", "Pacific/Chatham",
];
/// The trades that each clock is tried on.
const SAMPLE: usize = 1000;

#[derive(Clone, Debug, PartialEq)]
pub enum Clock {
    /// So far ahead of the bars' stamps.
    Ahead(Millis),
    Of(Zone),
}

/// Where a listed fill is among the bars.
#[derive(Clone, Copy)]
pub struct Place {
    /// On the clock of the bars' stamps.
    pub time: Millis,
    /// `None` if no bar starts at that time.
    pub bar: Option<usize>,
}

impl Clock {
    /// The one on which the listed fills best fit the bars and the run's own fills. Among equals, the plainest.
    pub fn find(trades: &[ListedTrade], test: &Backtest) -> Self {
        let bars = &test.bars;
        let mut clocks = Vec::new();
        if bars.interval.is_intraday() {
            clocks.extend([Self::Ahead(0), Self::Of(bars.zone.clone())]);
            clocks.extend((1..=56).flat_map(|quarters| [1, -1].map(|sign| Self::Ahead(sign * quarters * 15 * MINUTE))));
            clocks.extend(SAVING_ZONES.iter().filter_map(|name| Zone::named(name)).map(Self::Of));
        } else {
            // A session may open on the eve of its date, and a file may date a week by its end.
            let days = if bars.interval.length() > DAY { 6 } else { 1 };
            clocks.extend((0..=days * 4).flat_map(|steps| [-1, 1].map(|sign| Self::Ahead(sign * steps * 6 * HOUR))));
        }
        let (first, last) = (bars.time[0] - DAY, bars.end(bars.len() - 1) + DAY);
        let fills = trades.iter().flat_map(|trade| [&trade.entry, &trade.exit]);
        let fills: Vec<&ListedFill> = fills.filter(|fill| (first..last).contains(&fill.wall)).collect();
        let score = |clock: &Self| -> u32 {
            let sample = fills.iter().step_by(fills.len() / (2 * SAMPLE) + 1);
            sample.map(|fill| fit(fill, clock.place(fill, test), test)).sum()
        };
        clocks.into_iter().rev().max_by_key(score).unwrap_or(Self::Ahead(0))
    }

    pub fn place(&self, fill: &ListedFill, test: &Backtest) -> Place {
        let bars = &test.bars;
        let at = |time: Millis| {
            let bar = bars.time.partition_point(|&start| start <= time).checked_sub(1);
            let is_its = |&bar: &usize| match bars.interval.is_intraday() {
                true => bars.time[bar] == time,
                false => time < bars.interval.end(bars.time[bar]),
            };
            Place { time, bar: bar.filter(is_its) }
        };
        let wall = if bars.interval.is_intraday() { fill.wall - fill.offset } else { fill.wall };
        match self {
            Self::Ahead(ahead) => at(wall - ahead),
            Self::Of(zone) => {
                let first = at(zone.instant(wall));
                // The hour that autumn repeats.
                let second = (zone.wall(first.time + HOUR) == wall).then(|| at(first.time + HOUR));
                second.filter(|&second| fit(fill, second, test) > fit(fill, first, test)).unwrap_or(first)
            }
        }
    }

    /// Of a list of intraday trades.
    pub fn name(&self) -> String {
        match self {
            Self::Of(zone) => zone.name().to_owned(),
            Self::Ahead(0) => "UTC".to_owned(),
            Self::Ahead(ahead) => {
                let time = calendar::civil(ahead.abs());
                format!("UTC{}{:02}:{:02}", if *ahead > 0 { '+' } else { '-' }, time.hour(), time.minute())
            }
        }
    }
}

/// Whether a bar reached a price, adjusted or not.
pub fn reaches(test: &Backtest, bar: usize, price: f64) -> bool {
    let (bars, slack) = (&test.bars, price.abs() * 1e-6);
    let prices = [price, price * bars.close[bar] / bars.raw_close[bar]];
    prices.iter().any(|price| (bars.low[bar] - slack..=bars.high[bar] + slack).contains(price))
}

/// How much speaks for a fill's being at this place.
fn fit(fill: &ListedFill, place: Place, test: &Backtest) -> u32 {
    let Some(bar) = place.bar else { return 0 };
    let is_near = |price: f64| (price - fill.price).abs() <= fill.price.abs() * 1e-6;
    let own = || test.ledger.fills_at(bar).take(20);
    // A run that is a bar late in everything must not move the clock, so the bar's own prices count for most.
    1 + 3 * u32::from(reaches(test, bar, fill.price))
        + u32::from(is_near(test.bars.open[bar]))
        + u32::from(own().next().is_some())
        + u32::from(own().any(|own| is_near(own.price)))
}
