//! What the user may say about a file, in place of what would be detected.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The order of day, month and year in dates such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day.
    Ymd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Decimal {
    Point,
    Comma,
}

/// What a price of 0 means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum ZeroPrice {
    Missing,
    Real,
}

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Role {
    /// A date, with or without a time; or the year, beside a `Period`.
    Date,
    /// The month or quarter.
    Period,
    Day,
    /// The time of day.
    Clock,
    Symbol,
    Open,
    High,
    Low,
    Close,
    AdjClose,
    Volume,
    /// A series of its own.
    Series,
    Ignore,
}

impl Role {
    /// The fields of a bar, in the order of `Series::fields`.
    pub const FIELDS: [Self; 6] = [Self::Open, Self::High, Self::Low, Self::Close, Self::AdjClose, Self::Volume];

    pub fn field(self) -> Option<usize> {
        Self::FIELDS.iter().position(|&field| field == self)
    }

    pub fn is_value(self) -> bool {
        self == Self::Series || self.field().is_some()
    }
}

/// The place of the close among `Role::FIELDS`.
pub const CLOSE: usize = 3;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ImportOptions {
    /// A WHATWG label, such as `windows-1252`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub delimiter: Option<char>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    /// The line that names the columns, from 1; 0 for none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub header_line: Option<u32>,
    /// By the column's number, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roles: Option<BTreeMap<String, Role>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub zeros: Option<ZeroPrice>,
}

impl ImportOptions {
    /// The roles that were given, by column from 0.
    pub fn given_roles(&self) -> impl Iterator<Item = (usize, Role)> + '_ {
        let column = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        self.roles.iter().flatten().filter_map(move |(number, &role)| Some((column(number)?, role)))
    }
}
