//! What is settled once a quarter: the sector, and the way that each ratio has been going.

use super::ratios::RATIOS;
use super::sector::Sector;
use super::settings::*;
use super::statements::Statements;
use crate::series::calendar::DAY;
use crate::study::*;

/// The ratios that give an early warning, by their places in `RATIOS`: Altman's Z, the current and quick ratios, and
/// debt ÷ equity.
pub const WATCHED: [usize; 4] = [0, 1, 2, 4];

#[derive(Clone, Copy)]
pub struct Standing {
    pub sector: Sector,
    /// For each ratio, the quarters running in which it got better, or, below zero, worse. `None` without two to compare.
    pub runs: [Option<i16>; 20],
}

impl Standing {
    /// Whether a ratio that applies to the sector has worsened for at least so many quarters running.
    pub fn is_worsening(&self, place: usize, quarters: usize) -> bool {
        self.sector.scale(RATIOS[place].key, RATIOS[place].scale).is_some()
            && self.runs[place].is_some_and(|run| run < 0 && usize::from(run.unsigned_abs()) >= quarters)
    }

    pub fn trend(&self, place: usize) -> Cell {
        match self.runs[place] {
            None => Cell::Undefined("There are no two quarters running to compare."),
            Some(0) => Cell::text("Unchanged"),
            Some(run) => {
                let way = if run > 0 { "Better" } else { "Worse" };
                Cell::text(format!("{way} for {}", crate::text::count(run.unsigned_abs().into(), "quarter")))
            }
        }
    }
}

/// One for each quarter, at the price of the first bar on which that quarter counts.
pub fn standings(cx: &Context, statements: &Statements) -> Vec<Standing> {
    let mut prices = vec![f64::NAN; statements.quarters.len()];
    for (bar, row) in statements.rows.iter().enumerate().rev().filter_map(|(bar, row)| Some((bar, (*row)?))) {
        prices[row] = cx.bars.raw_close[bar];
    }
    let (mut end, mut before, mut runs) = (None, [f64::NAN; 20], [None::<i16>; 20]);
    let chosen = Sector::named(cx.get(SECTOR));
    let mut standings = Vec::new();
    for (quarter, price) in statements.quarters.iter().zip(prices) {
        let market_value = price * quarter.shares;
        let follows = end.replace(quarter.end).is_some_and(|last| quarter.end - last < 135 * DAY);
        for (place, ratio) in RATIOS.iter().enumerate() {
            let now = ratio.way() * (ratio.compute)(quarter, market_value);
            let (then, run) = (std::mem::replace(&mut before[place], now), runs[place].unwrap_or(0));
            runs[place] = now.partial_cmp(&then).filter(|_| follows).map(|order| match order as i16 {
                _ if (now / then - 1.0).abs() < 1e-9 => 0,
                step if step == run.signum() => run.saturating_add(step),
                step => step,
            });
        }
        standings.push(Standing { sector: chosen.unwrap_or_else(|| Sector::of(quarter, market_value)), runs });
    }
    standings
}
