//! All that a check finds.

use super::causes::{self, Cause, number};
use super::clock::Clock;
use super::pairing::{Pairing, Verdict};
use super::repainting::{self, Repaint};
use super::sheet::SheetRow;
use super::trial::Trial;
use crate::error::{Error, Result};
use crate::import::trade_list::ListedTrade;
use crate::session::Session;
use crate::text::{Unit, count};
use crate::workspace::Workspace;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "CheckFindings"))]
pub struct Findings {
    /// How often it was run on less data.
    pub cuts: usize,
    pub first_repaint: Option<Repaint>,
    /// What that comes to, in a sentence.
    pub verdict: String,
    pub comparison: Option<Comparison>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Comparison {
    pub exported: usize,
    pub matched: usize,
    /// Those two in a sentence.
    pub verdict: String,
    /// `None` on bars of a day or longer.
    pub clock: Option<String>,
    pub first_difference: Option<Difference>,
    pub notes: Vec<String>,
    pub decimals: u8,
    pub rows: Vec<SheetRow>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Difference {
    pub row: usize,
    /// Where the two part.
    pub time: String,
    pub price: f64,
    pub text: String,
    pub cause: Cause,
}

impl Findings {
    pub fn of(session: &mut Session, workspace: &Workspace, key: &str, list: Option<&[ListedTrade]>) -> Result<Self> {
        let trial = Trial::new(session, workspace, key)?;
        if list.is_some() && (trial.report.backtest.is_none() || trial.job.study.assets.is_some()) {
            let title = &trial.job.study.title;
            return Err(Error::new(format!("{title} is no strategy on one symbol, so it has no trades to compare.")));
        }
        let (cuts, first_repaint) = repainting::search(&trial)?;
        let verdict = first_repaint.as_ref().map_or_else(
            || {
                format!(
                    "No earlier plot, event or fill changed when the data was cut short at {}.",
                    count(cuts, "place")
                )
            },
            |repaint| repaint.text.clone(),
        );
        let comparison = list.and_then(|list| Comparison::of(&trial, list, first_repaint.is_some()));
        Ok(Self { cuts, first_repaint, verdict, comparison })
    }
}

impl Comparison {
    fn of(trial: &Trial, list: &[ListedTrade], repaints: bool) -> Option<Self> {
        let pairing = Pairing::new(list, trial.report.backtest.as_ref()?);
        let rows: Vec<SheetRow> = pairing.pairs.iter().map(|pair| SheetRow::of(pair, &pairing)).collect();
        let first_difference = pairing.first_difference().and_then(|row| {
            let (fill, text) = rows[row].parting(pairing.decimals)?;
            let cause = causes::likeliest(trial, list, &pairing, rows[row].verdict, repaints);
            Some(Difference { row, time: fill.time.clone(), price: fill.price, text, cause })
        });
        let is_written = pairing.clock == Clock::Ahead(0) && list.iter().any(|trade| trade.entry.offset != 0);
        let clock = if is_written { "as written".to_owned() } else { pairing.clock.name() };
        let is_placed = pairing.listed().any(|listed| listed.places[0].bar.is_some());
        let clock = (pairing.test.bars.interval.is_intraday() && is_placed).then_some(clock);
        let counted = [
            (pairing.count(&[Verdict::Outside]), "The bars do not cover", " of the list"),
            (pairing.count(&[Verdict::Size]), "The size differs in", " of those that match"),
            (pairing.count(&[Verdict::OnlyRun]), "The list lacks", " of the run"),
            (pairing.beyond[0], "The run has", " before the list starts"),
            (pairing.beyond[1], "The run has", " after the list ends"),
        ];
        let counted = counted.into_iter().filter(|own| own.0 > 0);
        let ratio = causes::profit_ratio(&pairing).map(|ratio| {
            format!(
                "The listed profits are {} times the run's. See to “point_value” and the currency.",
                Unit::Auto.write(ratio)
            )
        });
        let notes =
            (clock.iter().filter(|_| !is_written).map(|clock| format!("The list's times were read as {clock}.")))
                .chain(counted.map(|(trades, before, after)| format!("{before} {}{after}.", count(trades, "trade"))))
                .chain(ratio)
                .collect();
        let (exported, matched) = (list.len(), pairing.matched());
        let verdict = format!("{} of {} match.", number(matched), count(exported, "exported trade"));
        Some(Self { exported, matched, verdict, clock, first_difference, notes, decimals: pairing.decimals, rows })
    }
}
