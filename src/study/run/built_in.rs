//! How a study of the catalogue is written: as a constant.

use super::context::Context;
use super::job::Job;
use super::price;
use super::study::Study;
use crate::error::Result;
use crate::report::Report;
use crate::study::{Assets, Declared, Family, Input, Role, SettingKind, Settings, StudySpec, specs, trading};
use std::sync::Arc;

type Run = fn(&Context) -> Result<Report>;

/// Its role, with the function that computes it.
#[derive(Clone, Copy)]
pub enum Kind {
    Indicator(Run),
    Intrabar(Run),
    Allocation(Run),
    Signals(Run),
    Calculator(fn(&Settings, Option<&Context>) -> Result<Report>),
}

/// Its fields are those of `StudySpec`.
#[derive(Clone, Copy)]
pub struct BuiltIn {
    pub id: &'static str,
    pub title: &'static str,
    pub family: Family,
    pub summary: &'static str,
    pub help: &'static str,
    /// Its own. One with the key of a shared setting takes that one's place.
    pub settings: Declared,
    pub inputs: &'static [Input],
    pub assets: Option<Assets>,
    pub kind: Kind,
}

impl BuiltIn {
    pub fn study(&self) -> Study {
        let (kind, own) = (self.kind, specs(self.settings));
        let role = match kind {
            Kind::Indicator(_) => Role::Indicator,
            Kind::Intrabar(_) => Role::Intrabar,
            Kind::Allocation(_) => Role::Allocation,
            Kind::Signals(_) => Role::Signals,
            Kind::Calculator(_) => Role::Calculator,
        };
        let source = own.iter().any(|setting| setting.kind == SettingKind::Source).then_some(price::SOURCE_INPUT);
        let inputs = self.inputs.iter().copied().chain(source).chain(trading::input_for(role));
        let spec = StudySpec {
            takes_symbols: false,
            id: self.id.to_owned(),
            title: self.title.to_owned(),
            family: self.family,
            summary: self.summary.to_owned(),
            help: self.help.to_owned(),
            settings: trading::settings_for(role, own),
            inputs: inputs.map(|input| Arc::new(input.spec())).collect(),
            assets: self.assets,
            role,
        };
        Study::new(spec, move |job: &Job| match kind {
            Kind::Calculator(run) => run(&job.settings, Context::of(job).ok().as_ref()),
            Kind::Indicator(run) | Kind::Intrabar(run) | Kind::Allocation(run) | Kind::Signals(run) => {
                run(&Context::of(job)?)
            }
        })
    }
}
