// Drives the built page as a user would, and reads the times that it notes.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Browser, Page } from "@playwright/test";
import { timeOf } from "./data.ts";
import { frameTime, median, repeated } from "./stage.ts";

declare global {
  var longest: number;
}

export const idle = (page: Page): Promise<unknown> => page.waitForSelector('main[aria-busy="false"]', { timeout: 0 });
export const noted = (page: Page, name: string): Promise<number> =>
  page.evaluate((name) => performance.getEntriesByName(name).at(-1)?.duration ?? Number.NaN, name);

/** Types into a field and waits for the chart. It does so from inside the page, where the driver takes no processor meanwhile. */
export async function change(page: Page, name: string, value: string): Promise<void> {
  // Without a GPU, the last chart is still being painted, on one of the two cores.
  await page.waitForTimeout(200);
  await page.getByRole("textbox", { name, exact: true }).evaluate(async (field: HTMLInputElement, value) => {
    const main = document.querySelector("main");
    if (!main) throw new Error("The page has changed.");
    field.focus();
    await new Promise((done) => setTimeout(done, 100));
    Object.assign(field, { value }).dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((done, fail) => {
      setTimeout(fail, 30_000, new Error("Nothing was computed."));
      const observer = new MutationObserver(() => main.ariaBusy === "false" && done(observer.disconnect()));
      observer.observe(main, { attributeFilter: ["aria-busy"] });
    });
  }, value);
}

/** The main thread's longest task since the file was given. Browsers report only those from 50 ms. */
export const longestTask = (page: Page): Promise<number> => page.evaluate(() => longest);

export type Setup = { barsInView?: number; script?: string };

/**
 * Opens a workspace that waits for the file, gives it the file, and times the reading and the painted result. That is of
 * `ma-cross`, unless a script is given.
 */
export async function open(
  page: Page,
  file: string,
  { barsInView, script }: Setup = {},
): Promise<{ read: number; painted: number }> {
  const axes = [
    { key: script ? "input.fast" : "fast", from: 2, to: 33, step: 1 },
    { key: script ? "input.slow" : "slow", from: 40, to: 195, step: 5 },
  ];
  const builtIn = { id: "ma-cross", settings: { direction: "long", size_mode: "units", size: 100, capital: 1e6 } };
  const workspace = {
    evenkeel: script ? 2 : 1,
    data: [{ id: "bars", name: basename(file) }],
    chart: { data: "bars", series: null },
    scripts: script && [{ id: "own", name: "Benchmark", source: script }],
    studies: [{ key: "cross", ...(script ? { id: "script:own" } : builtIn) }],
    view: {
      range: barsInView ? [timeOf(5000), timeOf(4999 + barsInView)] : null,
      sweep: { study: "cross", axes, metric: "sharpe", check: { kind: "none" } },
    },
  };
  await idle(page);
  await page.locator("#files").setInputFiles({
    name: "bench.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(workspace)),
  });
  await page.getByText("Needed").waitFor();
  await page.locator("#given").setInputFiles(file);
  await page.waitForTimeout(500);
  const painted = await page.evaluate(async () => {
    globalThis.longest = 0;
    new PerformanceObserver((tasks) => {
      globalThis.longest = Math.max(longest, ...tasks.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
    const [given, picker, main] = ["#given", "#files", "main"].map((selector) =>
      document.querySelector<HTMLInputElement>(selector),
    );
    if (!given || !picker || !main) throw new Error("The page has changed.");
    const start = performance.now();
    Object.assign(picker, { files: given.files }).dispatchEvent(new Event("change"));
    await new Promise((done) =>
      new MutationObserver(() => main.ariaBusy === "false" && done(null)).observe(main, {
        attributeFilter: ["aria-busy"],
      }),
    );
    return performance.now() - start;
  });
  await page.locator("tr[data-key]").first().waitFor();
  return { read: await noted(page, "read"), painted };
}

export async function frames(page: Page): Promise<number> {
  await page.evaluate(() => {
    const surface = document.querySelector(".surface");
    const width = surface?.clientWidth ?? 0;
    const turns = [{ deltaY: -12 }, { deltaX: -width / 100 }, { deltaX: width / 100 }, { deltaY: 12 }];
    globalThis.move = (step): void =>
      void surface?.dispatchEvent(
        new WheelEvent("wheel", { ...turns[step], clientX: 1400, clientY: 200, cancelable: true }),
      );
  });
  return frameTime(page);
}

/** From a changed setting to the full report, back on the main thread. */
export async function backtest(page: Page): Promise<{ took: number; trades: number }> {
  const once = async (round: number): Promise<number> => {
    await change(page, "Fast", round % 2 ? "20" : "21");
    return noted(page, "compute");
  };
  const took = median(await repeated(8, once));
  return {
    took,
    trades: Number((await page.locator('tr[data-key="trade_count"] td').first().innerText()).replaceAll(",", "")),
  };
}

export async function sweep(page: Page): Promise<number> {
  await page.getByRole("tab", { name: "Sweep" }).click();
  const once = async (round: number): Promise<number> => {
    await page.getByRole("button", { name: "Run sweep" }).click();
    await page.waitForTimeout(1000);
    await page.waitForFunction((round) => performance.getEntriesByName("sweep").length > round, round);
    return noted(page, "sweep");
  };
  return median((await repeated(6, once)).slice(1));
}

/** In megabytes, on Linux: all that the tab's process has to itself, workers and the browser's own needs included. */
export async function memory(browser: Browser): Promise<number> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const resident = (id: number): number =>
    Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => resident(id) * 1024)) / 1e6;
}
