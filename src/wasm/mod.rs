//! Thin bindings for the page. Each worker has an `Engine`; the main thread has a `ChartView`.

mod blob;
mod engine;
mod view;

use crate::studies::describe::SettingInfo;
use crate::studies::frame::CHART_SETTINGS;
use crate::workspace::{Workspace, link, samples::SAMPLES};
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

/// The workspace in a link's fragment, as JSON. Throws a `Problem`.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Fallible<String> {
    Ok(link::read(fragment)?.to_json())
}

/// Checks a saved document, and gives it as JSON of the current version. Throws a `Problem`.
#[wasm_bindgen(js_name = readWorkspace)]
pub fn read_workspace(json: &str) -> Fallible<String> {
    Ok(Workspace::from_json(json.as_bytes())?.to_json())
}

/// Writes out every setting of a workspace.
#[wasm_bindgen(js_name = completeWorkspace)]
pub fn complete_workspace(json: &str) -> Fallible<String> {
    Ok(from_json::<Workspace>(json)?.completed().to_json())
}

/// A backtest's metrics, as `MetricInfo[]`.
#[wasm_bindgen]
pub fn metrics() -> Fallible<JsValue> {
    let of_the_run = crate::metrics::METRICS.iter().filter(|metric| metric.key != "periods_per_year");
    to_js(&of_the_run.map(crate::sweep::MetricInfo::from).collect::<Vec<_>>())
}

/// A number as the reports write it. `unit` is a `Unit` as JSON.
#[wasm_bindgen(js_name = writeNumber)]
pub fn write_number(value: f64, unit: &str) -> Fallible<String> {
    Ok(from_json::<crate::text::Unit>(unit)?.write(value))
}

/// As `Sample[]`.
#[wasm_bindgen]
pub fn samples() -> Fallible<JsValue> {
    to_js(&SAMPLES)
}
