//! Lists the studies that `src/studies/mod.rs` declares, so that each takes one line there. A macro could do it, but
//! would hide their files from `cargo fmt`.

use std::path::PathBuf;
use std::{env, fs};

const CATALOGUE: &str = "src/studies/mod.rs";

fn main() {
    println!("cargo::rerun-if-changed={CATALOGUE}");
    let (text, mut family, mut list) = (fs::read_to_string(CATALOGUE).expect("the catalogue"), "", String::new());
    for line in text.lines() {
        if let Some(name) = line.strip_prefix("mod ").and_then(|rest| rest.strip_suffix(" {")) {
            family = name;
        } else if let Some(study) = line.strip_prefix("    pub mod ").and_then(|rest| rest.strip_suffix(';')) {
            list += &format!("{family}::{study}::STUDY,");
        }
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo's folder")).join("catalogue.rs");
    fs::write(out, format!("[{list}]")).expect("a file in cargo's folder");

    // `page` is the browser's build.
    println!("cargo::rustc-check-cfg=cfg(page, fuzzing)");
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-cfg=page");
    }
}
