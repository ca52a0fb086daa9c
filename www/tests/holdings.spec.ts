// The table of a portfolio's assets, and sweeps of its weights.
import { profitOf, rows, run, start, three } from "./holding.ts";
import { type App, expect, test } from "./support.ts";

const offered = (app: App) => app.page.getByLabel("First setting", { exact: true }).locator("option");
const caption = (app: App) => app.page.locator(".readout caption");

async function expectWeights(app: App, weights: string[]) {
  const fields = rows(app).getByRole("textbox");
  await expect
    .poll(() => fields.evaluateAll((all: HTMLInputElement[]) => all.map(({ value }) => value)))
    .toEqual(weights);
}

async function sweep(app: App, second: string, check = "Whole period") {
  await app.tab("Sweep");
  await app.choose("Second setting", "No second setting");
  await app.choose("First setting", "Weight of AA");
  await app.choose("Second setting", second);
  await app.choose("Check", check);
  await app.click("Run sweep");
  await expect(app.page.locator(".sweep-status")).toContainText("Best: AA %");
}

test.beforeEach(async ({ app }) => {
  await start(app, three);
  await app.set("Weight of AA", "60/30/10");
});

test("cash below zero is borrowed", async ({ app }) => {
  await app.set("Cash %", "-50");
  await expect(rows(app)).toHaveText([/AA90\.0%/, /BB45\.0%/, /CC15\.0%/, /Cash, borrowed−50\.0%/]);
  await expect(app.figure("net_profit")).toHaveText(profitOf(three, "weights=60,30,10 cash_weight_pct=-50"));
});

test("computed weights show as the newest targets, and the typed ones come back", async ({ app }) => {
  await app.choose("Weighting", "Risk parity");
  const { plots } = run(three, "weighting=risk_parity");
  const targets = ["AA", "BB", "CC"].map(
    (name, at) => `${name}${(100 * plots[`target_${at + 1}`].at(-1)).toFixed(1)}%`,
  );
  await expect(rows(app)).toHaveText(targets);
  await expectWeights(app, []);
  await app.choose("Weighting", "Fixed weights");
  await expectWeights(app, ["60", "30", "10"]);
});

test("the safe asset comes from a menu, and the weights keep in step with it", async ({ app, page }) => {
  await page.getByText("Selection and trend").click();
  await app.choose("Trend filter", "Above its average");
  await expect(page.getByLabel("Safe asset").locator("option")).toHaveText(["Cash", "AA", "BB", "CC"]);
  await app.choose("Safe asset", "BB");
  await expect(rows(app)).toHaveText([/AA85\.7%/, /BBSafe/, /CC14\.3%/]);
  await app.set("Weight of AA", "70/30");
  await expect(app.figure("net_profit")).toHaveText(profitOf(three, "weights=70,30 trend=average safe_asset=BB"));
  await app.choose("Trend filter", "None");
  await expectWeights(app, ["70", "0", "30"]);
  await expect(app.figure("net_profit")).toHaveText(profitOf(three, "weights=70,0,30"));
  await app.choose("Trend filter", "Above its average");
  await expectWeights(app, ["70", "30"]);
  await app.click("Close BB.csv");
  await expectWeights(app, ["70", "30"]);
  await expect(page.getByLabel("Safe asset").locator("option:checked")).toHaveText("Cash");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a sweep offers only what has an effect", async ({ app, page }) => {
  await app.tab("Sweep");
  await app.choose("Second setting", "No second setting");
  await expect(offered(app)).toContainText(["Weight of AA", "Weight of BB", "Weight of CC", "Band %"]);
  await expect(offered(app).filter({ hasText: /Lookback|Momentum|Trend|leverage/ })).toHaveCount(0);
  await page.getByText("Selection and trend").click();
  await app.choose("Trend filter", "Above its average");
  await app.choose("Safe asset", "BB");
  await expect(offered(app).filter({ hasText: /Weight of|Trend/ })).toHaveText([/AA/, /CC/, /Trend/]);
  await app.choose("Weighting", "Risk parity");
  await expect(offered(app).filter({ hasText: /Weight of|Lookback/ })).toHaveText(["Lookback"]);
});

test("a swept weight is applied to the table, and the sweep stays", async ({ app, page }) => {
  await sweep(app, "No second setting");
  for (const [cell, weights] of [
    ["10", ["100", "0", "0"]],
    ["2", ["20", "60", "20"]],
  ] as const) {
    await page.getByLabel("Run to show").fill(cell);
    await app.click("Apply these settings and period");
    await expectWeights(app, [...weights]);
    await expect(page.getByRole("button", { name: "On the chart", exact: true })).toBeVisible();
    await app.choose("Metric", cell === "2" ? "Sharpe" : "Net profit");
    await expect(page.locator(".sweep-status")).toContainText("Best");
  }
  await app.tab("Summary");
  await expect(app.figure("net_profit")).toHaveText(profitOf(three, "weights=20,60,20"));
  await app.set("Weight of BB", "5");
  await app.tab("Sweep");
  await expect(page.getByRole("tabpanel")).toContainText("have changed since the last sweep");
});

test("two weights above 100% are left out, in a walk too", async ({ app, page }) => {
  await sweep(app, "Weight of CC", "Walk forward");
  // Of 11 × 11 pairs, 11 × 12 ÷ 2 come to 100 or less.
  await expect(page.locator(".sweep-status")).toContainText(/Without hindsight.*55 runs are left out/);
  const box = await page.locator(".cells").boundingBox();
  await page.locator(".cells").click({ position: { x: (box?.width ?? 0) - 2, y: 2 } });
  await expect(caption(app)).toHaveText("AA % 100, CC % 100");
  await expect(page.locator(".readout")).toContainText("add up to 200%");
  await expectWeights(app, ["60", "30", "10"]);
});

test("the frontier has the same table", async ({ app, page }) => {
  await app.click("Remove Portfolio");
  await app.addStudy("frontier");
  await app.set("Weight of AA", "1/1/2");
  await app.click("Leave out BB");
  await expect(rows(app)).toHaveText([/AA33\.3%/, /CC66\.7%/]);
  await expect(page.getByRole("tabpanel")).toContainText("Your weights");
  await expect(page.getByRole("alert")).toHaveCount(0);
});
