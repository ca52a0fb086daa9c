//! Pine scripts on 100,000 made-up bars, where the throughput is in bars, or in lines for compiling; and sweeps.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use evenkeel::{Dataset, Run, Script, Sweep};
use std::io::Cursor;

const BARS: u64 = 100_000;

const SCRIPTS: [(&str, &str); 3] = [
    ("crossover", include_str!("pine/crossover.pine")),
    ("dozen", include_str!("pine/dozen.pine")),
    ("loop", include_str!("pine/loop.pine")),
];

fn prices(bars: u64) -> Dataset {
    let row = |bar: u64| {
        let close = 100.0 + (bar as f64 / 40.0).sin() * 10.0 + (bar as f64).powi(2).sin();
        format!(
            "{},{:.2},{:.2},{:.2},{close:.2},{}\n",
            1_600_000_020 + 60 * bar,
            close - 0.1,
            close + 1.0,
            close - 1.0,
            100 + bar % 7
        )
    };
    let csv = "time,open,high,low,close,volume\n".to_owned() + &(0..bars).map(row).collect::<String>();
    Dataset::read("bars.csv", Cursor::new(csv), None).unwrap()
}

fn compile(source: &str) -> Script {
    Script::compile("bench.pine", source).unwrap()
}

fn scripts(criterion: &mut Criterion) {
    let (prices, mut group) = (prices(BARS), criterion.benchmark_group("scripts"));
    group.sample_size(10).throughput(Throughput::Elements(BARS));
    for (name, source) in SCRIPTS {
        let script = compile(source);
        group.bench_function(name, |bencher| {
            bencher.iter(|| Run::script(script.clone()).data(prices.clone()).run().unwrap())
        });
    }
    let lines = (0..1000).map(|line| format!("\nx{line} = close > open ? ta.sma(close, {line} + 1) : nz(high[1]) * 2"));
    let long = format!("//@version=6\nindicator('Long'){}", lines.collect::<String>());
    group.throughput(Throughput::Elements(1000)).bench_function("compile", |bencher| bencher.iter(|| compile(&long)));
}

/// 1,024 runs on the file that `BARS` names, or else on 10,000 made-up bars.
fn sweeps(criterion: &mut Criterion) {
    let given = |path| Dataset::read("bars.csv", std::fs::File::open(path).unwrap(), None).unwrap();
    let (prices, mut group) =
        (std::env::var("BARS").map_or_else(|_| prices(10_000), given), criterion.benchmark_group("sweep"));
    let terms = [("direction", "long"), ("size_mode", "units"), ("size", "100"), ("capital", "1000000")];
    let built_in = || terms.iter().fold(Run::new("ma-cross").unwrap(), |run, (key, value)| run.set(key, value));
    let script = || Run::script(compile(SCRIPTS[0].1));
    group.sample_size(10);
    for (name, run) in [("ma-cross", &built_in as &dyn Fn() -> Run), ("pine", &script)] {
        let sweep =
            || Sweep::new(run().data(prices.clone())).vary("fast", 2.0, 33.0, 1.0).vary("slow", 40.0, 195.0, 5.0);
        group.bench_function(name, |bencher| bencher.iter(|| sweep().run().unwrap()));
    }
}

criterion_group!(benches, scripts, sweeps);
criterion_main!(benches);
