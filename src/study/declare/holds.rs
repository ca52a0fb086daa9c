//! The types that a setting can hold, and what reading each gives.

use super::value::Value;
use crate::series::{Interval, Millis, Zone, calendar};

pub trait Holds {
    type Read<'a>;
    /// What it holds once it may be left blank.
    type OrBlank: ?Sized;

    /// Of a value that its setting has checked.
    fn read(value: &Value) -> Self::Read<'_>;
}

/// A day, and perhaps a time in it. It reads as a wall time.
pub enum Date {}

macro_rules! holds {
    ($($held:ty, or blank $blank:ty => $read:ty: |$value:ident| $body:expr;)*) => {$(
        impl Holds for $held {
            type Read<'a> = $read;
            type OrBlank = $blank;

            fn read<'a>($value: &'a Value) -> Self::Read<'a> {
                $body
            }
        }
    )*};
}

holds! {
    f64, or blank Option<f64> => f64: |value| value.number().unwrap_or(f64::NAN);
    Option<f64>, or blank Self => Option<f64>: |value| value.number();
    usize, or blank Option<usize> => usize: |value| f64::read(value) as usize;
    Option<usize>, or blank Self => Option<usize>: |value| value.number().map(|number| number as usize);
    bool, or blank Self => bool: |value| *value == Value::Flag(true);
    str, or blank Self => &'a str: |value| value.text();
    [f64], or blank Self => Vec<f64>: |value| super::value::numbers(value.text()).unwrap_or_default();
    Date, or blank Self => Option<Millis>: |value| calendar::parse(value.text());
    Interval, or blank Self => Option<Interval>: |value| Interval::parse(value.text());
    Zone, or blank Self => Zone: |value| Zone::named(value.text()).unwrap_or(Zone::UTC);
}
