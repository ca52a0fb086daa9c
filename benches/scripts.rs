//! Pine scripts on 100,000 made-up bars. The throughput is in bars, and in lines for compiling.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use evenkeel::{Dataset, Run, Script};
use std::io::Cursor;

const BARS: u64 = 100_000;

const CROSSOVER: &str = "
fast = ta.sma(close, input.int(20))
slow = ta.sma(close, input.int(50))
plot(fast)
plot(slow)
plot(ta.crossover(fast, slow) ? 1 : ta.crossunder(fast, slow) ? -1 : 0)";

const DOZEN: &str = "
[gap, trigger, excess] = ta.macd(close, 12, 26, 9)
[middle, upper, lower] = ta.bb(close, 20, 2)
plot(excess + upper - lower + ta.sma(close, 50) + ta.ema(close, 21) + ta.wma(close, 10) + ta.vwma(close, 20))
plot(ta.rsi(close, 14) + ta.atr(14) + ta.stoch(close, high, low, 14) + ta.stdev(close, 20))
plot(ta.highest(high, 20) - ta.lowest(low, 20))";

const LOOP: &str = "
sum = 0.0
for back = 0 to 99
    sum += nz(close[back]) * (100 - back)
plot(sum / 5050)";

fn prices() -> Dataset {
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
    let csv = "time,open,high,low,close,volume\n".to_owned() + &(0..BARS).map(row).collect::<String>();
    Dataset::read("bars.csv", Cursor::new(csv), None).unwrap()
}

fn scripts(criterion: &mut Criterion) {
    let (prices, mut group) = (prices(), criterion.benchmark_group("scripts"));
    let compile =
        |lines: &str| Script::compile("bench.pine", &format!("//@version=6\nindicator('Bench'){lines}")).unwrap();
    group.sample_size(10).throughput(Throughput::Elements(BARS));
    for (name, lines) in [("crossover", CROSSOVER), ("dozen", DOZEN), ("loop", LOOP)] {
        let script = compile(lines);
        group.bench_function(name, |bencher| {
            bencher.iter(|| Run::script(script.clone()).data(prices.clone()).run().unwrap())
        });
    }
    let long: String = (0..1000)
        .map(|line| format!("\nx{line} = close > open ? ta.sma(close, {line} + 1) : nz(high[1]) * 2"))
        .collect();
    group.throughput(Throughput::Elements(1000)).bench_function("compile", |bencher| bencher.iter(|| compile(&long)));
}

criterion_group!(benches, scripts);
criterion_main!(benches);
