//! The declaration of a study. Forms, help, validation, links, sweeps and the reference docs all come from it.

use super::{Context, Input, Report, Result, Setting, SettingKind, Settings, price, trading};
use crate::series::Series;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Allocation,
    Signals,
    Overlays,
    Oscillators,
    Macro,
    Calculators,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Allocation => "Allocation",
            Self::Signals => "Signal strategies",
            Self::Overlays => "Overlays",
            Self::Oscillators => "Oscillators",
            Self::Macro => "Macro",
            Self::Calculators => "Calculators",
        }
    }
}

type Run = fn(&Context) -> Result<Report>;

#[derive(Clone, Copy)]
pub enum Kind {
    Indicator(Run),
    /// An indicator that looks inside the chart's bars, at the file's finer ones.
    Intrabar(Run),
    /// A backtest that sizes its own orders.
    Allocation(Run),
    /// A backtest whose entries the broker sizes and protects.
    Signals(Run),
    /// It needs no file, and gets the chart if there is one.
    Calculator(fn(&Settings, Option<&Context>) -> Result<Report>),
}

/// For a study that takes several series as its subject, in place of the chart's one.
#[derive(Clone, Copy)]
pub struct Assets {
    /// Whether it can use a series.
    pub wants: fn(&Series) -> bool,
    pub sample: &'static str,
}

#[derive(Clone, Copy)]
pub struct Study {
    pub id: &'static str,
    pub title: &'static str,
    pub family: Family,
    /// One line, for the picker.
    pub summary: &'static str,
    /// A paragraph: what it computes, and which choices are this project's own.
    pub help: &'static str,
    /// Its own. One with the key of a shared setting takes that one's place.
    pub settings: &'static [Setting],
    pub inputs: &'static [Input],
    pub assets: Option<Assets>,
    pub kind: Kind,
}

impl Study {
    pub fn trades(&self) -> bool {
        matches!(self.kind, Kind::Allocation(_) | Kind::Signals(_))
    }

    /// Its own settings, and those that all studies of its kind share.
    pub fn all_settings(&self) -> Vec<Setting> {
        let shared = match self.kind {
            Kind::Allocation(_) => trading::BACKTEST.to_vec(),
            Kind::Signals(_) => [trading::SIGNALS, trading::BACKTEST].concat(),
            _ => Vec::new(),
        };
        let own = self.settings.iter().filter(|own| shared.iter().all(|setting| setting.key != own.key));
        let overridden =
            shared.iter().map(|setting| self.settings.iter().find(|own| own.key == setting.key).unwrap_or(setting));
        // An indicator that can also be traded keeps the trading settings out of the way until it is.
        let optional = self.settings.iter().any(|own| own.key == "trade");
        let tucked = |setting: &Setting| {
            if optional && setting.only_when.is_none() { setting.when("trade", &["true"]) } else { *setting }
        };
        own.copied().chain(overridden.map(tucked)).collect()
    }

    pub fn all_inputs(&self) -> Vec<Input> {
        let has_source = self.settings.iter().any(|setting| setting.kind == SettingKind::Source);
        let shared = [has_source.then_some(price::SOURCE_INPUT), self.trades().then_some(trading::BENCHMARK)];
        self.inputs.iter().copied().chain(shared.into_iter().flatten()).collect()
    }
}
