import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { PAGE } from "./browser.ts";

export { expect, PAGE };

/** The page, with the moves that tests share. */
export class App {
  constructor(readonly page: Page) {}

  async open(url = PAGE) {
    await this.page.goto(url);
    await this.settled();
    return this;
  }

  async settled() {
    await expect(this.page.locator("main")).toHaveAttribute("aria-busy", "false");
  }

  async upload(files: Record<string, string | Buffer>) {
    const payloads = Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: "text/csv",
      buffer: Buffer.from(text),
    }));
    await this.page.getByLabel("Open files").setInputFiles(payloads);
    await this.settled();
  }

  async click(name: string | RegExp) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settled();
  }

  async addStudy(id: string) {
    await this.click("Add study");
    await this.page.locator(`[data-study="${id}"]`).click();
    await this.settled();
  }

  async set(label: string, value: string) {
    await this.page.getByRole("textbox", { name: label, exact: true }).last().fill(value);
    await this.settled();
  }

  async choose(label: string, option: string) {
    await this.page.getByRole("combobox", { name: label, exact: true }).last().selectOption({ label: option });
    await this.settled();
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** A figure of the summary, as it is written. */
  figure(key: string) {
    return this.page.locator(`tr[data-key="${key}"] td`).first();
  }

  get legend() {
    return this.page.locator(".legend").first();
  }

  /** Points at a share of the way across the chart, and reads the close there. */
  async closeAt(share: number) {
    const box = (await this.page.locator(".pane").first().boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    await this.page.mouse.move(box.x + box.width * share, box.y + box.height / 2);
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const text = (await this.legend.textContent()) ?? "";
    return Number(/(?:C|Close) ([\d,.]+)/.exec(text)?.[1]?.replaceAll(",", ""));
  }

  /** Runs the pointer down the middle of a pane, where a table's row puts its mark, until a story shows. */
  async findStory(pane: number) {
    const box = (await this.page.locator(".pane").nth(pane).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
    const story = this.page.locator(".story");
    for (let y = 10; y < box.height && !(await story.isVisible()); y += 3) {
      await this.page.mouse.move(box.x + box.width / 2, box.y + y);
      await this.page.waitForTimeout(40);
    }
    return story;
  }

  picture() {
    return this.page.locator("canvas.plot").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }
}

/** Collects errors in the console, and requests that leave the page. */
export function watch(context: BrowserContext) {
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on(
    "request",
    (request) => /^(file:|blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
  );
  return faults;
}

/** Every test fails on any of those. */
export const test = base.extend<{ app: App }>({
  app: async ({ page, context }, use) => {
    const faults = watch(context);
    await use(await new App(page).open());
    expect(faults).toEqual([]);
  },
});

export const day = (index: number) =>
  new Date(Date.UTC(2015, 0, 5 + index + 2 * Math.floor(index / 5))).toISOString().slice(0, 10);

/** Made-up weekday bars in the layout of a Yahoo download. */
export function prices(bars: number, seed = 1) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  let close = 100;
  const rows = Array.from({ length: bars }, (_, index) => {
    const open = close * (1 + (random() - 0.5) * 0.004);
    close = open * (1 + (random() - 0.48) * 0.03);
    const range = [Math.max(open, close) * 1.004, Math.min(open, close) * 0.996];
    const adjusted = close * (0.9 + (0.1 * Math.floor(index / 60) * 60) / bars);
    return [
      day(index),
      ...[open, ...range, close, adjusted].map((price) => price.toFixed(2)),
      Math.round(1e6 * (1 + random())),
    ].join();
  });
  return `Date,Open,High,Low,Close,Adj Close,Volume\n${rows.join("\n")}\n`;
}

export const closes = (values: (number | string)[], name = "Close") =>
  `Date,${name}\n${values.map((value, index) => `${day(index)},${value}`).join("\n")}\n`;

/** Runs the `evenkeel` command that `cargo test` built, beside `files`. */
export function evenkeel(args: string[], files: Record<string, string | Buffer> = {}) {
  const folder = test.info().outputPath();
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
  const program = fileURLToPath(new URL("../../target/debug/evenkeel", import.meta.url));
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** A fraction as the summary writes a gain or a loss. */
export function signedPercent(fraction: number) {
  const digits = Math.abs(fraction * 100).toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return `${fraction < 0 ? "−" : "+"}${digits}%`;
}
