"""Times vectorbt and TA-Lib on two files of bars, the long one first, and prints the medians as JSON."""

import json
import sys
import timeit
from collections.abc import Callable
from statistics import median

import pandas as pd
import talib
import vectorbt as vbt


def milliseconds(work: Callable[[], object], times: int) -> float:
    work()  # Numba compiles on the first call.
    return 1000 * median(timeit.repeat(work, number=1, repeat=times))


def crossover(bars: pd.DataFrame, fast: list[int], slow: list[int]) -> vbt.Portfolio:
    quick = vbt.MA.run(bars.close, fast, short_name="fast")
    steady = vbt.MA.run(bars.close, slow, short_name="slow")
    buys, sales = (signals.vbt.signals.fshift(1) for signals in (quick.ma_crossed_above(steady), quick.ma_crossed_below(steady)))
    return vbt.Portfolio.from_signals(bars.close, buys, sales, price=bars.open, size=100, init_cash=1e6, freq="1min")


def sweep(bars: pd.DataFrame) -> object:
    grid = [(fast, slow) for fast in range(2, 34) for slow in range(40, 196, 5)]
    runs = crossover(bars, [pair[0] for pair in grid], [pair[1] for pair in grid])
    return runs.total_return(), runs.sharpe_ratio(), runs.max_drawdown()


def main() -> None:
    long, short = (pd.read_csv(path, index_col=0, parse_dates=True).tz_localize(None) for path in sys.argv[1:])
    closes = long.close.to_numpy(copy=True)
    found = {
        "trades": int(crossover(long, [20], [50]).stats()["Total Closed Trades"]),
        "backtest": milliseconds(lambda: crossover(long, [20], [50]).stats(), 5),
        "sweep": milliseconds(lambda: sweep(short), 3),
    }
    for name, length in {"SMA": 20, "EMA": 20, "RSI": 14, "STDDEV": 20}.items():
        found[name] = milliseconds(lambda: getattr(talib, name)(closes, length), 31)
    print(json.dumps(found))


main()
