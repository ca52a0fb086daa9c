//! What a study declares: its settings and inputs, and those that many share.

pub mod chart_settings;
mod check;
pub mod holds;
pub mod input;
pub mod input_spec;
pub mod look;
pub mod releases;
pub mod setting;
pub mod setting_spec;
pub mod settings;
pub mod spec;
pub mod trading;
pub mod value;
