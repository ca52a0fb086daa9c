import { App, closes, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

test("the first screen is a Kelly backtest of the S&P 500", async ({ app, page }) => {
  await expect(app.legend).toContainText("S&P 500");
  await expect(page.locator(".legend")).toContainText([
    /C 2,874\.56.*Vol/,
    /Holding S&P 500.*Equity/,
    /Drawdown/,
    /Leverage/,
  ]);
  await expect(app.figure("net_profit")).toHaveText(/^\+[\d,.]+%$/);
});

test("an uploaded file replaces the sample and gives the command line's net profit", async ({ app, page }) => {
  const files = { "ACME.csv": prices(900) };
  await app.upload(files);
  const { metrics } = JSON.parse(evenkeel(["run", "bayes-kelly", "ACME.csv", "--json"], files)).backtest;
  await expect(app.figure("net_profit")).toHaveText(signedPercent(metrics.net_profit));
  await expect(app.legend).toContainText("ACME · 1d · adjusted");
  await expect(page.getByRole("region", { name: "Data" })).not.toContainText("S&P 500");
});

test("the canvas shows the series: a tent of prices is a tent of pixels", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "tent.csv": closes(Array.from({ length: 201 }, (_, bar) => 200 - Math.abs(bar - 100))) });
  const width = (await page.locator(".pane").boundingBox())?.width ?? 0;
  const heights = await page.locator("canvas.plot").evaluate((canvas: HTMLCanvasElement, width) => {
    const inked = (x: number) => {
      const column = canvas.getContext("2d")?.getImageData(x, 0, 1, canvas.height - 30).data ?? [];
      return [...column].findIndex((value, at) => at % 4 === 0 && value < 140) / 4;
    };
    return [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => inked(Math.round(share * width)));
  }, width);
  const [left = 0, halfway = 0, peak = 0, mirror = 0, right = 0] = heights;
  expect(peak).toBeGreaterThan(0);
  expect(left - peak).toBeGreaterThan(300);
  for (const difference of [left - right, halfway - mirror, halfway - (left + peak) / 2])
    expect(Math.abs(difference)).toBeLessThan(4);
});

test("dragging Prior recomputes while the slider is still held", async ({ app, page }) => {
  const [profit, picture] = [await app.figure("net_profit").textContent(), await app.picture()];
  const box = await page.getByRole("slider", { name: "Prior" }).boundingBox();
  if (!box) throw new Error("no slider");
  await page.mouse.move(box.x + box.width * 0.35, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.15, box.y + box.height / 2, { steps: 5 });
  await app.settled();
  await expect(app.figure("net_profit")).not.toHaveText(profit ?? "");
  expect(await app.picture()).not.toBe(picture);
});

test("the page is busy from the moment a setting changes", async ({ app: _, page }) => {
  const busy = await page.getByRole("textbox", { name: "Prior" }).evaluate((input: HTMLInputElement) => {
    input.value = "100";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    return document.querySelector("main")?.getAttribute("aria-busy");
  });
  expect(busy).toBe("true");
});

test("zoom, pan, ranges, keys and reset move the view", async ({ app, page }) => {
  await app.upload({ "ramp.csv": closes(Array.from({ length: 1000 }, (_, bar) => bar + 1)) });
  const anchor = await app.closeAt(0.3);
  await page.mouse.wheel(0, -600);
  await expect.poll(() => app.closeAt(0.9)).toBeLessThan(600);
  expect(Math.abs((await app.closeAt(0.3)) - anchor)).toBeLessThanOrEqual(1);
  await page.mouse.down();
  await app.closeAt(0.6);
  await page.mouse.up();
  expect(Math.abs((await app.closeAt(0.6)) - anchor)).toBeLessThanOrEqual(1);
  await page.keyboard.press("ArrowRight");
  expect(await app.closeAt(0.6)).toBeGreaterThan(anchor + 10);
  await app.click("1M");
  expect(await app.closeAt(0.03)).toBeGreaterThan(974);
  await page.locator(".surface").dblclick();
  expect(await app.closeAt(0.3)).toBe(anchor);
});

test("log scale, line style, theme and pane borders each redraw", async ({ app, page }) => {
  const seen = new Set([await app.picture()]);
  const steps = [
    () => app.click("Log"),
    () => app.choose("Price style", "Line"),
    () => page.emulateMedia({ colorScheme: "dark" }),
    () => page.getByRole("separator", { name: "Top of the Equity pane" }).press("ArrowUp"),
  ];
  for (const step of steps) {
    await step();
    await expect.poll(async () => seen.has(await app.picture())).toBe(false);
    seen.add(await app.picture());
  }
});

test("hovering a mark tells its story", async ({ app, page }) => {
  await app.tab("Fills");
  await page.locator(".listing tbody tr").nth(3).click();
  await expect(await app.findStory(0)).toContainText(/(Expand: bought|Reduce: sold) [\d.]+ S&P 500 at [\d,.]+/);
});

test("bad input is named, and the last good chart stays", async ({ app, page }) => {
  const picture = await app.picture();
  await app.upload({ "login.csv": "<!doctype html><html><body>Sign in" });
  await expect(page.getByRole("alert")).toContainText(/login\.csv.*web page/);
  await app.click("Dismiss login.csv");
  await app.set("Interval", "0");
  await expect(page.getByRole("alert")).toContainText("“Interval” must be a whole number from 1");
  expect(await app.picture()).toBe(picture);
  await app.set("Interval", "7");
  await app.upload({ "short.csv": prices(30) });
  await expect(page.getByRole("alert")).toContainText("253 bars");
});

test("one-bar, constant, negative and tiny prices draw", async ({ app }) => {
  await app.addStudy("moving-average");
  const wave = (scale: number, shift: number) =>
    Array.from({ length: 300 }, (_, bar) => ((10 + (bar % 7)) * scale + shift).toExponential(3));
  const cases = {
    one: [[5], "5"],
    flat: [wave(0, 7), "7"],
    negative: [wave(1, -30), "−15"],
    tiny: [wave(1e-11, 0), "0.00000000015"],
  } as const;
  for (const [name, [values, last]] of Object.entries(cases)) {
    await app.upload({ [`${name}.csv`]: closes([...values]) });
    await expect(app.legend).toContainText(`${name} · 1dClose ${last}`);
  }
});

for (const ratio of [1, 1.5, 2]) {
  test(`candles are sharp at a pixel ratio of ${ratio}`, async ({ browser }) => {
    const app = await new App(await browser.newPage({ deviceScaleFactor: ratio })).open();
    await app.click("Remove Bayesian Kelly");
    await app.click("6M");
    await app.closeAt(0.5);
    const { scale, colors } = await app.page.locator("canvas.plot").evaluate((canvas: HTMLCanvasElement) => {
      const area = canvas.getContext("2d")?.getImageData(0, 0, canvas.width * 0.9, canvas.height * 0.7);
      return {
        scale: canvas.width / canvas.clientWidth,
        colors: new Set(new Uint32Array(area?.data.buffer ?? new ArrayBuffer(0))).size,
      };
    });
    expect(scale).toBeCloseTo(ratio, 2);
    // The background, the grid, up and down: a blurred edge would add a shade between them.
    expect(colors).toBe(4);
  });
}

test("it fits a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.set("Prior", "100");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await expect(page.locator("canvas.plot")).toHaveJSProperty("width", 390);
});
