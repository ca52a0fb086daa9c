//! Chooses the inputs and assets that the user has not, by the names of the loaded series.

use super::Session;
use crate::series::{Interval, Series, join::Timing};
use crate::studies;
use crate::study::{Assets, InputSpec};
use crate::workspace::{DataFile, Source, Workspace};

/// More assets than this are not chosen unasked.
const MOST_ASSETS: usize = 12;

fn source(file: &DataFile, series: Option<&Series>) -> Source {
    Source::Series { data: file.id.clone(), series: series.map(|series| series.name.clone()) }
}

impl Session {
    /// The workspace, with each open role bound to what `files` have for it.
    pub fn bound(&self, workspace: &Workspace, files: &[DataFile]) -> Workspace {
        let loaded: Vec<(&DataFile, &Series)> = files
            .iter()
            .filter_map(|file| Some(self.data.get(&file.id)?.series.iter().map(move |series| (file, series))))
            .flatten()
            .collect();
        let mut workspace = workspace.clone();
        for used in &mut workspace.studies {
            let Ok(study) = self.shelf.find(&used.id) else { continue };
            for input in study.inputs.iter().filter(|input| !input.by_choice) {
                let found = for_input(input, &loaded);
                if !found.is_empty() {
                    used.inputs.entry(input.key.to_owned()).or_insert(found);
                }
            }
            if let Some(assets) = study.assets.filter(|_| used.assets.is_empty()) {
                used.assets = for_assets(assets, &loaded);
            }
        }
        workspace
    }
}

/// The user's files come before the samples, and then the more usual name.
fn for_input(input: &InputSpec, loaded: &[(&DataFile, &Series)]) -> Vec<Source> {
    let ranked = |&(file, series): &(_, _)| {
        Some((
            (DataFile::is_sample(file), input.recognises(series)?),
            source(file, Some(series).filter(|_| !input.whole_files)),
        ))
    };
    let mut matches: Vec<_> = loaded.iter().rev().filter_map(ranked).collect();
    matches.sort_by_key(|(rank, _)| *rank);
    matches.dedup_by(|(rank, _), (other, _)| input.holds_returns && rank == other);
    let best = matches.first().map(|((sample, _), _)| *sample);
    let mut found = Vec::new();
    for ((sample, _), source) in matches {
        if Some(sample) == best && !found.contains(&source) && (input.many || found.is_empty()) {
            found.push(source);
        }
    }
    found
}

/// Not a side column, a list of dates, an economic release or a factor's returns.
fn is_investable(series: &Series) -> bool {
    let inputs = || studies::INPUTS.iter().map(|(_, input)| input);
    let no_price = || inputs().filter(|input| input.timing != Timing::BarEnd || input.holds_returns);
    let is_other = || no_price().any(|input| input.recognises(series).is_some());
    !series.is_side && series.close.is_some() && series.interval.length() <= Interval::MONTHLY.length() && !is_other()
}

fn for_assets(assets: Assets, loaded: &[(&DataFile, &Series)]) -> Vec<Source> {
    let among = |fits: &dyn Fn(&DataFile) -> bool| -> Vec<Source> {
        let wanted =
            loaded.iter().filter(|(file, series)| fits(file) && (assets.wants)(series) && is_investable(series));
        wanted.take(MOST_ASSETS).map(|(file, series)| source(file, Some(series))).collect()
    };
    let choices: [&dyn Fn(&DataFile) -> bool; 3] =
        [&|file| !file.is_sample(), &|file| file.sample.as_deref() == Some(assets.sample), &|_| true];
    choices.into_iter().map(among).find(|choice| !choice.is_empty()).unwrap_or_default()
}

impl DataFile {
    fn is_sample(&self) -> bool {
        self.sample.is_some()
    }
}
