import { saved } from "./sharing.ts";
import { type App, day, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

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
  await expect(status(app)).toContainText(/Out of sample that gives .* ranks \d+ of 324/);
  await expect(page.locator(".map figcaption")).toContainText([
    /In sample.* to 2018-12-31/,
    "Out of sample, 2019-01-01",
  ]);
  await expect(page.locator(".map .best")).toHaveCount(2);
  await app.choose("Second setting", "No second setting");
  await app.choose("Check", "Walk forward");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Without hindsight");
  await expect(page.locator(".curve canvas")).toHaveCount(2);
  await expect(page.getByLabel("Steps").locator("tbody tr")).toHaveCount(6);
  await page.getByRole("slider", { name: "Run to show" }).press("End");
  await app.click("Apply these settings");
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
  await app.click("Run sweep");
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
