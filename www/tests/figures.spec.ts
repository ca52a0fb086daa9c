// What the page shows is what it says that it shows, and only what the user changes changes it.
import { type App, closes, day, expect, prices, test } from "./support.ts";

const panel = (app: App) => app.page.getByRole("tabpanel");
const assets = (app: App) => app.page.getByRole("list", { name: "Assets" }).getByRole("listitem");

async function start(app: App, study: string, files: Record<string, string>) {
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy(study);
}

async function testPeriod(app: App, from: string, to: string) {
  await app.click("Chart settings");
  await app.page.getByLabel("Test from", { exact: true }).fill(from);
  await app.page.getByLabel("Test to", { exact: true }).fill(to);
  await app.page.keyboard.press("Escape");
  await app.settled();
}

test("a newly opened file does not join a portfolio", async ({ app, page }) => {
  await start(app, "portfolio", { "AA.csv": prices(300, 1), "BB.csv": prices(300, 2) });
  const before = await app.figure("net_profit").innerText();
  await app.upload({ "VIX.csv": prices(300, 3) });
  await app.upload({ "AA.csv": prices(300, 1) });
  await expect(assets(app)).toHaveText([/^AA/, /^BB/]);
  await expect(app.figure("net_profit")).toHaveText(before);
  await expect(page.getByText("To hold it, use “Add an asset”.").first()).toBeVisible();
});

test("the first price files take the place of a portfolio's sample, and the page says so", async ({ app, page }) => {
  await app.addStudy("portfolio");
  await app.upload({ "AA.csv": prices(300, 1), "BB.csv": prices(300, 2) });
  await expect(assets(app)).toHaveText([/^AA/, /^BB/]);
  await expect(page.getByText("Portfolio now holds your files")).toBeVisible();
});

test("the legends leave a bar that has gone out of view", async ({ app, page }) => {
  await app.tab("Drawdowns");
  await page.locator(".listing tbody tr").first().click();
  await expect(app.legend).not.toContainText("C 2,874.56");
  await app.click("1M");
  await expect(app.legend).toContainText("C 2,874.56");
});

test("an indicator that looks inside longer bars leaves the chart and the backtests alone", async ({ app, page }) => {
  const before = await app.figure("net_profit").innerText();
  await app.addStudy("intrabar-efficiency");
  await expect(page.locator(".legend").last()).toContainText(/Intrabar efficiency 1w.*Medium −?\d/);
  await expect(page.getByRole("combobox", { name: "Bar length" })).toHaveValue("1d");
  await expect(app.figure("net_profit")).toHaveText(before);
});

test("returns fall in their own month on longer bars", async ({ app, page }) => {
  await start(app, "portfolio", { "AA.csv": prices(600) });
  await app.tab("Monthly");
  const year = page.getByRole("row", { name: /^2016/ });
  const daily = await year.innerText();
  for (const timeframe of ["1w", "3mo"]) {
    await app.choose("Bar length", timeframe);
    await expect(year).toHaveText(daily, { useInnerText: true });
  }
});

test("a file of weeks says that its months are approximate", async ({ app }) => {
  const weeks = Array.from({ length: 60 }, (_, week) => `${day(week * 5)},${100 + week}`);
  await start(app, "portfolio", { "AA.csv": `Date,Close\n${weeks.join("\n")}\n` });
  await app.tab("Monthly");
  await expect(panel(app)).toContainText("approximate");
});

test("a test names the closes that it runs between", async ({ app, page }) => {
  await start(app, "portfolio", { "AA.csv": prices(600) });
  await testPeriod(app, "2016-01-01", "2016-12-31");
  await app.choose("Bar length", "1mo");
  await expect(page.locator(".basis")).toContainText("2016-01-29 to 2016-12-30, close to close");
  await app.tab("Monthly");
  await expect(panel(app)).toContainText("From the close of 2016-01-29 to that of 2016-12-30");
});

test("a sweep's best is no run that never trades or is the wrong way round", async ({ app, page }) => {
  await start(app, "ma-cross", { "AA.csv": prices(900) });
  await app.set("Fast", "100");
  await expect(panel(app)).toContainText("“Fast” (100) is not below “Slow” (50)");
  await app.set("Fast", "20");
  await app.tab("Sweep");
  await app.choose("Metric", "Max drawdown");
  await app.click("Run sweep");
  await expect(page.locator(".sweep-status")).toContainText("runs are left out");
  const [, fast, slow] = /Fast (\d+), Slow (\d+)/.exec(await page.locator(".sweep-status").innerText()) ?? [];
  expect(Number(fast)).toBeLessThan(Number(slow));
  const box = await page.locator(".cells").boundingBox();
  await page.locator(".cells").hover({ position: { x: (box?.width ?? 0) - 2, y: (box?.height ?? 0) - 2 } });
  await expect(page.locator(".readout")).toContainText("Left out. Its settings are the wrong way round.");
});

test("an out-of-sample cell on the chart has the figures of the map", async ({ app, page }) => {
  await start(app, "ma-cross", { "AA.csv": prices(900) });
  await app.tab("Sweep");
  await app.choose("Check", "Split in two");
  await app.click("Run sweep");
  await expect(page.locator(".sweep-status")).toContainText("Best:");
  await page
    .locator(".cells")
    .last()
    .click({ position: { x: 2, y: 2 } });
  const mapped = await page.locator('.readout tr[data-key="net_profit"] td').last().innerText();
  await app.tab("Summary");
  await expect(panel(app)).toContainText("starts with the equity and the position");
  await expect(app.figure("net_profit")).toContainText(mapped);
});

test("a sweep paints no loss as a gain, and its key has values", async ({ app, page }) => {
  // A price that swings every ten bars whipsaws every crossover.
  const swings = Array.from({ length: 600 }, (_, bar) => (100 + 5 * Math.sin((bar * Math.PI) / 5)).toFixed(2));
  await start(app, "ma-cross", { "AA.csv": closes(swings) });
  await page.getByText("Capital and costs").click();
  await app.set("Commission %", "8");
  await app.tab("Sweep");
  await app.choose("Metric", "Net profit");
  await app.click("Run sweep");
  await expect(page.locator(".sweep-status")).toContainText(/Best: .*Net profit −/);
  await expect(page.locator(".map .scale")).toHaveText(/−[\d.]+%\s+0\.00%/);
  const greens = await page.locator(".cells canvas").evaluate((canvas: HTMLCanvasElement) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, at) => at % 4 === 0 && data[at + 1] > red).length;
  });
  expect(greens).toBe(0);
});

test("the asset that limits the period is named as it is added", async ({ app, page }) => {
  await start(app, "portfolio", { "AA.csv": prices(300, 1), "BB.csv": prices(300, 2) });
  await page.getByLabel("Weight of AA").fill("60");
  const lines = prices(300, 3).split("\n");
  await app.upload({ "CC.csv": [lines[0], ...lines.slice(101)].join("\n") });
  await app.choose("Add an asset", "CC");
  await expect(page.locator(".assets")).toContainText(`CC starts on ${day(100)}, which limits the test`);
});

test("a portfolio's shares count its cash", async ({ app, page }) => {
  await start(app, "portfolio", { "AA.csv": prices(300, 1), "BB.csv": prices(300, 2) });
  await page.getByLabel("Weight of AA").fill("60");
  await page.getByLabel("Weight of BB").fill("40");
  await app.set("Cash %", "20");
  await expect(assets(app)).toHaveText([/AA\s*48\.0%/, /BB\s*32\.0%/, /Cash\s*20\.0%/]);
  await expect(page.locator(".legend", { hasText: /Cash \d/ })).toBeVisible();
});

test("early prices keep their digits", async ({ app, page }) => {
  const grown = Array.from({ length: 900 }, (_, bar) => 0.05 * Math.exp(bar / 110) * (1 + 0.3 * Math.sin(bar / 15)));
  await start(app, "ma-cross", { "AA.csv": closes(grown.map((price) => price.toFixed(6))) });
  await app.tab("Trades");
  await page.getByRole("button", { name: "#" }).click();
  const first = page.locator(".listing tbody tr").first();
  await expect(first).toContainText(/ 0\.\d{4,}|\d0\.\d{4,}/);
  await first.click();
  await expect(app.legend).toContainText(/Close 0\.\d{4,}/);
});

test("a strategy that asked for no leverage gets no warning about borrowing", async ({ app }) => {
  await expect(panel(app)).toContainText("It borrows");
  await start(app, "ma-cross", { "AA.csv": prices(900) });
  await expect(app.figure("net_profit")).toBeVisible();
  await expect(panel(app)).not.toContainText("It borrows");
});
