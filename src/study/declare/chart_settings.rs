//! The settings that every study has, because they belong to the chart.

use super::holds::Date;
use super::setting::{Declared, Setting, specs};
use super::settings::Settings;
use super::value::Given;
use crate::error::{Error, Result};
use crate::series::{Interval, Millis, Preparation, Zone};

pub const ADJUST: Setting<bool> = Setting::flag("adjust", "Adjust for dividends", true)
    .help("Scales open, high, low and close by adjusted close ÷ close, where a file has both. Inputs too.");
pub const TIMEFRAME: Setting<Interval> = Setting::timeframe("timeframe", "Timeframe", "")
    .or_blank("as in the file")
    .help("Resamples the bars first. A bar is stamped with its start, and weeks start on Monday.");
pub const TIMEZONE: Setting<Zone> =
    Setting::zone("timezone", "Time zone", "UTC").help("For the labels and calendar boundaries of intraday bars.");
pub const FROM: Setting<Date> =
    Setting::date("from", "Test from", "first decision").help("Earlier bars warm the studies up, but place no orders.");
pub const TO: Setting<Date> =
    Setting::date("to", "Test to", "last bar").help("Later bars are cut off. The day itself is included.");
pub const TRADE_FROM: Setting<Date> = Setting::date("trade_from", "Trade from", "as Test from")
    .help("Orders start on this earlier day, and the test starts with the equity and the position that they lead to.");

pub const CHART_SETTINGS: Declared = &[&ADJUST, &TIMEFRAME, &TIMEZONE, &FROM, &TO, &TRADE_FROM];

#[derive(Clone, Debug, PartialEq)]
pub struct ChartSettings {
    pub values: Settings,
    pub preparation: Preparation,
    /// The wall time of the report's first bar.
    pub from: Option<Millis>,
    /// That of the first bar that may place orders, where it is earlier.
    pub trade_from: Option<Millis>,
}

impl ChartSettings {
    pub fn check(given: &Given) -> Result<Self> {
        let values = Settings::check(&specs(CHART_SETTINGS).into(), given, "the chart")?;
        let (from, until) = (values.get(FROM), values.after(TO));
        if from.zip(until).is_some_and(|(from, until)| from >= until) {
            return Err(Error::at(
                "from",
                format!("is {}, which is after “to”, {}.", values.text(FROM), values.text(TO)),
            ));
        }
        // Without an earlier start, it means no more than `from` does.
        let trade_from = values.get(TRADE_FROM);
        let (from, trade_from) = (from.max(trade_from), trade_from.filter(|&day| Some(day) < from));
        let zone = values.get(TIMEZONE);
        let preparation = Preparation { adjust: values.get(ADJUST), timeframe: values.get(TIMEFRAME), zone, until };
        Ok(Self { values, preparation, from, trade_from })
    }
}
