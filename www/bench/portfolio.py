"""Times bt on a monthly risk-parity backtest of a file of assets, and prints the median and the net profit as JSON."""

import json
import sys
import timeit
from statistics import median

import bt
import pandas as pd


def backtest(closes: pd.DataFrame) -> bt.backtest.Result:
    weigh = bt.algos.WeighERC(lookback=pd.DateOffset(days=352), covar_method="standard")
    steps = [bt.algos.RunAfterDays(252), bt.algos.RunMonthly(), bt.algos.SelectAll(), weigh, bt.algos.Rebalance()]
    return bt.run(bt.Backtest(bt.Strategy("parity", steps), closes, integer_positions=False, progress_bar=False), progress_bar=False)


def main() -> None:
    closes = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True)
    profit = float(backtest(closes).stats.loc["total_return", "parity"])
    took = 1000 * median(timeit.repeat(lambda: backtest(closes), number=1, repeat=3))
    print(json.dumps({"took": took, "profit": profit}))


main()
