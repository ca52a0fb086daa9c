//! What the page is told of a file.

use crate::error::{Error, Result};
use crate::import::{Note, Reading};
use crate::series::{Series, calendar};
use crate::studies;
use crate::text;
use crate::workspace::Dataset;
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SeriesInfo {
    pub name: String,
    pub label: String,
    /// "5,105 bars, 1d".
    pub size: String,
    pub span: String,
    /// The length of its bars: "1d".
    pub interval: String,
    /// A further column beside the file's assets.
    pub is_side: bool,
}

/// What came of opening a file, for the page.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DataInfo {
    pub series: Vec<SeriesInfo>,
    pub notes: Vec<Note>,
    pub reading: Option<Reading>,
    pub problem: Option<Error>,
    /// The usual bar lengths that its main series can be resampled to.
    pub timeframes: Vec<String>,
    /// It seems to be something to trade, rather than an input for a study.
    pub is_price: bool,
    /// The ids of the studies that have an input of its name.
    pub wanted_by: Vec<&'static str>,
}

impl DataInfo {
    pub fn of(opened: &Result<Dataset>, reading: Option<Reading>) -> Self {
        let Ok(dataset) = opened else {
            return Self {
                series: Vec::new(),
                notes: Vec::new(),
                reading,
                problem: opened.clone().err(),
                timeframes: Vec::new(),
                is_price: false,
                wanted_by: Vec::new(),
            };
        };
        let describe = |series: &Series| SeriesInfo {
            name: series.name.clone(),
            label: series.label.clone(),
            size: match series.close {
                Some(_) => format!("{}, {}", text::count(series.time.len(), "bar"), series.interval),
                None => text::count(series.time.len(), "date"),
            },
            span: [0, series.time.len() - 1].map(|row| calendar::iso_date(series.time[row])).join(" to "),
            interval: series.interval.to_string(),
            is_side: series.is_side,
        };
        let main = &dataset.series[0];
        let wanting = studies::INPUTS.iter().filter(|(_, input)| input.recognises(main).is_some());
        let mut wanted_by: Vec<_> = wanting.map(|&(study, _)| study).collect();
        wanted_by.dedup();
        let is_price = main.volume.is_some()
            || main.close.is_some()
                && wanted_by.is_empty()
                && (main.open.is_some() || main.interval.length() <= calendar::DAY);
        Self {
            series: dataset.series.iter().map(describe).collect(),
            notes: dataset.notes.clone(),
            reading,
            problem: None,
            timeframes: main.interval.coarser().map(|step| step.to_string()).collect(),
            is_price,
            wanted_by,
        }
    }
}
