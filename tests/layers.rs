//! The code keeps to the order of the layers in docs/architecture.md.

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
            let text = fs::read_to_string(file).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests").next().unwrap();
            let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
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
    assert_one_way(&layers("src"), |name| vec![format!("crate::{name}"), format!("crate::{{{name}")]);
}

#[test]
fn the_pages_layers_import_one_way() {
    assert_one_way(&layers("www/src"), |name| vec![format!("\"../{name}/")]);
}
