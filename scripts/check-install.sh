#!/usr/bin/env bash
# Installs the command from the packaged crate and from the last commit, and has each draw a backtest and run a script.
# Takes some minutes.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/install.sh
need_rust

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cargo package --locked --quiet
tar -xf target/package/evenkeel-*.crate -C "$work"
install=(cargo install --locked --quiet --debug --target-dir "$PWD/target/installs")
"${install[@]}" --root "$work/package" --path "$work"/evenkeel-*
"${install[@]}" --root "$work/git" --git "file://$PWD" evenkeel
for way in package git; do
  "$work/$way/bin/evenkeel" run bayes-kelly samples/sp500.csv.gz --svg "$work/$way.svg" 2>/dev/null | grep 'Net profit'
  grep -q '</svg>' "$work/$way.svg"
  "$work/$way/bin/evenkeel" run examples/pine/trend-pullback.pine samples/sp500.csv.gz 2>/dev/null | grep 'Net profit'
done
