//! Whether a run can be trusted, for programs.

use super::Run;
use crate::audit::Findings;
use crate::error::Error;
use crate::import::DateOrder;
use crate::import::trade_list::{self, ListedTrade};
use serde_json::json;
use std::{fmt, io};

/// The list of trades that TradingView's Strategy Tester exports.
#[derive(Clone, Debug)]
pub struct TradeList(Vec<ListedTrade>);

impl TradeList {
    /// Reads a CSV file or a workbook. `name` is used in messages. `date_order` is needed only where a spreadsheet has
    /// rewritten the dates, and they leave it open.
    pub fn read(name: &str, file: impl io::Read + io::Seek, date_order: Option<DateOrder>) -> Result<Self, Error> {
        trade_list::read(name, file, date_order).map(Self)
    }
}

impl Run {
    /// Runs it again on less data, to see whether it repaints, and sets its trades beside those of a list.
    ///
    /// ```
    /// use evenkeel::{Dataset, Run, Script};
    ///
    /// let script = Script::compile("left.pine", "//@version=6\nindicator('Left')\nplot(last_bar_index - bar_index)")?;
    /// let csv = "Date,Close\n2024-01-02,100\n2024-01-03,102\n2024-01-04,103\n2024-01-05,110\n";
    /// let prices = Dataset::read("prices.csv", std::io::Cursor::new(csv), None)?;
    /// assert!(Run::script(script).data(prices).check(None)?.repaints());
    /// # Ok::<(), evenkeel::Error>(())
    /// ```
    pub fn check(self, trades: Option<&TradeList>) -> Result<CheckOutcome, Error> {
        let (mut session, workspace) = self.settle()?;
        let used = &workspace.studies[0];
        let findings = Findings::of(&mut session, &workspace, &used.key, trades.map(|list| list.0.as_slice()))?;
        Ok(CheckOutcome { study: used.id.clone(), findings })
    }
}

/// What [`Run::check`] found. It displays as a readable summary.
pub struct CheckOutcome {
    study: String,
    pub(crate) findings: Findings,
}

impl CheckOutcome {
    /// Whether a plot, an event or a fill changed when later bars were cut off.
    pub fn repaints(&self) -> bool {
        self.findings.first_repaint.is_some()
    }

    /// The list's closed trades; `None` without a list.
    pub fn trades_exported(&self) -> Option<usize> {
        self.findings.comparison.as_ref().map(|comparison| comparison.exported)
    }

    /// Those of them that the run has on the same side, at the same times and prices.
    pub fn trades_matched(&self) -> Option<usize> {
        self.findings.comparison.as_ref().map(|comparison| comparison.matched)
    }

    /// Writes the JSON of `evenkeel check --json`.
    pub fn write_json(&self, out: impl io::Write) -> io::Result<()> {
        let Findings { cuts, first_repaint, comparison, .. } = &self.findings;
        let mut all =
            json!({"study": self.study, "repaints": self.repaints(), "cuts": cuts, "first_repaint": first_repaint});
        if let Some(comparison) = comparison {
            let first = comparison.first_difference.as_ref();
            all["trades_exported"] = comparison.exported.into();
            all["trades_matched"] = comparison.matched.into();
            all["clock"] = json!(comparison.clock);
            all["first_difference"] = json!(first.map(|first| {
                let row = &comparison.rows[first.row];
                json!({"kind": row.verdict, "time": first.time, "text": first.text, "number": row.number,
                    "exported": row.exported, "run": row.run})
            }));
            all["likely_cause"] = json!(first.map(|first| &first.cause));
            all["notes"] = json!(comparison.notes);
        }
        Ok(serde_json::to_writer(out, &all)?)
    }
}

impl fmt::Display for CheckOutcome {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let answer = if self.repaints() { "repaints" } else { "does not repaint" };
        writeln!(out, "{} {answer}.\n{}", self.study, self.findings.verdict)?;
        let Some(comparison) = &self.findings.comparison else { return Ok(()) };
        writeln!(out, "\n{}", comparison.verdict)?;
        comparison.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
        let Some(first) = &comparison.first_difference else { return Ok(()) };
        writeln!(out, "\nFirst difference: {}\nLikely cause ({}): {}", first.text, first.cause.kind, first.cause.text)
    }
}
