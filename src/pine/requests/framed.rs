//! An indicator that declares a timeframe runs whole on such bars, and what it shows is then moved to the chart's.

use super::desk::Requests;
use crate::error::{Error, Result};
use crate::pine::machine::output::{Output, Track};
use crate::pine::machine::program::Program;
use crate::pine::machine::{Fault, NA, Timeframe, Type};
use crate::report::Logs;
use crate::series::Bars;
use crate::study::{Context, Declares, Setting, SettingSpec, Value};

const GROUP: &str = "Timeframe";
const TIMEFRAME: Setting<str> = Setting::words("script_timeframe", "Timeframe")
    .or_blank("the chart's")
    .under(GROUP)
    .help("The bars that the script runs on: minutes, such as 240, or D, W or M.");
const GAPS: Setting<bool> = Setting::flag("script_gaps", "Only at their closes", true)
    .under(GROUP)
    .help("Otherwise each value stays until the next.");

pub fn specs(program: &Program) -> Vec<SettingSpec> {
    let Some(timeframe) = program.header.text("timeframe") else { return Vec::new() };
    let has_gaps = program.header.get("timeframe_gaps").is_none() || program.header.flag("timeframe_gaps");
    let default = if timeframe.is_empty() { Value::None } else { Value::Text(timeframe.to_owned()) };
    vec![SettingSpec { default, ..TIMEFRAME.spec() }, SettingSpec { default: Value::Flag(has_gaps), ..GAPS.spec() }]
}

pub struct Framed {
    pub bars: Bars,
    /// For each of the chart's bars, how many of those have closed.
    closed: Vec<u32>,
    has_gaps: bool,
}

impl Framed {
    /// `None` if the script runs on the chart's bars.
    pub fn of(program: &Program, cx: &Context, requests: &Requests) -> Result<Option<Self>> {
        let (own, refusal) = (Timeframe::of(cx.bars.interval), |fault: Fault| {
            Error::at(TIMEFRAME.key(), format!("cannot be used. {}", fault.message()))
        });
        let written = program.header.text("timeframe").map_or("", |_| cx.get(TIMEFRAME));
        let timeframe = Some(Timeframe::read(written, own).map_err(refusal)?).filter(|&timeframe| timeframe != own);
        if timeframe.is_some() && program.sites.iter().any(|site| matches!(site.result, Type::Drawn(_))) {
            return Err(refusal(Fault::new(
                "A script that draws objects runs on the chart's own bars, as in TradingView.",
            )));
        }
        let frame = timeframe.map(|timeframe| requests.frame(timeframe)).transpose().map_err(refusal)?.flatten();
        Ok(frame.map(|(bars, rows)| Self {
            bars,
            closed: rows.iter().map(|row| row[1]).collect(),
            has_gaps: cx.get(GAPS),
        }))
    }

    /// The first of the chart's bars that shows a row.
    fn bar_of(&self, row: usize) -> Option<usize> {
        Some(self.closed.partition_point(|&closed| closed as usize <= row)).filter(|&bar| bar < self.closed.len())
    }

    pub fn spread(&self, mut output: Output) -> Output {
        let shown = |(bar, &closed): (usize, &u32)| {
            (closed as usize).checked_sub(1).filter(|_| !self.has_gaps || bar == 0 || self.closed[bar - 1] != closed)
        };
        for record in &mut output.records {
            let is_sparse = record.kind.is_sparse();
            record.bars = record.bars.iter().filter_map(|&row| Some(self.bar_of(row as usize)? as u32)).collect();
            for (_, track) in &mut record.tracks {
                match track {
                    Track::Each(values) if is_sparse => values.truncate(record.bars.len()),
                    Track::Each(values) => {
                        *values =
                            self.closed.iter().enumerate().map(|bar| shown(bar).map_or(NA, |row| values[row])).collect()
                    }
                    Track::Same(_) => {}
                }
            }
        }
        output.alerts =
            output.alerts.into_iter().filter_map(|(row, message)| Some((self.bar_of(row)?, message))).collect();
        let mut logs = Logs::default();
        output
            .logs
            .iter()
            .for_each(|log| logs.push(self.bar_of(log.bar).unwrap_or(self.closed.len() - 1), log.level, &log.text));
        Output { logs, ..output }
    }
}
