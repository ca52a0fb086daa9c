//! What a study is declared with and runs on. A study's file starts with `use crate::studies::frame::*`.

pub mod alerts;
mod backtest;
mod chart_settings;
mod check;
pub mod composite;
mod context;
pub mod draw;
mod input;
mod job;
pub mod price;
mod rolling;
mod setting;
mod settings;
mod shared;
mod study;
mod traces;
pub mod trading;
pub mod usual;

pub use backtest::{follow, side_of};
pub use chart_settings::{CHART_SETTINGS, ChartSettings};
pub use context::Context;
pub use input::Input;
pub use job::Job;
pub use setting::{Setting, SettingKind, Value};
pub use settings::{Given, Settings};
pub use shared::Shared;
pub use study::{Assets, Family, Kind, Study};
pub use traces::columns;

pub use crate::broker::{Broker, Side};
pub use crate::error::Error;
pub(crate) use crate::error::Result;
pub use crate::report::{Cell, Glyph, Pane, Report, Shape, Stroke, Tone};
pub use crate::series::{Bar, Bars, Column, Interval};
pub use crate::text::Unit;
