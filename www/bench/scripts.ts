// Drives Pine scripts in the built page, and in PineTS.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { ROOT } from "./data.ts";
import { change, noted } from "./ours.ts";
import { load } from "./peers.ts";
import { median, repeated } from "./stage.ts";

export type Plots = Record<string, (number | null)[]>;

type Ran = { plots: Record<string, { data: { value: number | null }[] }> };
declare const PineTS: new (bars: object[], symbol: string, timeframe: string) => { run(source: string): Promise<Ran> };

export const sourceOf = (name: string): string => readFileSync(`${ROOT}benches/pine/${name}.pine`, "utf8");

/** An indicator of so many lines, each of which reads the one before. */
export function longScript(lines: number): string {
  const line = (at: number): string => `x${at + 1} = ta.sma(close > open ? x${at} : nz(high[1]), fast + ${at % 30})`;
  const body = Array.from({ length: lines - 5 }, (_, at) => line(at));
  const start = ["//@version=6", 'indicator("Long")', 'fast = input.int(20, "Fast")', "x0 = close"];
  return [...start, ...body, `plot(x${body.length})`].join("\n");
}

/** From a changed input to the report and all its columns, back on the main thread. It ends on the input's default. */
export async function run(page: Page): Promise<number> {
  const once = async (round: number): Promise<number> => {
    await change(page, "Fast", round % 2 ? "20" : "21");
    return (await noted(page, "compute")) + (await noted(page, "columns"));
  };
  return median((await repeated(10, once)).slice(3));
}

export async function plots(page: Page): Promise<Plots> {
  await page.getByRole("button", { name: "Export" }).click();
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Plots as CSV" }).click();
  const lines = readFileSync(await (await saved).path(), "utf8").trim();
  const [names = [], ...rows] = lines.split(/\r?\n/).map((line) => line.split(","));
  return Object.fromEntries(names.map((name, at) => [name, rows.map((row) => (row[at] ? Number(row[at]) : null))]));
}

/** From a key that breaks the script in the editor, or mends it, until that is underlined or no longer is. */
export async function keystroke(page: Page): Promise<number> {
  await page.getByRole("button", { name: "Scripts", exact: true }).click();
  const code = page.getByRole("textbox", { name: "Script", exact: true });
  await code.press("Control+End");
  await code.press("ArrowLeft");
  const once = async (round: number): Promise<number> => {
    await page.waitForTimeout(500);
    const timing = await page.evaluateHandle(
      (breaks) => {
        let start = 0;
        const note = ({ timeStamp }: Event): void => {
          start = timeStamp;
        };
        addEventListener("keydown", note, { once: true, capture: true });
        const editor = document.querySelector(".code")?.shadowRoot ?? document;
        const isDone = (): boolean => !!editor.querySelector(".cm-lintRange-error") === breaks;
        const took = new Promise<number>((done, fail) => {
          setTimeout(fail, 10_000, new Error("The underlining did not change."));
          const observer = new MutationObserver(() => {
            if (!isDone()) return;
            done(performance.now() - start);
            observer.disconnect();
          });
          observer.observe(editor, { subtree: true, childList: true });
        });
        return { took };
      },
      round % 2 === 0,
    );
    await page.keyboard.press(round % 2 ? "Backspace" : "q");
    return timing.evaluate(({ took }) => took);
  };
  return median((await repeated(16, once)).slice(5));
}

/** On the columns that uDSV has read. The middle of three runs, after a short one that warms it. */
export async function runInPineTs(page: Page, source: string): Promise<{ took: number; plots: Plots }> {
  await load(page, "pinets/dist/pinets.min.browser.js");
  const { times, json } = await page.evaluate(async (source) => {
    const [time = [], open, high, low, close, volume] = columns;
    const bars = Array.from(time, (openTime, bar) => ({
      ...{ openTime, closeTime: openTime + 60_000, volume: volume?.[bar] },
      ...{ open: open?.[bar], high: high?.[bar], low: low?.[bar], close: close?.[bar] },
    }));
    let ran = await new PineTS(bars.slice(0, 5000), "BARS", "1").run(source);
    const times: number[] = [];
    while (times.length < 3) {
      const runtime = new PineTS(bars, "BARS", "1");
      const start = performance.now();
      ran = await runtime.run(source);
      times.push(performance.now() - start);
    }
    const titled = Object.entries(ran.plots).filter(([title]) => source.includes(`"${title}")`));
    const plots = titled.map(([title, { data }]) => [title, data.map(({ value }) => value)]);
    return { times, json: JSON.stringify(Object.fromEntries(plots)) };
  }, source);
  return { took: median(times), plots: JSON.parse(json) };
}

/** The largest difference between two sides' plots, relative above 1. It is infinite where only one has a value. */
export function difference(own: Plots, theirs: Plots): number {
  const apart = (one?: number | null, other?: number | null): number =>
    typeof one === "number" && typeof other === "number"
      ? Math.abs(one - other) / Math.max(1, Math.abs(one))
      : one === other
        ? 0
        : Infinity;
  const worst = ([title, values]: [string, (number | null)[]]): number =>
    values.reduce((most: number, value, bar) => Math.max(most, apart(own[title]?.[bar], value)), 0);
  return Object.keys(theirs).length ? Math.max(...Object.entries(theirs).map(worst)) : Infinity;
}
