// The drawing tools, by mouse, keys and touch.

import { readFileSync } from "node:fs";
import { crc32, deflateRawSync } from "node:zlib";
import type { HandDrawing } from "../src/engine/types.ts";
import { downloaded, linkOf, saved, stranger } from "./sharing.ts";
import { App, day, evenkeel, expect, PAGE, test, watch } from "./support.ts";

type Point = [x: number, y: number];

const BARS = 60;
const MAGENTA = "#ff00ff";
const timeOf = (bar: number) => Date.parse(day(bar));
/** The close of each bar is 100 more than its index, its high 3 more than that, and its low 6 less. */
const RISING = `Date,Open,High,Low,Close\n${Array.from({ length: BARS }, (_, bar) => [day(bar), ...[97, 103, 94, 100].map((price) => price + bar)].join()).join("\n")}\n`;

const painted = (app: App) =>
  app.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

async function withBars(app: App) {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": RISING });
  await app.page.evaluate(() => scrollTo(0, 0));
}

/** The rising candles, or else what has one colour, as the middle, top and bottom of each run of columns of pixels. */
async function runs(app: App, color?: string) {
  await painted(app);
  return app.page.locator("canvas.plot").evaluate((canvas: HTMLCanvasElement, color) => {
    const { width, height } = canvas;
    const wanted = color ?? document.querySelector("main")?.style.getPropertyValue("--up") ?? "";
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const pixels = new DataView(copy?.getImageData(0, 0, width, height).data.buffer ?? new ArrayBuffer(0));
    const box = canvas.getBoundingClientRect();
    const found: { left: number; right: number; top: number; bottom: number }[] = [];
    for (let x = 0; x < (document.querySelector(".pane")?.clientWidth ?? 0); x++)
      for (let y = 0; y < height; y++) {
        if (pixels.getUint32(4 * (y * width + x)) >>> 8 !== Number.parseInt(wanted.slice(1, 7), 16)) continue;
        const [across, down, last] = [box.left + x, box.top + y, found.at(-1)];
        if (!last || last.right < across - 1) found.push({ left: across, right: across, top: down, bottom: down });
        else Object.assign(last, { right: across, top: Math.min(last.top, down), bottom: Math.max(last.bottom, down) });
      }
    return found.map((run) => ({ ...run, x: (run.left + run.right) / 2 }));
  }, color);
}

/** Where bars and prices are on the screen, read from the candles themselves. */
async function axes(app: App) {
  const candles = await runs(app);
  const [top = 0, bottom = 0] = [candles.at(-1)?.top, candles[0]?.bottom];
  return (bar: number, price: number): Point => [
    candles[bar]?.x ?? Number.NaN,
    bottom + ((top - bottom) * (price - 94)) / (BARS + 102 - 94),
  ];
}

async function take(app: App, tool: string) {
  await app.click("Draw");
  await app.click(tool);
}

async function drag({ page }: App, from: Point, to: Point) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function press({ page }: App, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function stored(app: App): Promise<HandDrawing[]> {
  await saved(app);
  const { bytes } = await downloaded(app, "Share", "Save the workspace only");
  return JSON.parse(String(bytes)).drawings ?? [];
}

const news = (app: App) => app.page.locator(".drawing-news");

async function expectLine(app: App, from: Point, to: Point) {
  const pieces = await runs(app, MAGENTA);
  const drawn = [pieces[0]?.left, pieces[0]?.bottom, pieces.at(-1)?.right, pieces.at(-1)?.top];
  const wanted = [...from, ...to];
  expect(
    Math.max(...wanted.map((pixel, at) => Math.abs(pixel - (drawn[at] ?? 0)))),
    `${drawn}; ${wanted}`,
  ).toBeLessThan(4);
}

/** From the high of bar 7 to the low of bar 42. */
async function withLine(app: App) {
  await withBars(app);
  const at = await axes(app);
  await take(app, "Trend line");
  await drag(app, at(7, 110.4), at(42, 135.6));
  await app.page.getByLabel("Colour", { exact: true }).fill(MAGENTA);
  await app.choose("Line width", "3 px");
  await press(app, "Escape");
  return at;
}

test("a drawing keeps its prices through a reload, another timeframe and a link", async ({ app, browser }) => {
  const expectOn = async (app: App, from: number, to: number) => {
    const at = await axes(app);
    await expectLine(app, at(from, 110), at(to, 136));
    expect((await stored(app)).map(({ points }) => points)).toEqual([
      [
        [timeOf(7), 110],
        [timeOf(42), 136],
      ],
    ]);
  };
  await withLine(app);
  await expectOn(app, 7, 42);
  await app.page.reload();
  await app.settled();
  await expectOn(app, 7, 42);
  await app.choose("Bar length", "1w");
  await expectOn(app, 1, 8);
  await stranger(browser, await linkOf(app, true), async (other) => {
    const at = await axes(other);
    await expectLine(other, at(1, 110), at(8, 136));
    await other.choose("Bar length", "1d");
    await expectOn(other, 7, 42);
  });
});

test("a drawing stays on its bars on a percent scale, a dragged axis and beside a folded pane", async ({ app }) => {
  await withLine(app);
  const expectInPlace = async () => {
    const at = await axes(app);
    await expectLine(app, at(7, 110), at(42, 136));
    return at;
  };
  await app.click("Percent scale");
  await expectInPlace();
  await app.addStudy("rsi");
  await app.page.locator(".pane").last().hover({ force: true });
  await app.click("Fold the RSI pane");
  await app.page.getByRole("application", { name: "Chart" }).focus();
  await press(app, "Shift+ArrowDown", "Shift+ArrowDown", "PageUp");
  const at = await expectInPlace();
  await app.choose("Price style", "Heikin Ashi");
  await expectLine(app, at(7, 110), at(42, 136));
  await app.choose("Price style", "Candles");
  await take(app, "Horizontal line");
  await app.page.mouse.click(...at(30, 133.5));
  await expect(news(app)).toContainText(`${day(30)} at 133`);
});

test("a drawing is moved, reshaped, deleted and undone, and belongs to its symbol", async ({ app }) => {
  const at = await withLine(app);
  await drag(app, at(21, 120.4), at(26, 130.4));
  await drag(app, at(47, 146), at(50, 153.3));
  await press(app, "Escape");
  await expectLine(app, at(12, 120), at(50, 153));
  await press(app, "Control+z", "Control+z");
  await expectLine(app, at(7, 110), at(42, 136));
  await app.page.mouse.click(...at(21, 120.4));
  await press(app, "Delete");
  expect(await runs(app, MAGENTA)).toEqual([]);
  await app.click("Undo");
  await app.upload({ "other.csv": RISING });
  expect(await runs(app, MAGENTA)).toEqual([]);
  await app.page.getByRole("button", { name: /^mine/ }).click();
  await app.settled();
  await expectLine(app, at(7, 110), at(42, 136));
});

test("a replay can start on a drawing, which stays where it is among the bars to come", async ({ app }) => {
  const at = await withLine(app);
  await app.click("Replay");
  await app.page.mouse.click(at(21, 0)[0], (await axes(app))(21, 120.4)[1]);
  await expect(app.page.getByRole("group", { name: "Replay" })).toContainText(`${day(21)} 38 bars to come`);
  await app.page.getByRole("application", { name: "Chart" }).focus();
  await press(app, ...Array<string>(4).fill("Shift+ArrowDown"));
  const line = await runs(app, MAGENTA);
  expect(Math.abs((line.at(-1)?.right ?? 0) - at(42, 0)[0])).toBeLessThan(4);
});

test("every tool draws, and the exports have the drawings", async ({ app }) => {
  await withBars(app);
  const at = await axes(app);
  const tools: [string, ...Point[]][] = [
    ["Ray", at(2, 105), at(6, 109)],
    ["Horizontal line", at(10, 113)],
    ["Vertical line", at(55, 120)],
    ["Channel", at(12, 106), at(22, 116), at(17, 120)],
    ["Rectangle", at(3, 140), at(10, 130)],
    ["Fibonacci retracement", at(26, 120), at(37, 140)],
    ["Long position", at(40, 140)],
    ["Short position", at(45, 110)],
    ["Ruler", at(20, 120), at(30, 130)],
    ["Text", at(15, 150)],
  ];
  for (const [tool, ...points] of tools) {
    await take(app, tool);
    for (const point of points) await app.page.mouse.click(...point);
    await expect(app.page.getByRole("group", { name: tool })).toBeVisible();
  }
  await app.page.keyboard.type("<b>Sell</b>");
  await app.page.getByLabel("Colour", { exact: true }).fill(MAGENTA);
  const { path } = await downloaded(app, "Share", "Save the workspace only");
  const svg = String((await downloaded(app, "Export", "Chart as SVG")).bytes);
  evenkeel(["run", path, "--svg", "chart.svg"]);
  for (const picture of [svg, readFileSync(test.info().outputPath("chart.svg"), "utf8")])
    for (const label of [
      "&lt;b&gt;Sell&lt;/b&gt;",
      "0.5 (130)",
      "Long 140",
      "Reward/risk 2.00",
      "10 bars, 14d",
      day(55),
    ])
      expect(picture.replaceAll("\u00a0", " ")).toContain(label);
  const png = async () => (await downloaded(app, "Export", "Chart as PNG")).bytes;
  const withDrawings = await png();
  await take(app, "Remove all drawings");
  expect((await png()).equals(withDrawings)).toBe(false);
  expect(await stored(app)).toEqual([]);
});

test("a position takes exact prices, and keeps its stop on the losing side", async ({ app }) => {
  await withBars(app);
  await take(app, "Long position");
  await app.page.mouse.click(...(await axes(app))(20, 120));
  await app.click("Prices");
  for (const [name, price] of [
    ["Target", "150"],
    ["Stop", "110"],
    ["Stop", "125"],
  ] as const) {
    await app.page.getByRole("spinbutton", { name }).fill(price);
    await press(app, "Enter");
  }
  await expect(app.page.getByRole("alert")).toContainText("needs its target above its entry and its stop below");
  await expect(app.page.getByRole("spinbutton", { name: "Stop" })).toHaveValue("110");
  expect(String((await downloaded(app, "Export", "Chart as SVG")).bytes)).toContain("Reward/risk 3.00");
});

test("Shift and drag measures, and leaves nothing behind", async ({ app }) => {
  await withBars(app);
  const [at, before] = [await axes(app), await app.picture()];
  await app.page.keyboard.down("Shift");
  await drag(app, at(20, 120), at(50, 150));
  await app.page.keyboard.up("Shift");
  expect(String((await downloaded(app, "Export", "Chart as SVG")).bytes)).toContain("+30 (+25.00%)");
  await app.page.mouse.click(...at(5, 150));
  await painted(app);
  expect(await app.picture()).toBe(before);
  expect(await stored(app)).toEqual([]);
});

test("the keys alone draw, move and delete", async ({ app }) => {
  await withBars(app);
  await press(app, "Alt+t", "Enter", "Shift+ArrowRight", "ArrowRight", "Shift+ArrowUp", "Enter");
  const points = async () => (await stored(app))[0]?.points ?? [];
  const [[start = 0, low = 0] = [], [end = 0, high = 0] = []] = await points();
  const first = Array.from({ length: BARS }, (_, bar) => timeOf(bar)).indexOf(start);
  expect([end, high > low]).toEqual([timeOf(first + 11), true]);
  await app.page.getByRole("application", { name: "Chart" }).focus();
  await press(app, "Escape", "]", "ArrowLeft", "Enter", "Enter", "ArrowLeft");
  await expect(news(app)).toContainText(`Point 2: ${day(first + 9)}`);
  expect(await points()).toEqual([
    [timeOf(first - 1), low],
    [timeOf(first + 9), high],
  ]);
  await app.page.getByRole("application", { name: "Chart" }).focus();
  await press(app, "Escape", "[", "Delete");
  expect(await stored(app)).toEqual([]);
});

test("a finger draws, selects and drags without scrolling the page", async ({ browser }) => {
  const context = await browser.newContext({ viewport: { width: 390, height: 800 }, hasTouch: true });
  const [faults, app] = [watch(context), await new App(await context.newPage()).open()];
  await withBars(app);
  const [at, touch] = [await axes(app), await context.newCDPSession(app.page)];
  const swipe = async ([x, y]: Point, [toX, toY]: Point) => {
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const share of [0.25, 0.5, 0.75, 1]) {
      const touchPoints = [{ x: x + (toX - x) * share, y: y + (toY - y) * share }];
      await touch.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await take(app, "Trend line");
  await swipe(at(7, 111), at(12, 150));
  await expect(news(app)).toContainText(`Point 1: ${day(7)} at 110. Point 2: ${day(12)} at 150`);
  await app.page.touchscreen.tap(...at(50, 105));
  await expect(news(app)).toBeEmpty();
  await app.page.touchscreen.tap(...at(10, 134));
  await swipe(at(7, 110), at(30, 134));
  await expect(news(app)).toHaveText(`Point 1: ${day(30)} at 133`);
  expect(await app.page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([0, 390]);
  await app.page.getByRole("button", { name: "Delete the drawing" }).tap();
  await take(app, "Rectangle");
  for (const point of [at(20, 124), at(40, 133)]) await app.page.touchscreen.tap(...point);
  await expect(news(app)).toHaveText(`Rectangle. Point 1: ${day(20)} at 123. Point 2: ${day(40)} at 134`);
  await context.close();
  expect(faults).toEqual([]);
});

test("a link with a bad drawing is refused, with the reason", async ({ app }) => {
  const drawing = { data: "a", pane: "Price", tool: "channel", points: [[0, 1]], color: MAGENTA, width: 1 };
  const json = Buffer.from(JSON.stringify({ evenkeel: 2, drawings: [drawing] }));
  const head = Buffer.from(Uint32Array.of(json.length, crc32(json)).buffer);
  const payload = Buffer.concat([head, deflateRawSync(json)]).toString("base64url");
  await app.open(`${PAGE}#v1.${payload.length}.${payload}e`);
  await expect(app.page.getByRole("alert")).toContainText("could not be opened. Drawing 1 needs 3 points, not 1.");
});
