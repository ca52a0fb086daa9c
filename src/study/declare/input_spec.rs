//! Another series that a study reads, whether that study is built in or was declared at run time.

use crate::error::Error;
use crate::series::join::Timing;
use crate::series::{Bars, Column, Series};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "InputInfo"))]
pub struct InputSpec {
    pub key: String,
    pub label: String,
    /// What it should be, as a phrase: "the Cboe volatility index".
    pub help: String,
    /// The fold of the form that it is in; empty for the study's list of inputs.
    pub group: String,
    /// The names that it usually goes by, the most usual first. A loaded series with one of them binds by itself.
    pub usual: Vec<String>,
    pub url: Option<String>,
    pub required: bool,
    /// It takes any number of series, or whole files.
    pub many: bool,
    /// The bundled sample that has it.
    pub sample: Option<&'static str>,
    /// That sample is used even beside the user's own files.
    pub always_sampled: bool,
    /// It never binds by itself, and its sample is only offered.
    pub by_choice: bool,
    /// The form shows it only while this setting has one of these values.
    pub only_when: Option<(String, Vec<String>)>,
    #[serde(skip)]
    pub timing: Timing,
    /// A part of the id of the series that have another timing, and that timing.
    #[serde(skip)]
    pub exception: Option<(&'static str, Timing)>,
    /// The years of the government shutdowns that held it up.
    #[serde(skip)]
    pub shutdowns: &'static [i16],
    /// It binds by itself to the whole of a file that has one of its usual series.
    #[serde(skip)]
    pub whole_files: bool,
    /// It takes returns in percent, which its study matches by period, and of each usual name only one.
    #[serde(skip)]
    pub holds_returns: bool,
}

impl InputSpec {
    /// The timing of the series that are bound to it.
    pub fn timing_of(&self, bound: &[Bars]) -> Timing {
        let is_named =
            |id: &str| bound.iter().any(|bars| bars.is_price.is_none() && bars.name.to_uppercase().contains(id));
        self.exception.filter(|(id, _)| is_named(id)).map_or(self.timing, |(_, timing)| timing)
    }

    /// What it is and where to get it.
    pub fn describe(&self) -> String {
        self.url.as_ref().map_or_else(|| self.help.to_owned(), |url| format!("{} ({url})", self.help))
    }

    pub fn missing(&self) -> Error {
        let how = format!("Open the file and choose it here (on the command line: --input {}=FILE).", self.key);
        Error::at(&self.key, format!("is needed: {}. {how}", self.describe()))
    }

    /// The place among the usual names of the one that a series goes by, if any. Case and punctuation do not
    /// count, nor do further words in a file's name, as in `VIX_History`.
    pub fn recognises(&self, series: &Series) -> Option<usize> {
        fn squeezed(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
        }
        let is_word = |word: &&str| self.takes_partial(series) && squeezed(word).map(char::len_utf8).sum::<usize>() > 2;
        let words = series.label.split([' ', '_', '(', '.']).filter(is_word);
        let names: Vec<&str> = [&*series.label, &series.name].into_iter().chain(words).collect();
        // A source and a benchmark are only ever the user's choice.
        let own_key = (!self.many)
            .then_some(&self.key)
            .filter(|key| !matches!(key.as_str(), "source" | "benchmark") && !key.contains('.'));
        let place = self
            .usual
            .iter()
            .chain(own_key)
            .position(|usual| names.iter().any(|name| squeezed(name).eq(squeezed(usual))));
        // RF and CMA are tickers too.
        let is_price =
            |close: &Column| close.iter().all(|&value| value > 0.0) && close.iter().any(|&value| value > 2.0);
        place.filter(|_| !(self.holds_returns && (series.open.is_some() || series.close.as_ref().is_none_or(is_price))))
    }

    /// Only a name that came from the file's name is likely to have extra words around the id.
    fn takes_partial(&self, series: &Series) -> bool {
        series.file.contains(&series.label)
    }
}
