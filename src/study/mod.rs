//! What a study is, and how one is run. A built-in study's file starts with `use crate::study::*`.

mod declare;
mod parts;
mod run;

pub use declare::chart_settings::{self, CHART_SETTINGS, ChartSettings};
pub use declare::holds::Date;
pub use declare::input::Input;
pub use declare::input_spec::InputSpec;
pub use declare::releases::RELEASE_LAG;
pub use declare::setting::{Declared, Declares, Setting, specs};
pub use declare::setting_spec::{SettingKind, SettingSpec};
pub use declare::settings::Settings;
pub use declare::spec::{Assets, Family, Role, StudySpec};
pub use declare::value::{Given, Value, numbers};
pub use declare::{look, trading};
pub use parts::{
    alerts, channels, composite, draw, macd, mix, prices, rsi, subject, supertrend, symbol, together, usual,
};
pub use run::backtest::{follow, side_of};
pub use run::built_in::{BuiltIn, Kind};
pub use run::context::Context;
pub use run::job::{Job, Symbols};
pub use run::shared::Shared;
pub use run::study::Study;
pub use run::traces::columns;
pub use run::{price, progress, shutdown};

pub use crate::broker::{Broker, Side};
pub use crate::error::Error;
pub(crate) use crate::error::Result;
pub use crate::report::{Cell, Glyph, Pane, Report, Shape, Stroke, Tone};
pub use crate::series::{Bar, Bars, Column, Interval};
pub use crate::text::Unit;
