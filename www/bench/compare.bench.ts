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

const INDICATORS = ["SMA", "EMA", "RSI", "STDDEV"] as const;
type Python = Record<"trades" | "backtest" | "sweep" | (typeof INDICATORS)[number], number>;

const ms = (value: number): string => `${value.toLocaleString("en", { maximumFractionDigits: value < 20 ? 1 : 0 })} ms`;
const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const met = (target: string, is: boolean): string => `${target}: ${is ? "met" : "missed"}`;

function faster(work: string, own: number, peer: string, theirs: number, times: number): void {
  row(
    work,
    ms(own),
    `${peer}, ${ms(theirs)}`,
    `${(theirs / own).toFixed(1)}× as fast`,
    met(`${times}×`, theirs / own >= times),
  );
}

function nativeMilliseconds(name: string): number {
  return (
    JSON.parse(readFileSync(`${ROOT}target/criterion/${name}/new/estimates.json`, "utf8")).median.point_estimate / 1e6
  );
}

test("Evenkeel and its peers", async ({ browser }) => {
  const [short, long, huge] = [barsFile(1e4), barsFile(1e6), barsFile(1e7)];
  const opened = <T>(
    file: string,
    then: (page: Page) => Promise<T>,
    barsInView?: number,
  ): Promise<{ read: number; painted: number; after: T }> =>
    inFreshPage(browser, true, async (page) => ({
      ...(await ours.open(page, file, barsInView)),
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
    3,
  );
  faster(
    "That file to a painted backtest",
    painted,
    "uDSV and KLineChart",
    typical(({ parse, paint }) => parse + paint),
    2,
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
  row(
    "The same",
    ms(million.frame),
    `Itself at 10k bars, ${ms(small.frame)}`,
    `${(million.frame / small.frame).toFixed(1)}× the time`,
    met("1.5×", million.frame <= 1.5 * small.frame),
  );
  faster("Frame, 200 bars in view", (await opened(long, ours.frames, 200)).after, "lightweight-charts", charts.few, 1);

  const python: Python = JSON.parse(
    execFileSync(`${WORK}/python/bin/python`, [`${ROOT}www/bench/peers.py`, long, short], { encoding: "utf8" }),
  );
  expect(Math.abs(million.trades / python.trades - 1), "both do the same work").toBeLessThan(0.01);
  faster("`ma-cross` on 1M bars, full report", million.took, "vectorbt", python.backtest, 5);
  faster("1,024 runs on 10k bars", small.sweep, "vectorbt", python.sweep, 30);
  const criterion = [
    "bench",
    "--locked",
    "--bench",
    "indicators",
    "--",
    "--warm-up-time=0.5",
    "--measurement-time=1.5",
  ];
  execFileSync("cargo", criterion, { cwd: ROOT, env: { ...process.env, BARS: long }, stdio: "ignore" });
  for (const name of INDICATORS)
    faster(`${name} of 1M values, native`, nativeMilliseconds(name), "TA-Lib", python[name], 0.5);

  row("Memory, 1M bars and a backtest", `${million.memory.toFixed(0)} MB`, "", "", met("300 MB", million.memory < 300));
  const tenfold = (await opened(huge, ours.longestTask)).painted;
  row(
    "10M rows to a painted backtest",
    ms(tenfold),
    "Itself at 1M",
    `${(tenfold / painted).toFixed(1)}× the time`,
    met("12×", tenfold <= 12 * painted),
  );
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
