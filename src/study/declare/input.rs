//! How a built-in study writes another series that it reads: as a constant.

use super::input_spec::InputSpec;
use super::setting::Setting;
use super::setting_spec::condition;
use crate::series::join::Timing;

/// Its fields are those of `InputSpec`.
#[derive(Clone, Copy, Debug)]
pub struct Input {
    pub key: &'static str,
    pub label: &'static str,
    help: &'static str,
    group: &'static str,
    pub usual: &'static [&'static str],
    link: Link,
    timing: Timing,
    exception: Option<(&'static str, Timing)>,
    shutdowns: &'static [i16],
    required: bool,
    many: bool,
    whole_files: bool,
    sample: Option<&'static str>,
    always_sampled: bool,
    by_choice: bool,
    holds_returns: bool,
    pub only_when: Option<(&'static str, &'static [&'static str])>,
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
            exception: None,
            shutdowns: &[],
            required: false,
            many: false,
            whole_files: false,
            sample: None,
            always_sampled: false,
            by_choice: false,
            holds_returns: false,
            only_when: None,
        }
    }

    pub const fn required(self) -> Self {
        Self { required: true, ..self }
    }

    pub const fn under(self, group: &'static str) -> Self {
        Self { group, ..self }
    }

    pub const fn when<T: ?Sized>(self, setting: Setting<T>, values: &'static [&'static str]) -> Self {
        Self { only_when: Some((setting.key(), values)), ..self }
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
        self.timed(Timing::RELEASE)
    }

    pub const fn except(self, id: &'static str, timing: Timing) -> Self {
        Self { exception: Some((id, timing)), ..self }
    }

    pub const fn held_up_in(self, shutdowns: &'static [i16]) -> Self {
        Self { shutdowns, ..self }
    }

    pub const fn sample(self, id: &'static str) -> Self {
        Self { sample: Some(id), ..self }
    }

    pub const fn always_sampled(self) -> Self {
        Self { always_sampled: true, ..self }
    }

    pub const fn by_choice(self) -> Self {
        Self { by_choice: true, ..self }
    }

    pub const fn of_returns(self) -> Self {
        Self { holds_returns: true, ..self }
    }

    pub fn spec(&self) -> InputSpec {
        let &Self { timing, exception, shutdowns, required, many, whole_files, sample, always_sampled, .. } = self;
        InputSpec {
            key: self.key.to_owned(),
            label: self.label.to_owned(),
            help: self.help.to_owned(),
            group: self.group.to_owned(),
            usual: self.usual.iter().map(|&name| name.to_owned()).collect(),
            url: match self.link {
                Link::None => None,
                Link::Fred => Some(format!("https://fred.stlouisfed.org/series/{}", self.usual[0])),
                Link::Other(url) => Some(url.to_owned()),
            },
            required,
            many,
            sample,
            always_sampled,
            by_choice: self.by_choice,
            only_when: self.only_when.map(condition),
            timing,
            exception,
            shutdowns,
            whole_files,
            holds_returns: self.holds_returns,
        }
    }
}
