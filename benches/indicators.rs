//! The rolling primitives on a million values. `./build.sh bench` sets them beside TA-Lib.

// The primitives are not public, so their files are compiled into this program, which uses only some of them.
#[allow(dead_code)]
#[path = "../src/ta"]
mod ta {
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

fn time<State>(
    criterion: &mut Criterion,
    name: &str,
    closes: &[f64],
    new: impl Fn() -> State,
    next: impl Fn(&mut State, f64) -> f64,
) {
    let all = || {
        let (mut state, mut values) = (new(), black_box(closes).to_vec());
        for value in &mut values {
            *value = next(&mut state, *value);
        }
        values
    };
    criterion.bench_function(name, |bencher| bencher.iter(all));
}

fn indicators(criterion: &mut Criterion) {
    let closes = closes();
    criterion.bench_function("SMA", |bencher| bencher.iter(|| Sma::new(black_box(20)).over(black_box(&closes))));
    time(criterion, "EMA", &closes, || Ema::new(black_box(20)), Ema::next);
    time(criterion, "RSI", &closes, || Rsi::new(black_box(14)), Rsi::next);
    time(criterion, "STDDEV", &closes, || Deviation::new(black_box(20)), |state, close| state.next(close).deviation());
}

criterion_group!(benches, indicators);
criterion_main!(benches);
