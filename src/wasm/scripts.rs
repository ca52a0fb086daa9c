//! What the editor asks about a script, and what the page is told while one runs.

use super::{Fallible, from_json, to_js};
use crate::api::StudyInfo;
use crate::workspace::{MOST_SCRIPT_BYTES, Script, as_libraries};
use crate::{pine, rules};
use js_sys::Function;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static WATCHER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

fn tell(news: JsValue) {
    WATCHER.with_borrow(|watcher| watcher.as_ref().map(|watcher| watcher.call1(&JsValue::NULL, &news)));
}

pub(super) fn tell_of_start(key: &str) {
    tell(key.into());
}

/// `watcher` is given each study's key as that starts to run on this thread, and then the shares of a long run.
#[wasm_bindgen(js_name = watchRuns)]
pub fn watch_runs(watcher: Function) {
    WATCHER.set(Some(watcher));
    crate::study::progress::watch(|share| tell(share.into()));
}

/// Gives the `StudyInfo` of a `Script` in JSON. Throws a `Problem` if it does not compile. `others` are the
/// `Script[]`, in JSON, among which its libraries are looked for.
#[wasm_bindgen(js_name = describeScript)]
pub fn describe_script(script: &str, others: Option<String>) -> Fallible<JsValue> {
    let (script, others): (Script, _) = (from_json(script)?, scripts_in(others)?);
    to_js(&StudyInfo::of(&script.compile(&as_libraries(&others))?.spec))
}

/// The `Vocabulary` of rules.
#[wasm_bindgen(js_name = ruleVocabulary)]
pub fn rule_vocabulary() -> Fallible<JsValue> {
    to_js(&rules::Vocabulary::WHOLE)
}

/// Gives the `RuleReading` of a `Script` that has a rule, under a study's settings; both are JSON. Throws a `Problem`.
#[wasm_bindgen(js_name = readRule)]
pub fn read_rule(script: &str, settings: &str) -> Fallible<JsValue> {
    let script: Script = from_json(script)?;
    to_js(&rules::Reading::of(script.label(), &script.rule.clone().unwrap_or_default(), from_json(settings)?)?)
}

fn scripts_in(json: Option<String>) -> Fallible<Vec<Script>> {
    from_json(json.as_deref().unwrap_or("[]"))
}

/// What is wrong with a script, as `Diagnostic[]`.
#[wasm_bindgen(js_name = diagnoseScript)]
pub fn diagnose_script(source: &str, others: Option<String>) -> Fallible<JsValue> {
    to_js(&pine::diagnose(source, &as_libraries(&scripts_in(others)?)))
}

/// The places of those of `others` that a script imports, itself or through another.
#[wasm_bindgen(js_name = importedScripts)]
pub fn imported_scripts(source: &str, others: Option<String>) -> Fallible<Vec<usize>> {
    Ok(pine::imported(source, &as_libraries(&scripts_in(others)?)))
}

/// What a script's `library()` calls it, if it is a library.
#[wasm_bindgen(js_name = libraryTitle)]
pub fn library_title(source: &str) -> Option<String> {
    pine::title_of(source)
}

/// Whether a script takes a series of this name for that symbol.
#[wasm_bindgen(js_name = namesSymbol)]
pub fn names_symbol(name: &str, symbol: &str) -> bool {
    pine::is_named(name, symbol)
}

/// Pine's built-ins, as `Entry[]`.
#[wasm_bindgen(js_name = scriptReference)]
pub fn script_reference() -> Fallible<JsValue> {
    to_js(&pine::reference())
}

#[wasm_bindgen(js_name = mostScriptBytes)]
pub fn most_script_bytes() -> usize {
    MOST_SCRIPT_BYTES
}
