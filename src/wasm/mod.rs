//! Thin bindings for the page. Each worker has an `Engine`; the main thread has a `ChartView`.

mod blob;
mod engine;
mod view;

use crate::studies::describe::SettingInfo;
use crate::studies::frame::CHART_SETTINGS;
use crate::workspace::samples::SAMPLES;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

type Fallible<T> = Result<T, JsValue>;

fn to_js(value: &impl Serialize) -> Fallible<JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// Small messages come in as JSON text: the engine reads saved workspaces that way anyhow, and one reader is smaller.
fn from_json<T: DeserializeOwned>(json: &str) -> Fallible<T> {
    serde_json::from_str(json).map_err(|error| JsError::new(&error.to_string()).into())
}

/// Thrown as a `Problem`, which the page tells from a crash.
impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        to_js(&error).unwrap_or_else(|thrown| thrown)
    }
}

/// The studies, as `StudyInfo[]`.
#[wasm_bindgen]
pub fn catalogue() -> Fallible<JsValue> {
    to_js(&crate::catalogue())
}

/// As `SettingInfo[]`.
#[wasm_bindgen(js_name = chartSettings)]
pub fn chart_settings() -> Fallible<JsValue> {
    to_js(&CHART_SETTINGS.iter().map(SettingInfo::from).collect::<Vec<_>>())
}

/// As `Sample[]`.
#[wasm_bindgen]
pub fn samples() -> Fallible<JsValue> {
    to_js(&SAMPLES)
}
