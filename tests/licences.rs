//! LICENSES.txt has the licences of the crates that go into the page's engine and the command. `./build.sh generate` rewrites it.

use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

const TARGETS: [&str; 2] = ["wasm32-unknown-unknown", "x86_64-unknown-linux-gnu"];
const PREFACE: &str = "\
Evenkeel is built from the libraries below, which keep their own licences. Where one offers a choice, the MIT licence is
taken. Rust's standard library is under it too, by The Rust Project Developers. The time zones are IANA's, in the public
domain. Each data sample names its publisher: see docs/files.md, or Help and credits in the page.";

fn cargo(words: &str) -> String {
    let output = Command::new(env!("CARGO")).args(words.split(' ')).arg("--locked").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The manifests of the crates that are linked for a target.
fn linked(target: &str) -> Vec<Value> {
    let tree = cargo(&format!("tree --target {target} --edges normal,no-proc-macro --prefix none"));
    let all: Value =
        serde_json::from_str(&cargo(&format!("metadata --format-version 1 --filter-platform {target}"))).unwrap();
    let is_linked = |package: &&Value| {
        let named = format!("{} v{}", package["name"].as_str().unwrap(), package["version"].as_str().unwrap());
        !package["source"].is_null() && tree.lines().any(|line| line.trim_end_matches(" (*)") == named)
    };
    all["packages"].as_array().unwrap().iter().filter(is_linked).cloned().collect()
}

fn texts(package: &Value) -> Vec<String> {
    let (folder, licence) =
        (Path::new(package["manifest_path"].as_str().unwrap()), package["license"].as_str().unwrap());
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder.parent().unwrap()).unwrap().map(Result::unwrap) {
        let name = entry.file_name().to_string_lossy().to_uppercase();
        let text = fs::read_to_string(entry.path()).unwrap_or_default().replace('\r', "");
        // A short one only points to another.
        if (name.starts_with("LICEN") || name == "COPYING") && text.len() > 500 {
            files.insert(name, text.trim().lines().map(str::trim_end).collect::<Vec<_>>().join("\n"));
        }
    }
    if files.keys().any(|name| name.contains("MIT")) {
        files.retain(|name, _| name.contains("MIT") || licence.contains(" AND ") && !name.contains("APACHE"));
    }
    if files.is_empty() {
        let authors: Vec<&str> = package["authors"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let names: Vec<&str> = authors.iter().filter_map(|author| author.split(" <").next()).collect();
        let holders = if names.is_empty() { "its authors".to_owned() } else { names.join(", ") };
        return vec![format!("Its package has no text of its own. It is under {licence}, by {holders}.")];
    }
    files.into_values().collect()
}

#[test]
fn the_generated_list_of_licences_is_fresh() {
    let mut users = BTreeMap::<String, BTreeSet<String>>::new();
    for package in TARGETS.into_iter().flat_map(linked) {
        for text in texts(&package) {
            users.entry(text).or_default().insert(package["name"].as_str().unwrap().to_owned());
        }
    }
    let section = |(text, names): (String, BTreeSet<String>)| format!("{}\n\n{text}", Vec::from_iter(names).join(", "));
    let sections: BTreeSet<String> = users.into_iter().map(section).collect();
    let list =
        sections.iter().fold(PREFACE.to_owned(), |list, section| format!("{list}\n\n----------\n{section}")) + "\n";
    if std::env::var_os("EVENKEEL_GENERATE").is_some() {
        fs::write("LICENSES.txt", &list).unwrap();
    }
    assert!(
        fs::read_to_string("LICENSES.txt").is_ok_and(|old| old == list),
        "LICENSES.txt is stale: run ./build.sh generate"
    );
}
