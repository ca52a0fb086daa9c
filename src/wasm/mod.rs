//! Thin bindings for the page. Each worker has an `Engine`; the main thread has a `ChartView`.

mod blob;
mod drawing;
mod engine;
mod scatter;
mod scripts;
mod view;

use crate::api::describe::SettingInfo;
use crate::session::Shelf;
use crate::study::{CHART_SETTINGS, specs};
use crate::workspace::{MOST_FILES, Workspace, link, samples::SAMPLES};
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
fn read(json: &str) -> crate::error::Result<Workspace> {
    Shelf::default().admit(Workspace::from_json(json.as_bytes())?)
}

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

/// One of them, or undefined. The first screen needs no more, and all of them take a while.
#[wasm_bindgen(js_name = describeStudy)]
pub fn describe_study(id: &str) -> Fallible<JsValue> {
    Shelf::default().find(id).map_or(Ok(JsValue::UNDEFINED), |study| to_js(&crate::api::StudyInfo::of(study)))
}

/// As `SettingInfo[]`.
#[wasm_bindgen(js_name = chartSettings)]
pub fn chart_settings() -> Fallible<JsValue> {
    to_js(&specs(CHART_SETTINGS).iter().map(SettingInfo::from).collect::<Vec<_>>())
}

/// The workspace in a link's fragment, as JSON. Throws a `Problem`.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Fallible<String> {
    Ok(Shelf::default().admit(link::read(fragment)?)?.to_json())
}

/// Gives a saved document as JSON of the current version, even if it is past a limit. Throws a `Problem`.
#[wasm_bindgen(js_name = readWorkspace)]
pub fn read_workspace(json: &str) -> Fallible<String> {
    Ok(read(json)?.to_json())
}

/// Throws a `Problem` if a workspace is past a limit.
#[wasm_bindgen(js_name = checkWorkspace)]
pub fn check_workspace(json: &str) -> Fallible<()> {
    Ok(read(json)?.check()?)
}

/// Throws a `Problem` if a changed workspace could not be read again, or has grown past a limit.
#[wasm_bindgen(js_name = checkChange)]
pub fn check_change(before: &str, after: &str) -> Fallible<()> {
    Ok(read(after)?.check_growth(&from_json(before)?)?)
}

#[wasm_bindgen(js_name = mostFiles)]
pub fn most_files() -> usize {
    MOST_FILES
}

/// The names of the time zones, old and new.
#[wasm_bindgen(js_name = timeZones)]
pub fn time_zones() -> Vec<String> {
    jiff::tz::db().available().map(|name| name.to_string()).collect()
}

/// Writes out every setting of a workspace, for storage. Throws a `Problem` if it could not be read again.
#[wasm_bindgen(js_name = completeWorkspace)]
pub fn complete_workspace(json: &str) -> Fallible<String> {
    Ok(Shelf::default().complete(from_json(json)?)?.to_readable_json()?)
}

/// A backtest's metrics, as `MetricInfo[]`.
#[wasm_bindgen]
pub fn metrics() -> Fallible<JsValue> {
    let of_the_run = crate::metrics::METRICS.iter().filter(|metric| metric.key != "periods_per_year");
    to_js(&of_the_run.map(crate::sweep::layout::MetricInfo::from).collect::<Vec<_>>())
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
