//! One value of a table or a summary.

use crate::metrics::Measured;
use crate::series::{Millis, calendar};
use crate::text::{Decimals, Unit};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Number(f64, Unit),
    /// A gain or a loss: written with its sign, and coloured by it.
    Change(f64, Unit),
    Text(String),
    /// An instant, and the wall time to show it as.
    Time {
        instant: Millis,
        wall: Millis,
        intraday: bool,
    },
    /// With the reason.
    Undefined(&'static str),
}

/// A cell as the page shows it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shown {
    pub text: String,
    pub value: Option<f64>,
    /// 1 for a gain, −1 for a loss.
    pub sign: i8,
    /// Why there is no value.
    pub reason: Option<&'static str>,
}

impl Cell {
    pub fn number(value: f64, unit: Unit) -> Self {
        if value.is_finite() { Self::Number(value, unit) } else { Self::Undefined("There is no value.") }
    }

    pub fn change(value: f64, unit: Unit) -> Self {
        if value.is_finite() { Self::Change(value, unit) } else { Self::number(value, unit) }
    }

    pub fn measured(measured: Measured, unit: Unit) -> Self {
        measured.map_or_else(Self::Undefined, |value| Self::number(value, unit))
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn time(bars: &crate::series::Bars, bar: usize) -> Self {
        Self::Time { instant: bars.time[bar], wall: bars.wall(bar), intraday: bars.interval.is_intraday() }
    }

    /// A time in a bar, such as `Bars::close_wall` gives.
    #[cfg(any(page, test))]
    pub fn time_in(bars: &crate::series::Bars, bar: usize, wall: Millis) -> Self {
        if bars.interval.is_intraday() {
            Self::time(bars, bar)
        } else {
            Self::Time { instant: wall, wall, intraday: false }
        }
    }

    pub fn value(&self) -> Option<f64> {
        match self {
            Self::Number(value, _) | Self::Change(value, _) => Some(*value),
            _ => None,
        }
    }

    pub fn shown(&self, price_decimals: impl Into<Decimals>) -> Shown {
        let price_decimals = price_decimals.into();
        let write = |value: f64, unit: &Unit| unit.with_price_decimals(price_decimals).write(value);
        let (text, sign) = match self {
            Self::Number(value, unit) => (write(*value, unit), 0),
            Self::Change(value, unit) => match write(*value, unit) {
                text if !text.contains(|c| matches!(c, '1'..='9')) => (text, 0),
                text if *value > 0.0 => (format!("+{text}"), 1),
                text => (text, -1),
            },
            Self::Text(text) => (text.clone(), 0),
            Self::Time { wall, intraday, .. } => (calendar::label(*wall, *intraday), 0),
            Self::Undefined(_) => ("–".to_owned(), 0),
        };
        Shown {
            text,
            value: self.value(),
            sign,
            reason: if let Self::Undefined(reason) = self { Some(reason) } else { None },
        }
    }
}

impl Serialize for Cell {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(value, _) | Self::Change(value, _) => out.serialize_f64(*value),
            Self::Text(text) => out.serialize_str(text),
            Self::Time { instant, .. } => out.serialize_str(&calendar::iso(*instant)),
            Self::Undefined(_) => out.serialize_none(),
        }
    }
}
