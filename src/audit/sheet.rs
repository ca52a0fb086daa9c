//! Two lists of trades side by side, as people read them.

use super::pairing::{Listed, Pair, Pairing, Verdict};
use crate::broker::{Side, Tag, Trade};
use crate::series::{Millis, calendar};
use crate::text::{Unit, decimals_of, excerpt};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SheetFill {
    pub time: String,
    /// On the chart's clock.
    pub date: String,
    pub price: f64,
    pub signal: String,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SheetTrade {
    pub side: &'static str,
    pub quantity: Option<f64>,
    pub entry: SheetFill,
    /// `None` while it is open.
    pub exit: Option<SheetFill>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SheetRow {
    pub verdict: Verdict,
    /// As the list numbers it.
    pub number: Option<u32>,
    pub exported: Option<SheetTrade>,
    pub run: Option<SheetTrade>,
}

impl SheetRow {
    pub fn of(pair: &Pair, pairing: &Pairing) -> Self {
        let bars = &pairing.test.bars;
        let fill = |time: Millis, price: f64, signal: &str| SheetFill {
            time: calendar::iso(time),
            date: calendar::label(bars.label_zone().wall(time), bars.interval.is_intraday()),
            price,
            signal: excerpt(signal, 60),
        };
        let exported = |Listed { trade, places }: Listed| {
            let [entry, exit] = [(places[0], &trade.entry), (places[1], &trade.exit)].map(|(place, listed)| {
                let plain = if bars.interval.is_intraday() { place.time } else { calendar::start_of_day(place.time) };
                fill(place.bar.map_or(plain, |bar| bars.time[bar]), listed.price, &listed.signal)
            });
            let side = if trade.is_long { Side::Long } else { Side::Short };
            SheetTrade { side: side.name(), quantity: trade.quantity, entry, exit: Some(exit) }
        };
        let run = |(own, is_closed): (&Trade, bool)| {
            let reason = own.exit_tag.as_deref().map_or(own.exit_reason, Tag::signal);
            SheetTrade {
                side: own.side.name(),
                quantity: Some(own.quantity),
                entry: fill(
                    bars.time[own.entry_bar],
                    own.entry_price,
                    own.entry_tag.as_deref().map_or("", Tag::signal),
                ),
                exit: is_closed.then(|| fill(bars.time[own.exit_bar], own.exit_price, reason)),
            }
        };
        let number = pair.listed.map(|listed| listed.trade.number);
        Self { verdict: pair.verdict, number, exported: pair.listed.map(exported), run: pair.own.map(run) }
    }

    /// The fill at which its two sides part, and how, in a sentence.
    pub fn parting(&self, decimals: u8) -> Option<(&SheetFill, String)> {
        let price = |fill: &SheetFill| Unit::Fixed(decimals).write(fill.price);
        let at = |fill: &SheetFill| format!("on {} at {}", fill.date, price(fill));
        let name = format!("Trade {}", self.number.unwrap_or_default());
        let (Some(listed), Some(own)) = (&self.exported, &self.run) else {
            let SheetTrade { side, entry, .. } = self.exported.as_ref().or(self.run.as_ref())?;
            let text = match self.verdict {
                Verdict::OnlyRun => format!("The run goes {side} {}, and TradingView does not.", at(entry)),
                Verdict::Outside => format!("{name} goes {side} {}, and the bars do not cover it.", at(entry)),
                _ => format!("{name} goes {side} {} in TradingView, and not in the run.", at(entry)),
            };
            return Some((entry, text));
        };
        let (entry, exit) = (&listed.entry, listed.exit.as_ref()?);
        Some(if self.verdict == Verdict::Size {
            let write = |size: f64| Unit::Fixed(decimals_of(size, 6)).write(size);
            let [theirs, ours] = [listed.quantity?, own.quantity?].map(write);
            (
                entry,
                format!(
                    "{name}, entered on {}, has a size of {theirs} in TradingView, and of {ours} in the run.",
                    entry.date
                ),
            )
        } else if price(entry) != price(&own.entry) {
            (entry, format!("{name} enters {} in TradingView, and at {} in the run.", at(entry), price(&own.entry)))
        } else {
            let ours = own.exit.as_ref().map_or_else(|| "stays open".to_owned(), at);
            let earlier = own.exit.as_ref().filter(|own| own.time < exit.time).unwrap_or(exit);
            (earlier, format!("{name} exits {} in TradingView, and {ours} in the run.", at(exit)))
        })
    }
}
