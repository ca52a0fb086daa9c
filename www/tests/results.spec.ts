// The results keep what was chosen, name what they compare, and their fields take what people type.
import { downloaded, linkOf, saved, stranger } from "./sharing.ts";
import { type App, evenkeel, expect, prices, test } from "./support.ts";

const files = { "AA.csv": prices(900) };
const pressed = (app: App) => app.page.getByRole("group", { name: "Returns of" }).locator('[aria-pressed="true"]');

async function start(app: App, study: string, more = {}) {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ ...files, ...more });
  await app.addStudy(study);
}

async function example(app: App, name: string) {
  await app.click("Examples");
  await app.click(new RegExp(`^${name}`));
}

test("the monthly returns' choice, a table's order and the height outlast a tab, a reload and a link", async ({
  app,
  page,
  browser,
}) => {
  await example(app, "Monthly returns against");
  await app.click("Alpha");
  await app.tab("Trades");
  await app.click("Profit");
  await page.getByLabel("Top of the results").press("ArrowUp");
  const check = async (each: App) => {
    await each.tab("Monthly");
    await expect(pressed(each)).toHaveText("Alpha");
    await each.tab("Trades");
    await expect(each.page.locator('[aria-sort="ascending"]')).toHaveText("Profit");
    await expect(each.page.locator(".results")).toHaveCSS("height", "288px");
  };
  await check(app);
  await saved(app);
  await page.reload();
  await check(app);
  await stranger(browser, await linkOf(app), check);
});

test("a reload on an untouched example opens that example", async ({ app, page }) => {
  await app.addStudy("macd");
  await saved(app);
  await example(app, "Fed decisions");
  await page.reload();
  await app.settled();
  await expect(page.locator(".study-title")).toHaveText([/Rate decisions/i]);
});

test("two portfolios have names of their own", async ({ app, page }) => {
  await start(app, "portfolio", { "BB.csv": prices(900, 2) });
  await app.click("More for Portfolio");
  await app.click("Duplicate");
  await app.tab("Compare");
  const names = ["Portfolio", "Portfolio (2)"];
  await expect(page.locator(".compare thead b")).toHaveText(names);
  await expect(page.locator(".study-title")).toHaveText(names);
  await expect(page.getByLabel("Study whose results are shown").locator("option")).toHaveText(names);
  await expect(page.locator(".legend").filter({ hasText: "Portfolio (2)" }).first()).toBeVisible();
});

test("Compare shows unequal sizes and costs, and is exported with them", async ({ app, page }) => {
  await start(app, "ma-cross");
  await app.addStudy("pivot-reversal");
  await app.tab("Compare");
  await expect(page.locator('.differs[data-term="size"] td')).toHaveText(["100", "25"]);
  await expect(page.locator('.differs[data-term="commission_pct"] td').first()).toHaveText("0");
  const table = String((await downloaded(app, "Export", "Comparison as CSV")).bytes);
  const { metrics } = JSON.parse(evenkeel(["run", "ma-cross", "AA.csv", "--json"], files)).backtest;
  expect(table).toContain("\nsize,Size,100,25\n");
  expect(Number(/\nmax_drawdown,[^,]*,([^,]*)/.exec(table)?.[1])).toBeCloseTo(metrics.max_drawdown, 12);
  await app.choose("Study whose results are shown", "SMA cross 20, 50");
  const [head = "", deepest = ""] = String((await downloaded(app, "Export", "Drawdowns as CSV")).bytes).split("\n");
  expect(Number(deepest.split(",")[head.split(",").indexOf("Depth")])).toBeCloseTo(metrics.max_drawdown, 12);
});

test("a slider steps from a value that was typed beyond its end", async ({ app, page }) => {
  await start(app, "ma-cross");
  await app.set("Slow", "300");
  const [slider, field] = [page.getByRole("slider", { name: "Slow" }), page.getByRole("textbox", { name: "Slow" })];
  await slider.press("ArrowLeft");
  await expect(field).toHaveValue("299");
  await slider.press("ArrowRight");
  await expect(field).toHaveValue("300");
});

test("a percent sign is read wherever the unit is percent, and nowhere else", async ({ app, page }) => {
  await start(app, "portfolio", { "BB.csv": prices(900, 2) });
  await app.set("Weight of AA", "10%");
  await app.set("Weight of BB", "30 %");
  await expect(page.getByRole("list", { name: "Assets" }).locator(".muted")).toHaveText(["25.0%", "75.0%"]);
  await app.click("Remove Portfolio");
  await app.addStudy("intrinsic-events");
  await app.set("Thresholds %", "1%, 2%");
  await app.addStudy("ma-cross");
  await page.getByText("Position", { exact: true }).last().click();
  await app.set("Size", "50");
  const half = await app.figure("net_profit").innerText();
  await app.set("Size", "10");
  await app.set("Size", "50%");
  await expect(app.figure("net_profit")).toHaveText(half);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await app.choose("Size in", "Units");
  await app.set("Size", "40%");
  await expect(page.getByRole("alert").first()).toContainText("40%");
});

test("the first summary has its Sharpe in sight on a small laptop", async ({ app, page }) => {
  // The narrower stands in for a wider font.
  for (const width of [1280, 1160]) {
    await page.setViewportSize({ width, height: 720 });
    await page.reload();
    await expect(app.figure("sharpe")).toBeInViewport({ ratio: 1 });
  }
});

test("the picker finds the everyday indicators by what traders call them", async ({ app, page }) => {
  const names = {
    ichimoku: ["ichimoku", "kumo"],
    "parabolic-sar": ["sar", "psar", "parabolic"],
    cci: ["cci", "commodity"],
    "stochastic-rsi": ["stoch rsi", "stochrsi"],
    mfi: ["mfi", "money flow"],
    "williams-r": ["williams %r", "%R"],
    "rate-of-change": ["roc", "rate of change"],
  };
  await app.click("Add study");
  for (const [id, queries] of Object.entries(names)) {
    for (const query of queries) {
      await page.getByRole("dialog").locator("input").first().fill(query);
      await expect(page.locator("[data-study]").first(), query).toHaveAttribute("data-study", id);
    }
  }
});
