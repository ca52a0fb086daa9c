//! Metrics of the trading itself.

use super::measured::{Measured, ratio};
use super::track::Track;
use crate::broker::Ledger;

pub fn ledger<'a>(track: &Track<'a>) -> Result<&'a Ledger, &'static str> {
    track.ledger.ok_or("The benchmark does not trade.")
}

/// The number of closed trades with a profit (`sign` 1) or a loss (−1), and the size of their total.
fn tally(track: &Track, sign: f64) -> Result<(f64, f64), &'static str> {
    let trades = &ledger(track)?.trades;
    if trades.is_empty() {
        return Err("No trade was closed.");
    }
    let sizes = trades.iter().map(|trade| trade.pnl * sign).filter(|&size| size > 0.0);
    Ok(sizes.fold((0.0, 0.0), |(count, total), size| (count + 1.0, total + size)))
}

pub fn count(track: &Track) -> Measured {
    Ok(ledger(track)?.trades.len() as f64)
}

pub fn win_rate(track: &Track) -> Measured {
    Ok(tally(track, 1.0)?.0 / count(track)?)
}

pub fn profit_factor(track: &Track) -> Measured {
    ratio(tally(track, 1.0)?.1, tally(track, -1.0)?.1, "No trade lost money.")
}

pub fn average_win(track: &Track) -> Measured {
    tally(track, 1.0).and_then(|(count, total)| ratio(total, count, "No trade made money."))
}

pub fn average_loss(track: &Track) -> Measured {
    tally(track, -1.0).and_then(|(count, total)| ratio(-total, count, "No trade lost money."))
}

pub fn exposure(track: &Track) -> Measured {
    Ok(ledger(track)?.bars_invested as f64 / track.curve.len() as f64)
}

pub fn turnover(track: &Track) -> Measured {
    let ledger = ledger(track)?;
    let solvent = ledger.fills.iter().filter(|fill| ledger.equity[fill.bar] > 0.0);
    let shares = solvent.map(|fill| ledger.value_of(fill).abs() / ledger.equity[fill.bar]);
    ratio(shares.fold(0.0, |sum, share| sum + share), track.years(), "No time passed.")
}

pub fn fees(track: &Track) -> Measured {
    Ok(ledger(track)?.fills.iter().fold(0.0, |sum, fill| sum + fill.fee))
}
