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
  dev        serve an unoptimised page (PORT, 5173 by default), and rebuild and reload it at each change
  quick      build that page once, as target/page/index.html
  test       run the Rust tests, and the browser tests (CHROMIUM, FIREFOX and WEBKIT_DRIVER, or found on PATH)
  test TEXT  run only the tests with TEXT in their name, on the unoptimised page
  bench      time the page and its peers, which are installed into target/bench (see docs/speed.md)
  lint       check formatting, lints and types
  format     format all the code
  generate   rewrite the files that are made from the Rust declarations
END
}

# Runs one of the page's tools in its folder.
page() { (cd www && "node_modules/.bin/$1" "${@:2}"); }

engine() {
  need_rust
  need_node
  scripts/engine.sh "$1"
}

build() {
  engine wasm
  step "Bundling the page"
  page vite build --logLevel warn
  echo "Built dist/index.html"
}

build_quick() {
  engine quick
  step "Bundling the page"
  page vite build --mode quick --logLevel warn
  echo "Built target/page/index.html, which is not optimised"
}

# test_all [PLAYWRIGHT OPTION…]
test_all() {
  build
  need_chromium
  need_firefox
  need_webkit
  step "Running the Rust tests"
  cargo test --locked
  step "Running the browser tests"
  page playwright test "$@"
}

# test_matching FILTER [PLAYWRIGHT OPTION…]: the filter is plain text for both kinds.
test_matching() {
  local pattern rust browser
  need_rust
  need_node
  step "Looking for tests that match “$1”"
  pattern=$(sed 's/[][\\/.*+?^$(){}|]/\\&/g' <<<"$1")
  rust=$(cargo test --locked --quiet -- --list "$1")
  browser=$(page playwright test --list --pass-with-no-tests --grep "$pattern") || fail "$browser"
  [[ $rust == *": test"* || $browser == *.spec.ts:* ]] || fail "no Rust or browser test matches “$1”"
  if [[ $rust == *": test"* ]]; then
    step "Running the Rust tests"
    cargo test --locked -- "$1"
  fi
  if [[ $browser == *.spec.ts:* ]]; then
    build_quick
    need_chromium
    [[ $browser != *firefox.spec.ts:* ]] || need_firefox
    [[ $browser != *webkit.spec.ts:* ]] || need_webkit
    step "Running the browser tests"
    EVENKEEL_QUICK=1 page playwright test --grep "$pattern" "${@:2}"
  fi
}

case "${1:-build}" in
  build) build ;;
  serve)
    build
    page vite preview --host 127.0.0.1 --port "${PORT:-8080}"
    ;;
  quick) build_quick ;;
  dev)
    need_rust
    need_node
    cd www
    NODE_ENV=production exec node_modules/.bin/vite --config dev/vite.config.ts --port "${PORT:-5173}"
    ;;
  test)
    case "${2:-}" in
      "" | -*) test_all "${@:2}" ;;
      *) test_matching "${@:2}" ;;
    esac
    ;;
  bench)
    build
    need_chromium
    need_peers
    step "Timing the page and its peers"
    page playwright test --config bench
    ;;
  lint)
    engine wasm
    step "Checking the Rust"
    cargo fmt --all --check
    cargo clippy --locked --workspace --all-targets -- -D warnings
    scripts/cargo-wasm.sh clippy --locked --lib -- -D warnings
    step "Checking the TypeScript"
    page biome ci --error-on-warnings
    page tsc
    ;;
  format)
    need_rust
    need_node
    cargo fmt --all
    page biome check --write
    ;;
  generate)
    need_rust
    EVENKEEL_GENERATE=1 cargo test --locked --lib --test licences generated
    ;;
  *)
    usage >&2
    exit 2
    ;;
esac
