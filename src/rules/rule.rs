//! A rule as it is stored. Its words are those of the vocabulary, and are public for good.

use crate::error::{Error, Result};
use serde::{Deserialize, Serialize};

pub const MOST_CONDITIONS: usize = 8;
const LONGEST_TEXT: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Rule {
    /// When to buy, to sell, to sell short and to cover.
    pub signals: [Group; 4],
    /// The stop, the target and the trailing stop.
    pub exits: [Option<Amount>; 3],
    pub atr_length: f64,
    /// A position is closed after so many bars.
    pub bars: Option<f64>,
    pub size: Amount,
}

/// One without conditions never holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ConditionGroup"))]
pub struct Group {
    /// One of them is enough.
    pub any: bool,
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Condition {
    pub test: String,
    /// As many as the test takes.
    pub sides: Vec<Operand>,
    /// The test's own. Weekdays count from Monday, which is 0.
    pub numbers: Vec<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Operand {
    pub quantity: String,
    pub numbers: Vec<f64>,
    /// The price that an indicator is taken of, or the name of a column.
    pub source: String,
    /// Both are empty for the chart's own.
    pub symbol: String,
    pub timeframe: String,
    /// In its own bars.
    pub ago: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Amount {
    pub value: f64,
    pub unit: String,
}

impl Rule {
    /// Refuses one that is too large to be stored. Whether it makes sense shows when it is written out.
    pub fn check_size(&self) -> Result<()> {
        if self.signals.iter().any(|group| group.conditions.len() > MOST_CONDITIONS) {
            return Err(Error::new(format!("A rule's signal may have {MOST_CONDITIONS} conditions at most.")));
        }
        let sides = self.signals.iter().flat_map(|group| &group.conditions).flat_map(|condition| &condition.sides);
        if sides.flat_map(|side| [&side.source, &side.symbol]).any(|name| name.chars().count() > LONGEST_TEXT) {
            return Err(Error::new(format!("A name in a rule may have {LONGEST_TEXT} characters at most.")));
        }
        Ok(())
    }
}
