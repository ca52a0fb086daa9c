//! `bindgen IN.wasm OUT_DIR`: wasm-bindgen's generator, at the version in the shared lock file.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [input, output] = arguments.as_slice() else {
        return Err("usage: bindgen IN.wasm OUT_DIR".into());
    };
    Bindgen::new().input_path(input).web(true)?.typescript(true).omit_default_module_path(true).generate(output)?;
    Ok(())
}
