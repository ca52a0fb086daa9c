import { downloaded, linkOf, saved, stranger } from "./sharing.ts";
import { type App, closes, day, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

const files = { "mine.csv": prices(1500) };
const readout = (app: App, key: string) => app.page.locator(`.readout tr[data-key="${key}"] td`);
const status = (app: App) => app.page.locator(".sweep-status");

test.beforeEach(async ({ app }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy("ma-cross");
  await app.tab("Sweep");
});

test("a cell shows what the command line finds, and a click puts that run on the chart", async ({ app, page }) => {
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best: Fast");
  const { runs } = JSON.parse(
    evenkeel(["sweep", "ma-cross", "mine.csv", "--vary", "fast=6:40:2", "--vary", "slow=15:100:5", "--json"], files),
  );
  const profit = signedPercent(runs[17].metrics.net_profit);
  await page.locator(".cells").click({ position: { x: 2, y: 2 } });
  await expect(page.locator(".readout caption")).toHaveText("Fast 6, Slow 100");
  await expect(readout(app, "net_profit")).toHaveText(profit.replace("+", ""));
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".readout caption")).toHaveText("Fast 8, Slow 100");
  await page.locator(".cells").hover();
  await expect(page.locator(".readout caption")).not.toHaveText("Fast 8, Slow 100");
  await page.locator(".readout").hover();
  await expect(page.locator(".readout caption")).toHaveText("Fast 8, Slow 100");
  await app.tab("Summary");
  await expect(app.legend).toContainText("SMA cross 6, 100");
  await expect(app.figure("net_profit")).toHaveText(profit);
});

test("a split gives two maps, and a walk its stitched equity", async ({ app, page }) => {
  await app.choose("Check", "Split in two");
  await page.getByLabel("Split date").fill("2019-01-01");
  await app.click("Run sweep");
  await expect(status(app)).toContainText(/Out of sample that gives .* ranks \d+ of 282/);
  await expect(page.locator(".map figcaption")).toContainText([
    /In sample.* to 2018-12-31/,
    "Out of sample, 2019-01-01",
  ]);
  await expect(page.locator(".map .best")).toHaveCount(2);
  await app.choose("Second setting", "No second setting");
  await app.choose("Check", "Walk forward");
  await app.click("Run sweep");
  await expect(status(app)).toContainText(/Without hindsight.* a Sharpe of −?\d.* a max drawdown of −\d/);
  await expect(page.locator(".curve canvas")).toHaveCount(2);
  await expect(page.getByLabel("Steps").locator("tbody tr")).toHaveCount(6);
  await page.getByRole("slider", { name: "Run to show" }).press("End");
  await app.click("Apply these settings and period");
  await expect(app.legend).toContainText("SMA cross 40, 50");
  await expect(page.getByRole("button", { name: "On the chart" })).toBeDisabled();
});

test("a period applied from a map does not narrow the next sweep, and one that is typed outdates it", async ({
  app,
  page,
}) => {
  await app.choose("Check", "Split in two");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best:");
  const titles = await page.locator(".map figcaption").allTextContents();
  await page.locator(".cells").last().click();
  await expect(page.locator(".map figcaption")).toHaveText(titles);
  await saved(app);
  await page.reload();
  await expect(status(app)).toContainText("Best:");
  await expect(page.locator(".map figcaption")).toHaveText(titles);
  await page.locator(".cells").first().click();
  await app.upload({ "longer.csv": prices(2000, 2) });
  await app.click("Run sweep");
  await expect(page.locator(".map figcaption").last()).toContainText(day(1999));
  await app.click("Chart settings");
  await page.getByLabel("Test from").fill("2017-01-02");
  await expect(page.locator(".map")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await app.click("Run sweep");
  await expect(page.locator(".map figcaption").first()).toContainText("In sample, 2017-01-02");
});

test("a long sweep can be cancelled, and too long a one is refused", async ({ app, page }) => {
  await app.upload({ "long.csv": prices(60_000) });
  await app.set("First setting to", "600");
  await app.set("Second setting to", "1500");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("of 88,804 runs");
  await app.click("Cancel");
  await expect(status(app)).toContainText("Stopped after");
  await expect.poll(() => page.workers().length).toBe(1);
  await app.set("Second setting step", "1");
  await app.click("Run sweep");
  await expect(page.getByRole("alert")).toContainText("a sweep may have 100,000");
});

test("its fields read numbers as the settings do", async ({ app, page }) => {
  await app.choose("Second setting", "No second setting");
  await app.choose("First setting", "Commission %");
  await app.set("First setting from", "0,5");
  await app.set("First setting to", "1.5%");
  await app.set("First setting step", "0,25");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best: Commission % 0.5");
  await page.getByRole("slider", { name: "Run to show" }).press("End");
  await expect(page.locator(".readout caption")).toHaveText("Commission % 1.5");
  await app.choose("First setting", "Slow");
  await app.set("First setting to", "10,000");
  await page.keyboard.press("Tab");
  await expect(page.getByLabel("First setting to")).toHaveValue("10000");
});

test("text that is no number is flagged beside its field, and nothing runs until it is mended", async ({
  app,
  page,
}) => {
  const [field, alert] = [page.getByLabel("First setting to"), page.locator(".sweep-form .axis").getByRole("alert")];
  for (const text of ["4o", ""]) {
    await app.set("First setting to", text);
    await app.click("Run sweep");
    await expect(alert).toHaveText("“First setting to” must be a number.");
    await expect(field).toHaveValue(text);
    await expect(field).toBeFocused();
    await expect(page.locator(".sweep .empty")).toContainText("Runs the strategy for every combination");
  }
  await app.set("First setting to", "8");
  await expect(alert).toHaveCount(0);
  await app.click("Run sweep");
  await expect(status(app)).toContainText(/Best: Fast [68],/);
  await app.set("First setting to", "4o");
  await app.choose("First setting", "Commission %");
  await expect(alert).toHaveCount(0);
});

test("a split date outside the period is named as the page names it", async ({ app, page }) => {
  await app.choose("Check", "Split in two");
  await page.getByLabel("Split date").fill("1999-01-01");
  await app.click("Run sweep");
  await expect(page.getByRole("alert")).toContainText("“Split date” must be a date inside the period");
});

test("applying a run says that it takes the period, which one click clears, also after a reload", async ({
  app,
  page,
}) => {
  const period = page.locator(".basis");
  await app.choose("Check", "Split in two");
  await page.getByLabel("Split date").fill("2019-01-01");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best:");
  await expect(page.locator(".readout")).toContainText(/Period: .* to 2018-12-31/);
  const [, fast, slow] = /Fast (\d+), Slow (\d+)/.exec(await status(app).innerText()) ?? [];
  await app.click("Apply the settings only");
  await expect(app.legend).toContainText(`SMA cross ${fast}, ${slow}`);
  await app.tab("Summary");
  await expect(period).toContainText(day(1499));
  await app.tab("Sweep");
  await app.click("Apply these settings and period");
  await app.tab("Summary");
  await expect(period).toContainText("to 2018-12-31");
  await saved(app);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.reload();
  await app.click("Clear the sweep's period");
  await expect(period).toContainText(day(1499));
  await expect(app.legend).toContainText(`SMA cross ${fast}, ${slow}`);
  await expect(page.getByRole("button", { name: "Clear the sweep's period" })).toHaveCount(0);
});

test("a sweep outlasts what it does not depend on, and a link runs it", async ({ app, page, browser }) => {
  await app.click("Run sweep");
  await expect(status(app)).toContainText("with Sharpe");
  const verdict = await status(app).innerText();
  await app.addStudy("rsi");
  await app.upload({ "rates.csv": closes([1, 2, 3], "DGS10") });
  await expect(status(app)).toHaveText(verdict);
  await app.choose("Metric", "Net profit");
  await expect(status(app)).toContainText("with Net profit");
  const byProfit = await status(app).innerText();
  await app.click("Run sweep");
  await expect(status(app)).toHaveText(byProfit);
  await stranger(browser, await linkOf(app, true), (other) => expect(status(other)).toHaveText(byProfit));
  await app.choose("Kind", "Exponential");
  await app.tab("Summary");
  await app.tab("Sweep");
  await expect(page.locator(".sweep .empty")).toContainText("changed since the last sweep");
  await app.set("First setting to", "20");
  await saved(app);
  await page.reload();
  await expect(page.locator(".sweep .empty")).toContainText("Runs the strategy for every combination");
});

test("the ranking and its CSV have the command line's runs, the best first", async ({ app, page }) => {
  type Run = { settings: { fast: number; slow: number }; metrics: { sharpe: number }; left_out?: string };
  const { runs }: { runs: Run[] } = JSON.parse(
    evenkeel(["sweep", "ma-cross", "mine.csv", "--vary", "fast=6:40:2", "--vary", "slow=15:100:5", "--json"], files),
  );
  const best = runs.filter((run) => !run.left_out).sort((a, b) => b.metrics.sharpe - a.metrics.sharpe);
  const want = best.map(({ settings }, place) => [place + 1, settings.fast, settings.slow].map(String));
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best:");
  await app.click("Ranking");
  const third = page.locator(".ranked tbody tr").nth(2);
  expect((await third.locator("td").allInnerTexts()).slice(0, 3)).toEqual(want[2]);
  await third.getByRole("button").press("Enter");
  await expect(app.legend).toContainText(`SMA cross ${want[2]?.[1]}, ${want[2]?.[2]}`);
  await expect(third).toHaveAttribute("aria-current", "true");
  const [head, ...lines] = String((await downloaded(app, "Export", "Sweep as CSV")).bytes)
    .trim()
    .split("\n");
  const rows = lines.map((line) => line.split(","));
  expect(head).toBe("rank,fast,slow,sharpe,net_profit,max_drawdown,trade_count,win_rate,left_out");
  expect(rows).toHaveLength(runs.length);
  expect(rows.slice(0, 20).map((row) => row.slice(0, 3))).toEqual(want.slice(0, 20));
  expect(Number(rows[0]?.[3])).toBeCloseTo(Number(best[0]?.metrics.sharpe), 10);
  expect(lines.at(-1)).toMatch(/^,.*(never trades|wrong way round)/);
});

test("a change of a rule outdates its sweep", async ({ app, page }) => {
  await app.click("Rules");
  await app.click(/^Golden cross/);
  await app.tab("Sweep");
  await app.choose("Second setting", "No second setting");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best:");
  await app.choose("Test", "is below");
  await expect(page.locator(".sweep .empty")).toContainText("changed since the last sweep");
});
