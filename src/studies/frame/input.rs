//! The declaration of another series that a study reads.

use crate::error::Error;
use crate::series::Series;
use crate::series::join::Timing;

#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub key: &'static str,
    pub label: &'static str,
    /// What it should be, as a phrase: "the Cboe volatility index".
    pub help: &'static str,
    /// The fold of the form that it is in; empty for the study's list of inputs.
    pub group: &'static str,
    /// The names that it usually goes by, the most usual first. A loaded series with one of them binds by itself.
    pub usual: &'static [&'static str],
    link: Link,
    pub timing: Timing,
    pub required: bool,
    /// It takes any number of series, or whole files.
    pub many: bool,
    /// It binds by itself to the whole of a file that has one of its usual series.
    pub whole_files: bool,
    /// The bundled sample that has it.
    pub sample: Option<&'static str>,
    /// That sample is used even beside the user's own files.
    pub always_sampled: bool,
}

#[derive(Clone, Copy, Debug)]
enum Link {
    None,
    Fred,
    Other(&'static str),
}

impl Input {
    pub const fn new(key: &'static str, label: &'static str, help: &'static str) -> Self {
        let (link, timing) = (Link::None, Timing::BarEnd);
        Self {
            key,
            label,
            help,
            group: "",
            usual: &[],
            link,
            timing,
            required: false,
            many: false,
            whole_files: false,
            sample: None,
            always_sampled: false,
        }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub const fn under(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub const fn many(self) -> Self {
        Self { many: true, ..self }
    }

    pub const fn whole_files(self) -> Self {
        Self { many: true, whole_files: true, ..self }
    }

    pub const fn named(self, usual: &'static [&'static str]) -> Self {
        Self { usual, ..self }
    }

    /// The first of the names is its id at FRED.
    pub const fn fred(self, usual: &'static [&'static str]) -> Self {
        Self { usual, link: Link::Fred, ..self }
    }

    pub const fn link(self, url: &'static str) -> Self {
        Self { link: Link::Other(url), ..self }
    }

    pub const fn timed(self, timing: Timing) -> Self {
        Self { timing, ..self }
    }

    /// An economic release: dated before it is published.
    pub const fn release(self) -> Self {
        self.timed(Timing::Release { day_of_month: 16 })
    }

    pub const fn sample(self, id: &'static str) -> Self {
        Self { sample: Some(id), ..self }
    }

    pub const fn always_sampled(self) -> Self {
        Self { always_sampled: true, ..self }
    }

    pub fn url(&self) -> Option<String> {
        match self.link {
            Link::None => None,
            Link::Fred => Some(format!("https://fred.stlouisfed.org/series/{}", self.usual[0])),
            Link::Other(url) => Some(url.to_owned()),
        }
    }

    /// What it is and where to get it.
    pub fn describe(&self) -> String {
        self.url().map_or_else(|| self.help.to_owned(), |url| format!("{} ({url})", self.help))
    }

    pub fn missing(&self) -> Error {
        let how = format!("Open the file and choose it here (on the command line: --input {}=FILE).", self.key);
        Error::at(self.key, format!("is needed: {}. {how}", self.describe()))
    }

    /// The place among the usual names of the one that a series goes by, if any. Case and punctuation do not
    /// count, nor do further words in a file's name, as in `VIX_History`.
    pub fn recognises(&self, series: &Series) -> Option<usize> {
        let squeezed = |name: &str| name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
        let words = series
            .label
            .split([' ', '_', '(', '.'])
            .map(squeezed)
            .filter(|word| word.len() > 2 && self.takes_partial(series));
        let names: Vec<String> = [squeezed(&series.label), squeezed(&series.name)].into_iter().chain(words).collect();
        let own_key = (!self.many).then_some(self.key).filter(|key| *key != "source");
        self.usual.iter().copied().chain(own_key).position(|usual| names.contains(&squeezed(usual)))
    }

    /// Only a name that came from the file's name is likely to have extra words around the id.
    fn takes_partial(&self, series: &Series) -> bool {
        series.file.contains(&series.label)
    }
}
