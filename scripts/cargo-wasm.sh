#!/usr/bin/env bash
# Runs `cargo SUBCOMMAND ARGS…` for the browser's target, with rustup's copy of that target where there is one.
set -euo pipefail
here=$(dirname "$0")
target=wasm32-unknown-unknown
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=+simd128 --remap-path-prefix=$HOME=~"

has_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; }

# Remembers a failed download, so that an offline machine does not wait for it on every build.
unavailable=target/.no-rustup-wasm-target
if ! has_target && [ ! -e $unavailable ] && command -v rustup >/dev/null; then
  echo "Installing Rust's $target target with rustup" >&2
  rustup target add $target >&2 || { mkdir -p target && touch $unavailable; }
fi

if has_target; then
  exec cargo "$1" --target $target "${@:2}"
fi
exec "$here/cargo-wasm-debian.sh" "$1" --target $target "${@:2}"
