// Times Evenkeel and its peers on the same bars, and prints the table of docs/speed.md.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, type Page, test } from "@playwright/test";
import { assetsFile, barsFile, ROOT, WORK } from "./data.ts";
import * as ours from "./ours.ts";
import * as peers from "./peers.ts";
import { simulation } from "./plans.ts";
import { riskParity } from "./portfolios.ts";
import { inFreshPage, median, repeated } from "./stage.ts";
import { faster, met, ms, natively, row, within } from "./table.ts";

const INDICATORS = ["SMA", "EMA", "RSI", "STDDEV"] as const;
type Python = Record<"trades" | "backtest" | "sweep" | (typeof INDICATORS)[number], number>;

test("Evenkeel and its peers", async ({ browser }) => {
  const [short, long, huge] = [barsFile(1e4), barsFile(1e6), barsFile(1e7)];
  const opened = <T>(
    file: string,
    then: (page: Page) => Promise<T>,
    barsInView?: number,
  ): Promise<{ read: number; painted: number; after: T }> =>
    inFreshPage(browser, true, async (page) => ({
      ...(await ours.open(page, file, { barsInView })),
      after: await then(page),
    }));
  const loads = await repeated(3, async () => ({
    own: await opened(long, ours.longestTask),
    ...(await inFreshPage(browser, false, async (page) => ({
      parse: await peers.parseWithUdsv(page, long),
      paint: await peers.paintWithKlinechart(page),
    }))),
  }));
  const typical = (of: (load: (typeof loads)[number]) => number): number => median(loads.map(of));
  const painted = typical(({ own }) => own.painted);
  row("Work", "Evenkeel", "Against", "Ratio", "Target");
  row("---", "--:", "---", "---", "---");
  faster(
    "1M rows to columns",
    typical(({ own }) => own.read),
    "uDSV",
    typical(({ parse }) => parse),
    4,
  );
  faster(
    "That file to a painted backtest",
    painted,
    "uDSV and KLineChart",
    typical(({ parse, paint }) => parse + paint),
    3,
  );

  const { after: million } = await opened(long, async (page) => ({
    memory: await ours.memory(browser),
    frame: await ours.frames(page),
    ...(await ours.backtest(page)),
  }));
  const { after: small } = await opened(short, async (page) => ({
    frame: await ours.frames(page),
    sweep: await ours.sweep(page),
    longest: await ours.longestTask(page),
  }));
  const charts = await inFreshPage(browser, false, (page) =>
    peers.parseWithUdsv(page, long).then(() => peers.framesOfLightweightCharts(page)),
  );
  faster("Frame, 1M bars in view", million.frame, "lightweight-charts, conflated", charts.all, 3);
  within("The same", million.frame, "Itself at 10k bars", small.frame, 1.5);
  faster("Frame, 200 bars in view", (await opened(long, ours.frames, 200)).after, "lightweight-charts", charts.few, 1);

  const python: Python = JSON.parse(
    execFileSync(`${WORK}/python/bin/python`, [`${ROOT}www/bench/peers.py`, long, short], { encoding: "utf8" }),
  );
  expect(Math.abs(million.trades / python.trades - 1), "both do the same work").toBeLessThan(0.01);
  faster("`ma-cross` on 1M bars, full report", million.took, "vectorbt", python.backtest, 8);
  faster("1,024 runs on 10k bars", small.sweep, "vectorbt", python.sweep, 50);
  const native = natively("indicators", long);
  for (const name of INDICATORS) faster(`${name} of 1M values, native`, native(name), "TA-Lib", python[name], 0.5);
  const mean =
    INDICATORS.reduce((product, name) => (product * python[name]) / native(name), 1) ** (1 / INDICATORS.length);
  row("Their geometric mean", "", "", `${mean.toFixed(1)}× as fast`, met("1×", mean >= 1));

  row("Memory, 1M bars and a backtest", `${million.memory.toFixed(0)} MB`, "", "", met("220 MB", million.memory < 220));
  within("10M rows to a painted backtest", (await opened(huge, ours.longestTask)).painted, "Itself at 1M", painted, 12);
  const longest = Math.max(small.longest, ...loads.map(({ own }) => own.after));
  row(
    "Longest task, loading 1M rows or sweeping",
    longest ? ms(longest) : "under 50 ms",
    "",
    "",
    met("100 ms", longest <= 100),
  );
  const size = gzipSync(readFileSync(`${ROOT}dist/index.html`)).length / 1e6;
  row("`index.html`, gzipped", `${size.toFixed(2)} MB`, "", "", met("2.2 MB", size < 2.2));
});

test("portfolios", async ({ browser }) => {
  const file = assetsFile();
  const own = await inFreshPage(browser, true, (page) => riskParity(page, file));
  const theirs: Omit<typeof own, "cold"> = JSON.parse(
    execFileSync(`${WORK}/python/bin/python`, [`${ROOT}www/bench/portfolio.py`, file], { encoding: "utf8" }),
  );
  expect(Math.abs((1 + own.profit) / (1 + theirs.profit) - 1), "both do the same work").toBeLessThan(0.03);
  faster("Monthly risk parity, 10 assets, 20 years of days", own.took, "bt", theirs.took, 50);
  row("The same, in its first five runs", ms(own.cold), "", `${(theirs.took / own.cold).toFixed(1)}× as fast`, "");
  const paths = await inFreshPage(browser, true, simulation);
  row("`monte-carlo`, 10,000 paths of 30 years", ms(paths), "", "", met("50 ms", paths < 50));
});
