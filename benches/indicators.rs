//! The rolling primitives on a million values. `./build.sh bench` sets them beside TA-Lib.

// The primitives are not public, so their files are compiled into this program, which uses only some of them.
#[allow(dead_code)]
#[path = "../src/ta"]
mod ta {
    mod abreast;
    pub mod exponential;
    pub mod moments;
    mod window;
}

use criterion::{Criterion, criterion_group, criterion_main};
use std::hint::black_box;
use ta::exponential::{Ema, Rsi};
use ta::moments::{Deviation, Sma};

/// The closes of the benchmark's file, or else a made-up wave.
fn closes() -> Vec<f64> {
    let wave = || (0..1_000_000).map(|step| 100.0 + f64::from(step).powi(2).sin()).collect();
    let column = |text: String| text.lines().filter_map(|line| line.split(',').nth(4)?.parse().ok()).collect();
    std::env::var("BARS").ok().and_then(|path| std::fs::read_to_string(path).ok()).map_or_else(wave, column)
}

fn indicators(criterion: &mut Criterion) {
    let closes = closes();
    let mut time = |name: &str, length: usize, over: fn(usize, &[f64]) -> Vec<f64>| {
        criterion.bench_function(name, |bencher| bencher.iter(|| over(black_box(length), black_box(&closes))));
    };
    time("SMA", 20, |length, closes| Sma::new(length).over(closes));
    time("EMA", 20, |length, closes| Ema::new(length).over(closes));
    time("RSI", 14, |length, closes| Rsi::new(length).over(closes));
    time("STDDEV", 20, |length, closes| Deviation::new(length).over(closes));
}

criterion_group!(benches, indicators);
criterion_main!(benches);
