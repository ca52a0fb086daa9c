// Scales, styles and ranges of the chart.

import { downloaded, linkOf, saved, stranger } from "./sharing.ts";
import { type App, closes, day, expect, prices, test } from "./support.ts";

const ramp = (bars: number, first: number, step: number) =>
  closes(Array.from({ length: bars }, (_, bar) => first + step * bar));

const svg = async (app: App) => (await downloaded(app, "Export", "Chart as SVG")).bytes.toString();

/** Where a value is labelled on the axis of the exported chart, in pixels from the top. */
async function tickAt(app: App, label: string) {
  return Number(new RegExp(`y="(\\d+)"[^>]*>\\n${label}\\n`).exec(await svg(app))?.[1]) / 8;
}

async function drag(app: App, [x, y]: [number, number], down: number) {
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await app.page.mouse.move(x, y + down, { steps: 10 });
  await app.page.mouse.up();
}

const pane = async (app: App) =>
  (await app.page.locator(".pane").first().boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };

test.beforeEach(({ app }) => app.click("Remove Bayesian Kelly"));

test("an axis stretches, moves, travels in a link, and fits again", async ({ app, page, browser }) => {
  await app.upload({ "ramp.csv": ramp(101, 100, 1) });
  const gap = async (app: App) => (await tickAt(app, "140")) - (await tickAt(app, "160"));
  const [fitted, middle] = [await gap(app), await tickAt(app, "150")];
  const { x, y, width } = await pane(app);
  await drag(app, [x + width + 20, y + 300], -116);
  expect((await gap(app)) / fitted).toBeCloseTo(2, 1);
  await drag(app, [x + 300, y + 200], 60);
  expect((await tickAt(app, "150")) - middle).toBeCloseTo(60, -0.5);

  const stretched = await gap(app);
  await stranger(browser, await linkOf(app, true), async (other) => {
    await other.page.setViewportSize({ width: 1440, height: 900 });
    await expect.poll(() => gap(other)).toBeCloseTo(stretched, -0.5);
  });
  await page.mouse.dblclick(x + width + 20, y + 300);
  expect(await gap(app)).toBe(fitted);

  await page.locator(".surface").press("Shift+ArrowUp");
  await app.click("Fit the Price axis");
  expect(await gap(app)).toBe(fitted);
  await page.locator(".surface").press("PageUp");
  await app.upload({ "other.csv": ramp(101, 120, 1) });
  await expect(page.getByRole("button", { name: "Fit the Price axis" })).toBeHidden();
});

test("percent and a compared file start from the first bar in view", async ({ app, page, browser }) => {
  await app.upload({ "falls.csv": ramp(101, 50, -0.25) });
  await app.upload({ "rises.csv": ramp(101, 100, 1) });
  await app.click("Percent scale");
  await expect(app.legend).toContainText("Close 200 +100.0%");
  await app.click("Percent scale");
  await app.click("Compare symbols");
  await app.choose("Compare with", "falls");
  await page.keyboard.press("Escape");
  await expect(app.legend).toContainText(/\+100\.0%falls 25\.00 −50\.00%/);
  await app.click("1M");
  // From 27 April: 180 to 200, and 30 to 25.
  await expect(app.legend).toContainText(/\+11\.11%falls 25\.00 −16\.67%/);
  expect(await svg(app)).toContain("\n−16.67%\n");
  await stranger(browser, await linkOf(app, true), (other) => expect(other.legend).toContainText("−16.67%"));
  await app.click("falls, in the Price pane");
  await app.click("Stop comparing");
  await expect(app.legend).toHaveText("rises · 1dClose 200");
});

test("each style draws its own picture, and the backtest stays on real prices", async ({ app, page }) => {
  await app.upload({ "ACME.csv": prices(300) });
  await app.addStudy("ma-cross");
  await app.click("3M");
  const [profit, seen] = [await app.figure("net_profit").textContent(), new Set([await app.picture()])];
  for (const style of ["Bars", "Area", "Line", "Heikin Ashi"]) {
    await app.choose("Price style", style);
    await expect.poll(async () => seen.has(await app.picture()), style).toBe(false);
    seen.add(await app.picture());
    await expect(app.figure("net_profit")).toHaveText(profit ?? "");
  }
  await saved(app);
  await page.reload();
  await expect(app.legend).toContainText("ACME · Heikin Ashi · 1d");
});

test("going to a date points at its bar, or says why it cannot", async ({ app, page }) => {
  await app.upload({ "ramp.csv": ramp(1000, 0, 1) });
  await app.click("Go to a date");
  await page.keyboard.type("1999\n");
  await expect(page.getByRole("alert")).toHaveText(`The chart runs from ${day(0)} to ${day(999)}.`);
  await app.set("Date", day(400));
  await page.keyboard.press("Enter");
  await expect(app.legend).toContainText("Close 400");
  expect(await app.closeAt(0.5)).toBe(400);
});

test("the room after the last bar is chosen or dragged, and outlasts a reload", async ({ app, page }) => {
  await app.upload({ "ramp.csv": ramp(1000, 0, 1) });
  await app.click("Chart settings");
  await app.choose("Room on the right", "20%");
  await page.keyboard.press("Escape");
  expect([await app.closeAt(0.8), Math.round((await app.closeAt(0.5)) / 5) * 5]).toEqual([999, 625]);
  await page.mouse.down();
  await app.closeAt(0.3);
  await page.mouse.up();
  const before = await app.closeAt(0.5);
  expect(before).toBeGreaterThan(870);
  await page.waitForTimeout(400);
  await saved(app);
  await page.reload();
  await app.settled();
  expect(Math.abs((await app.closeAt(0.5)) - before)).toBeLessThanOrEqual(2);
});

test("a range holds across files and through an undo", async ({ app, page }) => {
  await app.upload({ "short.csv": ramp(500, 0, 1) });
  await app.upload({ "long.csv": ramp(518, 1000, 1) });
  await app.click("1M");
  await app.click("Undo");
  await expect(page.getByRole("button", { name: "1M" })).toHaveAttribute("aria-pressed", "true");
  expect(await app.closeAt(0.03)).toBe(477);
  await app.click("Redo");
  await app.click("1Y");
  await page.locator(".file-name", { hasText: "short.csv" }).click();
  await app.settled();
  await expect(page.getByRole("button", { name: "1Y" })).toHaveAttribute("aria-pressed", "true");
  expect(await app.closeAt(0.013)).toBe(237);
});

test("intraday bars have ranges of days", async ({ app, page }) => {
  await expect(page.getByRole("button", { name: "1D", exact: true })).toBeHidden();
  const rows = Array.from(
    { length: 960 },
    (_, bar) => `${new Date(Date.UTC(2024, 0, 1, 0, 15 * bar)).toISOString()},${bar}`,
  );
  await app.upload({ "fast.csv": `Time,Close\n${rows.join("\n")}\n` });
  await app.click("1D");
  expect(await app.closeAt(0.016)).toBe(864);
  await app.click("5D");
  expect(await app.closeAt(0.0125)).toBe(480);
});

test("a control that cannot act is disabled, or says why", async ({ app, page }) => {
  await app.upload({ "spread.csv": ramp(100, -5, 1) });
  await app.click("Log");
  await expect(app.legend).toContainText("Linear: log needs values above zero");
  await expect(page.getByLabel("Price style").locator("option")).toHaveText(["Line", "Area"]);
  await app.click("Samples");
  await app.click(/^Bitcoin/);
  await expect(page.locator(".notice")).toContainText("your own file stays on the chart");
  await app.upload({ "A.csv": prices(300), "B.csv": prices(300, 2) });
  await app.click("Close spread.csv");
  await app.addStudy("portfolio");
  await expect(page.getByLabel("Price style")).toBeDisabled();
});

test("over the option's cone, the crosshair goes on and reads its bounds", async ({ app }) => {
  await app.addStudy("option");
  await app.click("1M");
  const spread = async (share: number) => {
    await app.closeAt(share);
    const [, low = "", high = ""] = /cone ([\d,.]+) to ([\d,.]+)/.exec((await app.legend.textContent()) ?? "") ?? [];
    return Number(high.replace(",", "")) - Number(low.replace(",", ""));
  };
  // A cone widens with the root of the time; 22 bars lie before it, and 63 under it.
  const at = (ahead: number) => 0.0117 + (0.9766 * (22.5 + ahead)) / 86;
  expect((await spread(at(60))) / (await spread(at(15)))).toBeCloseTo(2, 0.7);
  expect(await svg(app)).toMatch(/\nJun\n[\s\S]*\nJul\n/);
});

test("the volume profile follows the view", async ({ app }) => {
  const rows = Array.from({ length: 200 }, (_, bar) => `${day(bar)},${bar},${bar === 10 ? 900 : bar === 190 ? 90 : 1}`);
  await app.upload({ "busy.csv": `Date,Close,Volume\n${rows.join("\n")}\n` });
  await app.addStudy("volume-profile");
  await app.set("Rows", "199");
  await expect(app.legend).toContainText(/POC 1[01]Value area 10 to 11/);
  await app.click("1M");
  await expect(app.legend).toContainText("POC 190");
});
