//! The code keeps to the order of the layers in docs/architecture.md, and has no circles inside them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The paths of the layers in a folder, from the lowest.
fn layers(folder: &str) -> Vec<PathBuf> {
    let manual = fs::read_to_string("docs/architecture.md").unwrap();
    let paths = manual.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    paths.map(PathBuf::from).filter(|path| path.parent() == Some(Path::new(folder))).collect()
}

/// `mentions` gives the ways that code can name a layer.
fn assert_one_way(layers: &[PathBuf], mentions: fn(&str) -> Vec<String>) {
    assert!(layers.len() > 5);
    for (place, layer) in layers.iter().enumerate() {
        for file in files(layer).iter().filter(|file| !file.to_string_lossy().contains("tests")) {
            let code = code_of(file);
            for mention in
                layers[place + 1..].iter().flat_map(|later| mentions(later.file_stem().unwrap().to_str().unwrap()))
            {
                assert!(!code.contains(&mention), "{} uses {mention}", file.display());
            }
        }
    }
}

#[test]
fn the_engines_layers_import_one_way() {
    assert_one_way(&layers("src"), |name| {
        ["::", ";", ","]
            .map(|end| format!("crate::{name}{end}"))
            .into_iter()
            .chain([format!("crate::{{{name}")])
            .collect()
    });
}

#[test]
fn the_pages_layers_import_one_way() {
    assert_one_way(&layers("www/src"), |name| vec![format!("\"../{name}/")]);
}

/// Without comments, and without the tests at its end.
fn code_of(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    code.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

fn is_code(file: &&PathBuf) -> bool {
    file.extension().is_some_and(|ending| ending == "rs") && !file.to_string_lossy().contains("tests")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn module_of(file: &Path) -> Vec<String> {
    let parts =
        file.with_extension("").iter().skip(1).map(|part| part.to_string_lossy().into_owned()).collect::<Vec<_>>();
    parts.into_iter().filter(|part| part != "mod").collect()
}

/// `a::{b, c::d}` as `a::b` and `a::c::d`. It reads up to where the tree ends, and gives the rest back.
fn paths<'a>(mut text: &'a str, mut path: Vec<String>, found: &mut Vec<Vec<String>>) -> &'a str {
    loop {
        if let Some(mut rest) = text.strip_prefix('{') {
            while !rest.trim_start().starts_with('}') {
                rest = paths(rest.trim_start(), path.clone(), found);
                rest = rest.trim_start_matches(|c| c != ',' && c != '}').trim_start_matches(',');
            }
            return &rest.trim_start()[1..];
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        match &text[..end] {
            "super" => drop(path.pop()),
            "crate" => path.clear(),
            "self" | "" => {}
            name => path.push(name.to_owned()),
        }
        match text[end..].strip_prefix("::") {
            Some(rest) => text = rest,
            None => {
                found.push(path);
                return &text[end..];
            }
        }
    }
}

struct Module {
    /// All that it names through `crate`, `super` or its own children.
    uses: Vec<Vec<String>>,
    /// What it only passes on.
    exports: Vec<Vec<String>>,
}

fn modules() -> BTreeMap<Vec<String>, Module> {
    let all = files(Path::new("src"));
    let names: Vec<_> = all.iter().filter(is_code).map(|file| module_of(file)).collect();
    let read = |file: &PathBuf| {
        let (code, own, mut module) =
            (code_of(file), module_of(file), Module { uses: Vec::new(), exports: Vec::new() });
        let children = names.iter().filter(|name| name.len() == own.len() + 1 && name.starts_with(&own));
        for root in ["crate", "super"].into_iter().chain(children.map(|name| name[own.len()].as_str())) {
            for (at, _) in code.match_indices(&format!("{root}::")) {
                let before = &code[..at];
                if !before.ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == ':') {
                    let is_export = before.rsplit(';').next().is_some_and(|item| {
                        words(item)
                            .collect::<Vec<_>>()
                            .windows(2)
                            .any(|pair| pair[1] == "use" && ["pub", "crate"].contains(&pair[0]))
                    });
                    paths(&code[at..], own.clone(), if is_export { &mut module.exports } else { &mut module.uses });
                }
            }
        }
        (own, module)
    };
    all.iter().filter(is_code).map(read).collect()
}

/// The file that has what a path names, after any re-exports.
fn home(modules: &BTreeMap<Vec<String>, Module>, path: &[String]) -> Option<Vec<String>> {
    let len = (1..=path.len()).rev().find(|&len| modules.contains_key(&path[..len]))?;
    let passed_on = modules[&path[..len]]
        .exports
        .iter()
        .find(|export| export.last() == path.get(len) && **export != path[..=len.min(path.len() - 1)]);
    passed_on.map_or_else(|| Some(path[..len].to_vec()), |export| home(modules, &[export, &path[len + 1..]].concat()))
}

/// Its files count one by one, and its folders each as one.
#[test]
fn the_files_of_a_folder_form_no_circle() {
    let modules = modules();
    let mut edges = BTreeSet::new();
    for (from, module) in &modules {
        for to in module.uses.iter().filter_map(|path| home(&modules, path)) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let [from, to] = [from, &to].map(|path| path[..path.len().min(shared + 1)].join("/"));
            edges.extend((from != to && shared > 0).then_some((from, to)));
        }
    }
    assert!(edges.len() > 200);
    // What uses nothing, or is used by nothing, is in no circle.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| before.iter().any(|edge| edge.0 == *to) && before.iter().any(|edge| edge.1 == *from));
        if edges.len() == before.len() {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:#?}");
}

#[test]
fn no_study_reaches_back_into_the_catalogue() {
    let modules = modules();
    for (name, module) in modules.iter().filter(|(name, _)| name.len() > 2 && name[0] == "studies") {
        let is_outside =
            |path: &&Vec<String>| path.first().is_some_and(|first| first == "studies") && !path.starts_with(&name[..3]);
        assert_eq!(module.uses.iter().find(is_outside), None, "{name:?}");
    }
}
