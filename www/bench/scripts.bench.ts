// Times Pine scripts against PineTS, against the built-in crossover, and against themselves at a tenth of the size.

import { expect, type Page, test } from "@playwright/test";
import { barsFile } from "./data.ts";
import * as ours from "./ours.ts";
import { parseWithUdsv } from "./peers.ts";
import { difference, keystroke, longScript, plots, run, runInPineTs, sourceOf } from "./scripts.ts";
import { inFreshPage } from "./stage.ts";
import { faster, met, ms, natively, row, within } from "./table.ts";

const SCRIPTS = [
  ["crossover", "A Pine crossover strategy", 60],
  ["dozen", "A script of a dozen indicators", 60],
  ["loop", "A script that loops over 100 bars", 10],
] as const;

test("scripts", async ({ browser }) => {
  const opened = <T>(
    bars: number,
    script: string | undefined,
    then: (page: Page, memory: number) => Promise<T>,
  ): Promise<T> =>
    inFreshPage(browser, true, async (page) => {
      const before = await ours.memory(browser);
      await ours.open(page, barsFile(bars), { script });
      return then(page, (await ours.memory(browser)) - before);
    });
  for (const [name, work, times] of SCRIPTS) {
    const own = await opened(1e5, sourceOf(name), async (page) => ({
      took: await run(page),
      plots: await plots(page),
    }));
    const theirs = await inFreshPage(browser, false, (page) =>
      parseWithUdsv(page, barsFile(1e5)).then(() => runInPineTs(page, sourceOf(name))),
    );
    expect(difference(own.plots, theirs.plots), "both give the same plots").toBeLessThan(1e-6);
    faster(`${work}, 100k bars`, own.took, "PineTS", theirs.took, times);
  }

  const crossover = sourceOf("crossover");
  const sweep = (script?: string): Promise<number> => opened(1e4, script, ours.sweep);
  within("1,024 runs of the Pine crossover", await sweep(crossover), "`ma-cross`", await sweep(), 3);
  const native = natively("scripts", barsFile(1e4), "sweep");
  within("The same, native", native("sweep/pine"), "`ma-cross`", native("sweep/ma-cross"), 3);
  const key = await opened(1e4, longScript(1000), keystroke);
  row("A script of 1,000 lines, from a key to its errors", ms(key), "", "", met("30 ms", key < 30));

  const cost = (bars: number, script: string): Promise<{ took: number; memory: number }> =>
    opened(bars, script, async (page, memory) => ({ memory, took: await run(page) }));
  for (const [work, tenth, large, small] of [
    ["The Pine crossover on 1M bars", "100k bars", await cost(1e6, crossover), await cost(1e5, crossover)],
    [
      "A script of 1,000 lines on 100k bars",
      "100 lines",
      await cost(1e5, longScript(1000)),
      await cost(1e5, longScript(100)),
    ],
  ] as const) {
    within(work, large.took, `Itself at ${tenth}`, small.took, 12);
    const [most, least] = [large, small].map(({ memory }) => `${memory.toFixed(0)} MB`);
    const ratio = large.memory / small.memory;
    row(
      "The memory that it adds",
      `${most}`,
      `At ${tenth}, ${least}`,
      `${ratio.toFixed(1)}× as much`,
      met("12×", ratio <= 12),
    );
  }
});
