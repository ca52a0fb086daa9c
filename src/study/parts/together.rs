//! Several assets that are held together, on one set of bars.

use super::mix::Moments;
use crate::report::UNLISTED;
use crate::series;
use crate::study::{Bars, Cell, Error, Interval, Report, Result, Unit};
use crate::text;

/// Its lists have an entry for each asset.
pub struct Together {
    /// Before it is listed, an asset stands at its first close.
    pub assets: Vec<Bars>,
    /// Its first bar, which is past the last if it comes too late.
    pub listed: Vec<usize>,
}

impl Together {
    /// On the bars that all of them have; with `as_listed`, that all have which are listed by then.
    pub fn of(files: &[Bars], as_listed: bool) -> Result<Self> {
        let described = |describe: fn(&Bars) -> String| {
            text::list(files.iter().map(|asset| format!("{} ({})", source_name(asset), describe(asset))), "and")
        };
        let apart = || {
            Error::new(format!(
                "The assets have no bar in common: {}. Use files that overlap.",
                described(Bars::span_label)
            ))
        };
        let (assets, listed) = match as_listed {
            true => series::common_as_listed(files),
            false => series::common(files).map(|assets| (assets, vec![0; files.len()])),
        }
        .ok_or_else(apart)?;
        let intervals = files.iter().map(|asset| asset.interval);
        let longest = intervals.max_by_key(|interval| interval.length()).unwrap_or(Interval::DAILY);
        if files.iter().any(|asset| asset.interval != longest) {
            let lengths = described(|asset| asset.interval.to_string());
            return Err(Error::new(format!(
                "The assets' bars differ in length: {lengths}. Set the chart's timeframe to {longest}."
            )));
        }
        for (asset, &first) in assets.iter().zip(&listed) {
            if let Some(bar) = (first..asset.len()).find(|&bar| asset.close[bar] <= 0.0) {
                let (name, day) = (source_name(asset), asset.label(bar));
                return Err(Error::new(format!(
                    "{name} closes at or below zero on {day}, so it cannot be held at a weight. Leave it out."
                )));
            }
        }
        Ok(Self { assets, listed })
    }

    /// For each asset, the return that each bar ends. The first bar's is undefined.
    pub fn returns(&self) -> Vec<Vec<f64>> {
        let of = |asset: &Bars| {
            [f64::NAN].into_iter().chain(asset.close.windows(2).map(|pair| pair[1] / pair[0] - 1.0)).collect()
        };
        self.assets.iter().map(of).collect()
    }
}

/// The file, and the series too where the file's name does not say it.
fn source_name(asset: &Bars) -> String {
    if asset.file.contains(&asset.name) { asset.file.clone() } else { format!("{} in {}", asset.name, asset.file) }
}

/// Whether the safe asset is one. Without a filter it is an asset like the others, unless the weights leave it out.
pub fn has_safe_asset(name: &str, has_filter: bool, weights: usize, assets: usize) -> bool {
    !name.is_empty() && (has_filter || weights + 1 == assets)
}

/// The place of the asset that has this name; or else of one that has it in other letters, or as its file's.
pub fn named(assets: &[Bars], name: &str) -> Option<usize> {
    let loosely = || assets.iter().position(|asset| asset.name.eq_ignore_ascii_case(name) || asset.file == name);
    assets.iter().position(|asset| asset.name == name).or_else(loosely)
}

/// The numbers of the setting `weights`, which has one for each of these names, or else equal ones.
pub fn weights(given: Vec<f64>, names: &[&str]) -> Result<Vec<f64>> {
    let weights = if given.is_empty() { vec![1.0; names.len()] } else { given };
    if weights.len() != names.len() {
        let (given, wanted) = (text::count(weights.len(), "number"), text::count(names.len(), "asset"));
        let names = text::list(names, "and");
        return Err(Error::at("weights", format!("has {given} for {wanted}: {names}. Give one for each.")));
    }
    match weights.iter().sum::<f64>() {
        0.0 => Err(Error::at("weights", "sum to zero. Give some asset a weight.")),
        _ => Ok(weights),
    }
}

/// The values `correlation_1_2`…, and their table.
pub fn correlations(report: &mut Report, assets: &[Bars], moments: &Moments) {
    let cell = |first: usize, second: usize| match moments.correlation(first, second) {
        correlation if correlation.is_nan() => Cell::Undefined("An asset's returns do not vary."),
        correlation => Cell::number(correlation, Unit::Fixed(2)),
    };
    let mut rows = Vec::new();
    for (first, asset) in assets.iter().enumerate() {
        for second in first + 1..assets.len() {
            report.figure(UNLISTED, &format!("correlation_{}_{}", first + 1, second + 1), "", cell(first, second));
        }
        rows.push(
            [Cell::text(&asset.name)].into_iter().chain((0..assets.len()).map(|second| cell(first, second))).collect(),
        );
    }
    let headings: Vec<&str> = ["Asset"].into_iter().chain(assets.iter().map(|asset| asset.name.as_str())).collect();
    report.table("correlations", "Correlations of the returns", &headings, rows).is_shaded = true;
}
