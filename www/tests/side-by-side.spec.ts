// Several portfolios in one workspace, and files beside them.
import { profitOf, start, three } from "./holding.ts";
import { downloaded, linkOf, stranger } from "./sharing.ts";
import { type App, day, expect, prices, test } from "./support.ts";

const VARIANT = "Duplicate as a variant";
const inPane = (app: App, pane: string) => app.page.locator(`.legend-row[data-pane$="${pane}"] strong`);
const titles = (app: App) => app.page.locator(".study-title");

/** The bars from the 301st on. */
const late = (text: string) => text.split("\n").toSpliced(1, 300).join("\n");

test("four named portfolios share two panes, and a fifth is refused", async ({ app, page, browser }) => {
  await start(app, three);
  const names = ["<b>Mine</b>", "<b>Mine</b> (2)", "=1+1", "=1+1 (2)"];
  await app.set("Portfolio's name", "<b>Mine</b>");
  await app.click(VARIANT);
  await app.click(VARIANT);
  await app.set("Portfolio's name", "=1+1");
  await app.click(VARIANT);
  await app.set("Weight of AA", "80/10/10");
  await app.click(VARIANT);
  await expect(page.locator(".notice.error")).toContainText("Up to 4 portfolios");
  await expect(titles(app)).toHaveText(names);
  for (const pane of ["Equity", "Drawdown"]) await expect(inPane(app, pane)).toHaveText(names);
  await expect(inPane(app, "Weights")).toHaveText(["=1+1 (2)"]);
  await expect(page.locator(".pane")).toHaveCount(5);

  await app.tab("Compare");
  await expect(page.locator(".compare thead b")).toHaveText(names);
  await expect(page.locator('.compare [data-key="net_profit"] td').last()).toHaveText(profitOf(three, "weights=8,1,1"));
  await page.locator(".compare thead button").nth(1).click();
  await expect(inPane(app, "Weights")).toHaveText(["<b>Mine</b> (2)"]);
  const table = String((await downloaded(app, "Export", "Comparison as CSV")).bytes);
  expect(table).toContain("Key,Name,<b>Mine</b>,<b>Mine</b> (2),'=1+1,'=1+1 (2)\n");
  await stranger(browser, await linkOf(app, true), async (other) => {
    await expect(titles(other)).toHaveText(names);
    await expect(inPane(other, "Weights")).toHaveText(["<b>Mine</b> (2)"]);
  });
});

test("one click gives portfolios of other dates their common period", async ({ app, page }) => {
  await start(app, { "AA.csv": prices(700, 1), "BB.csv": late(prices(900, 2)) });
  await app.click("Leave out BB");
  await app.click(VARIANT);
  await app.choose("Add an asset", "BB");
  await app.click("Leave out AA");
  await app.tab("Compare");
  const periods = page.locator(".compare thead div");
  await expect(periods).toHaveText([`${day(0)} to ${day(699)}`, `${day(300)} to ${day(899)}`]);
  await app.closeAt(0.1);
  await expect(page.locator('.legend-row[data-pane="Equity"]').first()).toContainText(/\d,\d{3}/);
  await app.click("Use the common period");
  await expect(periods).toHaveText(Array(2).fill(`${day(300)} to ${day(699)}`));
  await expect(page.getByText("The periods differ")).toHaveCount(0);
});

test("a portfolio is another's benchmark, by its name", async ({ app, page }) => {
  await start(app, three);
  await app.click(VARIANT);
  await app.set("Weight of AA", "80/10/10");
  await app.choose("Study whose results are shown", "Portfolio");
  await app.click("Change period or benchmark");
  await app.choose("Benchmark", "Portfolio (2)");
  await page.keyboard.press("Escape");
  await expect(page.locator(".basis")).toContainText("holding Portfolio (2)");
  await expect(page.locator('tr[data-key="net_profit"] td').nth(1)).toHaveText(profitOf(three, "weights=8,1,1"));
  await app.set("Portfolio's name", "Bold");
  await app.choose("Study whose results are shown", "Portfolio");
  await expect(page.locator(".basis")).toContainText("holding Bold");
});

test("a file comes on the chart with its studies, and one click leads back", async ({ app, page, browser }) => {
  await start(app, three);
  const profit = await app.figure("net_profit").innerText();
  await app.addStudy("rsi");
  await expect(page.locator(".legend")).toHaveText([/^AA/, /^RSI/]);
  await app.click("Back to Portfolio");
  await expect(inPane(app, "Weights")).toHaveCount(1);
  await expect(inPane(app, "RSI")).toHaveCount(0);
  for (const name of ["AA", "CC"]) {
    await app.click(new RegExp(`^${name}.csv`));
    await expect(page.locator(".legend")).toHaveText([new RegExp(`^${name}`), /^RSI/]);
    await expect(app.figure("net_profit")).toHaveText(profit);
  }
  await stranger(browser, await linkOf(app, true), async (other) => {
    await expect(other.page.locator(".legend")).toHaveText([/^CC/, /^RSI/]);
  });
  await app.set("Band %", "3");
  await expect(inPane(app, "Weights")).toHaveCount(1);
});

test("a workspace that names no subject shows every study whole", async ({ app }) => {
  const studies = ["rsi", "portfolio", "portfolio"].map((id, key) => ({ key: String(key), id }));
  const data = [{ id: "s", name: "Stocks", sample: "stocks" }];
  await app.upload({ "old.json": JSON.stringify({ evenkeel: 1, data, chart: { data: "s" }, studies }) });
  await expect(inPane(app, "Weights")).toHaveText(["Portfolio", "Portfolio (2)"]);
  await expect(inPane(app, "RSI")).toHaveCount(1);
});
