#!/usr/bin/env bash
# The fallback for machines where rustup cannot supply the WebAssembly target:
# Debian's Rust builds the standard library from source.
set -euo pipefail
source "$(dirname "$0")/install.sh"

apt_install rustc-web cargo-web rust-web-src rust-web-clippy
llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
apt_install "lld-$llvm"

# Debian's tools go before rustup's, and CARGO_HOME/bin is on the path so that cargo does not prefer its clippy.
export PATH="/usr/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="wasm-ld-$llvm"
exec /usr/bin/cargo "$1" -Zbuild-std=std,panic_abort "${@:2}"
