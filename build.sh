#!/usr/bin/env bash
# Builds, serves and tests Evenkeel, installing whatever is missing.
set -euo pipefail
cd "$(dirname "$0")"
source scripts/install.sh

usage() {
  cat <<'END'
usage: ./build.sh [COMMAND]
  (none)     build dist/index.html
  serve      build it, and serve it on this machine (PORT, 8080 by default)
  test       run the Rust tests, and the browser tests (CHROMIUM and FIREFOX, or found on PATH)
  bench      time the page and its peers, which are installed into target/bench (see docs/speed.md)
  lint       check formatting, lints and types
  format     format all the code
  generate   rewrite the files that are made from the Rust declarations
END
}

# Runs one of the page's tools in its folder.
page() { (cd www && "node_modules/.bin/$1" "${@:2}"); }

# `cargo fmt` would miss the studies, because it does not see modules that a macro declares.
rust_format() { find src tests benches tools -name '*.rs' -not -path '*/target/*' -exec rustfmt "$@" {} +; }

engine() {
  need_rust
  need_node
  scripts/cargo-wasm.sh build --locked --lib --profile wasm
  local built=target/wasm32-unknown-unknown/wasm/evenkeel.wasm
  [ ! www/generated/engine.wasm -nt $built ] || return 0
  cargo run --locked --quiet -p evenkeel-bindgen --example bindgen -- $built www/generated
  # A browser optimises a function for its next call, so hot ones must not be merged into those that run once.
  page wasm-opt -O2 --one-caller-inline-max-function-size 40 --strip-debug --strip-producers --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int \
    generated/evenkeel_bg.wasm -o generated/engine.wasm
}

build() {
  engine
  page vite build --logLevel warn
  echo "Built dist/index.html"
}

case "${1:-build}" in
  build) build ;;
  serve)
    build
    page vite preview --host 127.0.0.1 --port "${PORT:-8080}"
    ;;
  test)
    build
    need_chromium
    need_firefox
    cargo test --locked
    page playwright test "${@:2}"
    ;;
  bench)
    build
    need_chromium
    need_peers
    page playwright test --config bench
    ;;
  lint)
    engine
    rust_format --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    scripts/cargo-wasm.sh clippy --locked --lib -- -D warnings
    page biome ci --error-on-warnings
    page tsc
    ;;
  format)
    need_rust
    need_node
    rust_format
    page biome check --write
    ;;
  generate)
    need_rust
    EVENKEEL_GENERATE=1 cargo test --locked --lib generated
    ;;
  *)
    usage >&2
    exit 2
    ;;
esac
