// Well-known portfolios, and the files that they need.
import { profitOf, rows, start } from "./holding.ts";
import { linkOf, stranger } from "./sharing.ts";
import { type App, expect, prices, test } from "./support.ts";

const funds = (...tickers: string[]) =>
  Object.fromEntries(
    tickers.map((ticker) => [`${ticker}.csv`, prices(1200, ticker.charCodeAt(0) + ticker.charCodeAt(1))]),
  );
const card = (app: App, name: string) => app.page.getByRole("dialog").getByRole("button", { name });
const wanted = (app: App) => app.page.locator(".wanted");

async function pick(app: App, from: "Presets" | "Add study", name: string) {
  await app.click(from);
  await card(app, name).click();
  await app.settled();
}

test("a preset says which files are open, waits for the rest, and is undone in one step", async ({ app, page }) => {
  await start(app, funds("QQQ", "SPY", "IEF"));
  const before = await app.figure("net_profit").innerText();
  await app.click("Presets");
  await expect(card(app, "Dual momentum").locator(".need")).toHaveText([
    /^US stocksSPY, VTI, VOOSPY$/,
    /^Non-US stocksVEA, EFA, VXUSNot open$/,
    /^US bonds.*IEF$/,
  ]);
  await card(app, "Dual momentum").click();
  await expect(wanted(app)).toContainText("It needs a file for Non-US stocks");
  await expect(app.figure("net_profit")).toHaveCount(0);
  await app.click("Undo");
  await expect(app.figure("net_profit")).toHaveText(before);
  await expect(page.getByLabel("Bar length")).toHaveValue("1d");
  await app.click("Redo");

  await app.upload(funds("GLD", "VEA"));
  await expect(page.locator(".notice")).toContainText("Now using VEA for Non-US stocks");
  const rule = "timeframe=1mo rebalance=monthly top=1 momentum_length=12 trend=momentum trend_length=12 safe_asset=IEF";
  await expect(app.figure("net_profit")).toHaveText(profitOf(funds("SPY", "VEA", "IEF"), rule));
  await expect(app.legend).toContainText("Dual momentum");
  await app.click("Close IEF.csv");
  await expect(wanted(app)).toContainText("It needs a file for US bonds");
  await expect(app.figure("net_profit")).toHaveCount(0);
  await app.choose("File for US bonds", "GLD");
  await expect(app.figure("net_profit")).toHaveText(profitOf(funds("SPY", "VEA", "GLD"), rule.replace("IEF", "GLD")));
});

test("each preset is the rule that the command runs", async ({ app, page }) => {
  await start(app, funds("SPY", "VEA", "IEF", "TLT", "GLD", "BIL", "DBC", "VNQ"));
  const monthly = "timeframe=1mo rebalance=monthly";
  for (const [name, tickers, rule] of [
    ["60/40", "SPY IEF", "weights=60,40 rebalance=yearly"],
    ["Permanent portfolio", "SPY TLT GLD BIL", "band_pct=10"],
    ["Faber's timing", "SPY VEA IEF DBC VNQ", `${monthly} trend=average trend_length=10`],
    ["Risk parity", "SPY TLT GLD DBC", `${monthly} weighting=risk_parity lookback=36`],
    ["Momentum rotation", "SPY VEA IEF DBC VNQ", `${monthly} top=3 momentum_length=6`],
  ] as const) {
    await pick(app, "Presets", name);
    await expect(page.locator(".study-title")).toHaveText(name);
    await expect(app.figure("net_profit")).toHaveText(profitOf(funds(...tickers.split(" ")), rule));
  }
  await app.choose("Bar length", "1d");
  await expect(page.locator(".study .caution")).toContainText("meant as months");
  await app.click("Use monthly bars");
  await expect(page.getByLabel("Bar length")).toHaveValue("1mo");
});

test("a vacant role stays so in a link, and takes a file of any name when asked", async ({ app, page, browser }) => {
  await app.click("Remove Bayesian Kelly");
  await pick(app, "Add study", "60% stocks");
  await app.upload(funds("AA", "BB"));
  await stranger(browser, await linkOf(app, true), async (other) => {
    await expect(wanted(other)).toContainText("It needs files for US stocks and US bonds");
  });
  await app.choose("File for US stocks", "BB");
  const mine = funds("mine");
  const file = { name: "mine.csv", mimeType: "text/csv", buffer: Buffer.from(mine["mine.csv"] ?? "") };
  await page.getByLabel("Open a file for US bonds").setInputFiles(file);
  await expect(app.figure("net_profit")).toHaveText(profitOf(funds("BB", "mine"), "weights=60,40 rebalance=yearly"));
  await expect(app.legend).toContainText("60/40");
});

test("the long sample fills the roles that it can, and looking at it changes nothing", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload(funds("VEA"));
  await pick(app, "Add study", "Faber's timing");
  await app.click("Use the long sample for 2 of them");
  await expect(wanted(app)).toContainText("Commodities and Real estate");
  await app.click("Go on without them");
  await expect(rows(app)).toHaveCount(3);
  const profit = await app.figure("net_profit").innerText();
  await app.click(/^US returns/);
  await expect(app.figure("net_profit")).toHaveText(profit);
  await app.upload(funds("QQQ"));
  await expect(app.figure("net_profit")).toHaveText(profit);
  await app.click("Leave out VEA");
  await expect(page.locator(".basis")).toContainText("1959-1");
});

test("a price file does not take the sample's place in a named portfolio", async ({ app, page }) => {
  await app.click("Examples");
  await page.locator(".gallery button", { hasText: "Three portfolios" }).click();
  await app.settled();
  const profits = page.locator('.compare [data-key="net_profit"] td');
  await expect(profits).toHaveCount(3);
  const before = await profits.allTextContents();
  await app.upload(funds("QQQ"));
  await expect(app.legend).toContainText("QQQ");
  await expect(profits).toHaveText(before);
});
