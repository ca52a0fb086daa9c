//! Checks a value against its setting, and says what the setting accepts.

use super::setting_spec::{SettingKind, SettingSpec};
use super::value::{Value, numbers};
use crate::error::{Error, Result};
use crate::series::{Interval, Zone, calendar};
use crate::text::{self, excerpt};

const LONGEST_LIST: usize = 500;

impl SettingSpec {
    fn range_in_words(&self, noun: &str) -> String {
        match (self.min > -Self::LARGEST, self.max < 1e9, self.exclusive) {
            (true, true, true) => format!("{noun} between {} and {}, both excluded", self.min, self.max),
            (true, true, false) => format!("{noun} from {} to {}", self.min, self.max),
            (true, false, true) => format!("{noun} above {}", self.min),
            (true, false, false) => format!("{noun} from {} up", self.min),
            _ => noun.to_owned(),
        }
    }

    /// What it accepts, in words.
    pub fn accepts(&self) -> String {
        match self.kind {
            SettingKind::Integer => self.range_in_words("a whole number"),
            SettingKind::Number => self.range_in_words("a number"),
            SettingKind::Numbers | SettingKind::Weights => {
                self.range_in_words("numbers") + ", with commas between them"
            }
            SettingKind::Flag => "true or false".to_owned(),
            SettingKind::Choice | SettingKind::Source => {
                let values: Vec<&str> = self.values().collect();
                if values.len() > 16 { format!("one of {}", values.join(", ")) } else { text::list(values, "or") }
            }
            SettingKind::Choices => {
                format!("any of {}, with commas between them", text::list(self.values(), "and"))
            }
            SettingKind::Date if self.timed => "a date such as 2020-01-31, or 2020-01-31T16:00".to_owned(),
            SettingKind::Date => "a date such as 2020-01-31".to_owned(),
            SettingKind::Timeframe => "a timeframe such as 15m, 4h, 1d, 1w, 1mo or 1y".to_owned(),
            SettingKind::Zone => "a time zone such as UTC or America/New_York".to_owned(),
            SettingKind::Text => "a text".to_owned(),
            SettingKind::Color => "a colour such as #2962ff, or #2962ff80 for half transparent".to_owned(),
        }
    }

    fn allows(&self, number: f64) -> bool {
        let inside = if self.exclusive {
            number > self.min && number < self.max
        } else {
            (self.min..=self.max).contains(&number)
        };
        inside && (self.kind != SettingKind::Integer || number.fract() == 0.0)
    }

    /// The value in its proper type, whether it came as that or as text.
    pub fn check(&self, given: &Value) -> Result<Value> {
        let written = given.to_string();
        // A script's texts are as they are, with their spaces, or empty.
        let is_exact = self.kind == SettingKind::Choice && self.values().any(|value| value == written);
        if is_exact || self.kind == SettingKind::Text && (self.blank.is_none() || !written.is_empty()) {
            return Ok(Value::Text(written));
        }
        let written = written.trim();
        let as_text = |sound: bool| sound.then(|| Value::Text(written.to_owned()));
        let choice = |name: &str| {
            let is_same = |other: &str| other.trim().eq_ignore_ascii_case(name.trim());
            self.values().find(|value| is_same(value))
        };
        let checked = match self.kind {
            _ if written.is_empty() => self.blank.as_ref().map(|_| Value::None),
            SettingKind::Integer | SettingKind::Number => {
                written.parse().ok().filter(|&number| self.allows(number)).map(Value::Number)
            }
            SettingKind::Flag => written.to_lowercase().parse().ok().map(Value::Flag),
            SettingKind::Choice | SettingKind::Source => choice(written).map(|value| Value::Text(value.to_owned())),
            SettingKind::Choices => {
                written.split(',').map(choice).collect::<Option<Vec<_>>>().map(|values| Value::Text(values.join(",")))
            }
            SettingKind::Numbers | SettingKind::Weights => as_text(
                numbers(written)
                    .is_some_and(|all| all.len() <= LONGEST_LIST && all.iter().all(|&number| self.allows(number))),
            ),
            SettingKind::Date => as_text(calendar::parse(written).is_some()),
            SettingKind::Timeframe => as_text(Interval::parse(written).is_some()),
            SettingKind::Text => as_text(true),
            SettingKind::Color => crate::text::color_of(written).map(|color| Value::Text(format!("#{color:08x}"))),
            SettingKind::Zone => as_text(Zone::named(written).is_some()),
        };
        let is_bad = |part: &&str| !part.trim().parse().is_ok_and(|number| self.allows(number));
        if self.kind == SettingKind::Weights
            && checked.is_none()
            && written.contains([',', '/'])
            && let Some(part) = written.split([',', '/']).find(is_bad)
        {
            return Err(Error::at(
                &self.key,
                format!("must be {}, not {}.", self.range_in_words("numbers"), quoted(part.trim())),
            ));
        }

        checked.ok_or_else(|| Error::at(&self.key, format!("must be {}, not {}.", self.accepts(), quoted(written))))
    }
}

fn quoted(written: &str) -> String {
    if written.is_empty() { "blank".to_owned() } else { format!("“{}”", excerpt(written, 40)) }
}
