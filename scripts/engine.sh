#!/usr/bin/env bash
# engine.sh wasm|quick: builds the engine and its bindings with that profile. Each has a folder of its own, so the
# quick engine cannot get into the page that is shipped.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/install.sh

profile=$1
built=target/wasm32-unknown-unknown/$profile/evenkeel.wasm

step "Compiling the engine (profile $profile)"
if [ "$profile" = quick ]; then
  into=www/generated/quick
  # Left to itself, rustc would optimise across the crate's units after each change, and write a Rust library too.
  scripts/cargo-wasm.sh rustc --locked --lib --profile quick --crate-type cdylib -- -C lto=off
else
  into=www/generated
  # Inlining only small functions makes the page a sixteenth smaller, and the engine no slower. Browsers unroll loops themselves.
  scripts/cargo-wasm.sh rustc --locked --lib --profile wasm --crate-type cdylib -- \
    -C llvm-args=-inline-threshold=50 -C llvm-args=-inlinehint-threshold=120 -C llvm-args=-unroll-runtime=false \
    -C llvm-args=-unroll-allow-partial=false
fi

if [ ! $into/engine.wasm -nt "$built" ]; then
  step "Writing its bindings"
  cargo run --locked --quiet -p evenkeel-bindgen --example bindgen -- "$built" $into
  if [ "$profile" = quick ]; then
    cp $into/evenkeel.d.ts www/generated/
  else
    step "Optimising it with wasm-opt"
    # A browser optimises a function for its next call, so hot ones must not be merged into those that run once.
    # Sorted by name, alike functions are neighbours, and pack smaller.
    www/node_modules/.bin/wasm-opt -O2 --one-caller-inline-max-function-size 40 --reorder-functions-by-name \
      --strip-debug --strip-producers \
      --enable-simd --enable-bulk-memory --enable-nontrapping-float-to-int $into/evenkeel_bg.wasm -o $into/evenkeel_bg.wasm
  fi
  # Last, so that a build that was interrupted does not count as done.
  mv $into/evenkeel_bg.wasm $into/engine.wasm
fi
