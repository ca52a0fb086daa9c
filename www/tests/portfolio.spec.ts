import { type App, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

const files = { "AA.csv": prices(1200, 1), "BB.csv": prices(1100, 2), "CC.csv": prices(1200, 3) };

async function sixtyThirtyTen(app: App) {
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy("portfolio");
  await app.page.getByLabel("Weight of AA").click();
  await app.page.keyboard.type("60/30/10");
  await app.settled();
}

test("three files and 60/30/10 give bands against the calendar", async ({ app, page }) => {
  await sixtyThirtyTen(app);
  await expect(page.getByLabel("Weight of CC")).toHaveValue("10");
  const run = (mode: string) =>
    JSON.parse(
      evenkeel(
        [
          "run",
          "portfolio",
          ...Object.keys(files),
          "--set",
          "weights=60,30,10",
          "--set",
          `rebalance=${mode}`,
          "--json",
        ],
        files,
      ),
    );
  const bracket = run("bracket");
  await expect(app.figure("net_profit")).toHaveText(signedPercent(bracket.backtest.metrics.net_profit));
  await expect(page.getByRole("tabpanel")).toContainText("1,100 bars in common");
  await app.tab("Assets");
  const modes = page.getByRole("region", { name: "Ways to rebalance" });
  for (const [mode, name] of Object.entries({ none: "Never", daily: "Daily", monthly: "Monthly" })) {
    await expect(modes.getByRole("row", { name })).toContainText(
      signedPercent(run(mode).backtest.metrics.net_profit).replace("+", ""),
    );
  }
  await expect(page.locator(".legend")).toContainText([
    /AA.*BB.*CC/,
    /Equity.*Never.*Daily.*Monthly/,
    /Drawdown/,
    /AA [\d.]+%/,
    /Return/,
  ]);

  await app.tab("Events");
  await expect(page.locator(".listing table")).toHaveAttribute("aria-rowcount", String(bracket.events.length + 1));
  await page.locator(".listing tbody tr").nth(1).click();
  await expect(await app.findStory(1)).toContainText(/reached [\d.]+%, against a target of [\d.]+%.*Rebalance: sold/);
});

test("closing an asset's file keeps the others' weights", async ({ app, page }) => {
  await sixtyThirtyTen(app);
  await app.click("Close BB.csv");
  await expect(page.getByLabel("Weight of AA")).toHaveValue("60");
  await expect(page.getByLabel("Weight of CC")).toHaveValue("10");
});

test("the headline counts what was paid in", async ({ app, page }) => {
  await sixtyThirtyTen(app);
  await page.getByText("Deposits", { exact: true }).click();
  await app.choose("Every", "Year");
  await app.set("Amount", "1000");
  await expect(page.locator(".basis")).toContainText(/became [\d,]+, with 4,000.00 paid in/);
});

test("weights that sum to zero and assets that never meet are named", async ({ app, page }) => {
  await sixtyThirtyTen(app);
  await app.set("Weight of AA", "0/0/0");
  await expect(page.getByRole("alert")).toContainText("sum to zero");
  await app.upload({ "old.csv": "Date,Close\n1990-01-02,1\n1990-01-03,2\n" });
  await app.choose("Add an asset", "old");
  await expect(page.getByRole("alert")).toContainText(/no bar in common.*old\.csv/);
});

test("metrics explain themselves, and a dash gives its reason", async ({ app, page }) => {
  await page.getByRole("button", { name: "Calmar" }).focus();
  await expect(page.getByRole("tooltip")).toContainText("CAGR ÷");
  await app.set("Kelly fraction", "0");
  await app.figure("sharpe").getByRole("button", { name: "–" }).hover();
  await expect(page.getByRole("tooltip")).toHaveText("The returns do not vary.");
});

test("any loaded series can be the benchmark", async ({ app, page }) => {
  await app.upload(files);
  await app.click("Change period or benchmark");
  await app.choose("Benchmark", "CC");
  await expect(page.locator(".basis")).toContainText("Benchmark: holding CC");
  await app.choose("Benchmark", "BB");
  await expect(page.getByRole("alert").first()).toContainText(
    /^“Benchmark” misses the test's period: BB.csv.*set “Test from” and “Test to”/,
  );
});

test("a monthly cell zooms to its month", async ({ app, page }) => {
  await app.tab("Monthly");
  await app.click("Benchmark");
  await app.choose("Decimals", "2 decimals");
  await app.click("Oct 2008: −16.94%");
  expect([await app.closeAt(0.03), await app.closeAt(0.97)]).toEqual([1161.06, 968.75]);
  await app.choose("First year", "From 2019");
  await expect(page.locator(".monthly tbody tr")).toHaveCount(2);
});

test("a table of 100,000 rows sorts and scrolls with a screenful in the page", async ({ app, page }) => {
  const minutes = Array.from(
    { length: 100_001 },
    (_, bar) => `${1_700_000_000 + bar * 60},${100 + (bar % 2)},${100 + bar / 1000}`,
  );
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "minutes.csv": `Time,AA,BB\n${minutes.join("\n")}` });
  await app.addStudy("portfolio");
  await app.set("Band %", "0.01");
  await app.tab("Events");
  await expect(page.locator(".listing table")).toHaveAttribute("aria-rowcount", "100001");
  await app.click("Time");
  const rows = page.locator(".listing tbody tr");
  await expect(rows.first()).toContainText("2023-11-14 22:14");
  await page.locator(".listing").evaluate((box) => box.scrollTo(0, 1e9));
  await expect(rows.last()).toHaveAttribute("aria-rowindex", "100001");
  expect(await rows.count()).toBeLessThan(30);
});

test("the arrow keys go through a table a row at a time, and the chart follows", async ({ app, page }) => {
  await app.tab("Fills");
  await page.locator(".listing tbody tr").first().click();
  for (let press = 0; press < 20; press++) await page.keyboard.press("ArrowDown");
  const row = page.locator(".listing tr[aria-current]");
  await expect(row).toHaveAttribute("aria-rowindex", "22");
  await expect(row).toBeFocused();
  await expect(app.legend).toContainText(`O ${await row.locator("td").nth(3).textContent()}`);
});

test("the test period carries over to another file that has it", async ({ app, page }) => {
  await app.upload({ ...files, "old.csv": "Date,Close\n1990-01-02,1\n1990-01-03,2\n" });
  await app.click("Change period or benchmark");
  await page.getByLabel("Test from").fill("2017-01-02");
  await page.keyboard.press("Escape");
  await app.click(/^BB.csv/);
  await expect(page.locator(".basis")).toContainText(/2017-01-02 to .*holding BB/);
  await app.click(/^old.csv/);
  await expect(page.getByRole("status")).toContainText("test period lies outside this file");
});

test("risk has a histogram and rolling panes, and two strategies compare", async ({ app, page }) => {
  await app.tab("Risk");
  await expect(page.getByRole("img", { name: /Returns per bar/ })).toBeVisible();
  await page.getByRole("tabpanel").getByLabel("Rolling Sharpe, volatility and beta").check();
  await expect(page.locator(".legend")).toContainText([/Rolling Sharpe.*Beta/, /Rolling volatility/]);
  await app.addStudy("bayes-kelly");
  await app.set("Max leverage", "1");
  await app.tab("Compare");
  const profits = await page.locator('.compare tr[data-key="net_profit"] td').allTextContents();
  expect(new Set(profits).size).toBe(2);
});
