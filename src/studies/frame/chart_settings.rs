//! The settings that every study has, because they belong to the chart.

use super::{Given, Setting, SettingKind, Settings};
use crate::error::{Error, Result};
use crate::series::{Millis, Preparation, Zone};

pub const CHART_SETTINGS: &[Setting] = &[
    Setting::flag("adjust", "Adjust for dividends", true)
        .help("Scales open, high, low and close by adjusted close ÷ close, where a file has both. Inputs too."),
    Setting::text("timeframe", "Timeframe", SettingKind::Timeframe, "")
        .or_blank("as in the file")
        .help("Resamples the bars first. A bar is stamped with its start, and weeks start on Monday."),
    Setting::text("timezone", "Time zone", SettingKind::Zone, "UTC")
        .help("For the labels and calendar boundaries of intraday bars."),
    Setting::date("from", "Test from", "first decision").help("Earlier bars warm the studies up, but place no orders."),
    Setting::date("to", "Test to", "last bar").help("Later bars are cut off. The day itself is included."),
];

#[derive(Clone, Debug, PartialEq)]
pub struct ChartSettings {
    pub values: Settings,
    pub preparation: Preparation,
    /// The wall time of the first bar that may place orders.
    pub from: Option<Millis>,
}

impl ChartSettings {
    pub fn check(given: &Given) -> Result<Self> {
        let values = Settings::check(CHART_SETTINGS, given, "the chart")?;
        let (from, until) = (values.date("from"), values.after_date("to"));
        if from.zip(until).is_some_and(|(from, until)| from >= until) {
            return Err(Error::at(
                "from",
                format!("is {}, which is after “to”, {}.", values.choice("from"), values.choice("to")),
            ));
        }
        let zone = Zone::named(values.choice("timezone")).unwrap_or(Zone::UTC);
        let preparation =
            Preparation { adjust: values.flag("adjust"), timeframe: values.timeframe("timeframe"), zone, until };
        Ok(Self { values, preparation, from })
    }
}
