//! The return on the investor's own money, deposits and withdrawals included.

use super::measured::Measured;
use super::track::Track;
use super::trades;
use crate::series::calendar::YEAR;

/// The yearly rate at which the capital and every flow would have grown into the final equity.
pub fn money_weighted(track: &Track) -> Measured {
    let ledger = trades::ledger(track)?;
    if ledger.flows.is_empty() {
        return Err("There were no deposits or withdrawals, so this equals the CAGR.");
    }
    let (time, last) = (|bar| track.bars.close_time(bar), track.span.end - 1);
    let surplus = |log_rate: f64| {
        let grown = |&(bar, amount): &(usize, f64)| {
            amount * libm::exp(log_rate * (time(last) - time(bar)) as f64 / YEAR as f64)
        };
        grown(&(track.span.start, ledger.capital)) + ledger.flows.iter().map(grown).sum::<f64>() - ledger.equity[last]
    };
    let reach = (300.0 / track.years()).min(20.0);
    let (mut low, mut high) = (-reach, reach);
    if !(surplus(low) <= 0.0 && surplus(high) >= 0.0) {
        return Err("No rate of return explains these flows.");
    }
    for _ in 0..64 {
        let middle = (low + high) / 2.0;
        *(if surplus(middle) < 0.0 { &mut low } else { &mut high }) = middle;
    }
    Ok(libm::expm1(low))
}
