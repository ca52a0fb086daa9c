import { downloaded, figures, linkOf, stranger } from "./sharing.ts";
import { type App, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

const SCRIPT = `//@version=6
strategy("Breaks", overlay = true, initial_capital = 5000, default_qty_value = 10)
length = input.int(20, "Channel", minval = 10, maxval = 50, step = 10, group = "Entry")
risk = input.float(2.0, "Risk", minval = 1, maxval = 4, step = 0.5, group = "Exit")
strategy.entry("Up", strategy.long, stop = ta.highest(high, length), comment = "<b>new high</b>")
strategy.exit("Out", "Up", loss = risk * 100, profit = 600)
`;
const files = { "mine.csv": prices(900), "breaks.pine": SCRIPT };
const field = (app: App, name: string) => app.page.getByRole("textbox", { name, exact: true });
const unfold = (app: App, group: string) => app.page.locator("summary", { hasText: group }).click();
const status = (app: App) => app.page.locator(".sweep-status");
const onTheCommandLine = (command: string, ...more: string[]) =>
  JSON.parse(evenkeel([command, "breaks.pine", "mine.csv", ...more, "--json"], files));

async function rewrite(app: App, text: string) {
  const code = field(app, "Script");
  if (!(await code.isVisible())) await app.click(/^Edit .*Breaks/);
  await code.press("ControlOrMeta+a");
  await app.page.keyboard.insertText(text);
  await code.press("Control+Enter");
}

test.beforeEach(async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "mine.csv": files["mine.csv"] });
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, SCRIPT);
  await expect(app.figure("tradingview.total_trades")).toBeAttached();
});

test("a pasted strategy is swept over two of its inputs, and a cell is applied", async ({ app, page }) => {
  await app.tab("Sweep");
  const prefilled = { "First setting": ["10", "50", "10"], "Second setting": ["1", "4", "0.5"] };
  for (const [axis, values] of Object.entries(prefilled))
    for (const [place, part] of ["from", "to", "step"].entries())
      await expect(field(app, `${axis} ${part}`)).toHaveValue(values[place] ?? "");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Best: Channel");
  const { runs } = onTheCommandLine("sweep", "--vary", "length=10:50:10", "--vary", "risk=1:4:0.5");
  await page.locator(".cells").click({ position: { x: 2, y: 2 } });
  await expect(page.locator(".readout caption")).toHaveText("Channel 10, Risk 4");
  await app.tab("Summary");
  await expect(field(app, "Risk")).toHaveValue("4");
  await expect(app.figure("net_profit")).toHaveText(signedPercent(runs[6].metrics.net_profit));
});

test("a strategy walks forward, and an edit of it outdates the sweep", async ({ app, page }) => {
  await app.tab("Sweep");
  await app.choose("Check", "Walk forward");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Without hindsight");
  await rewrite(app, SCRIPT.replace("600", "700"));
  await expect(status(app)).toHaveCount(0);
  await rewrite(app, SCRIPT.replace(/input\.float.*/, "2"));
  await expect(page.getByRole("combobox", { name: "Second setting" })).toHaveValue("");
  await app.click("Run sweep");
  await expect(status(app)).toContainText("Without hindsight");
});

test("a strategy's link gives the same report in a fresh profile", async ({ app, browser }) => {
  await app.set("Channel", "30");
  const { all } = onTheCommandLine("run", "--set", "length=30").backtest.tradingview;
  await expect(app.figure("tradingview.total_trades")).toHaveText(String(all.total_trades));
  await expect(app.figure("tradingview.net_profit_share")).toHaveText(signedPercent(all.net_profit_share));
  const mine = await figures(app);
  await stranger(browser, await linkOf(app, true), async (other) => {
    await expect.poll(() => figures(other)).toBe(mine);
    await expect(field(other, "Channel")).toHaveValue("30");
  });
});

test("orders keep their names in tables, stories and pictures, and their exits can be hidden", async ({
  app,
  page,
}) => {
  await app.tab("Trades");
  await expect(page.locator(".listing thead")).toContainText(/Entry id.*Exit id.*Run-up.*Drawdown/);
  await app.tab("Fills");
  await page.locator(".listing tbody tr", { hasText: "<b>new high</b>" }).nth(3).click();
  await expect(await app.findStory(0)).toContainText("Long “Up” (<b>new high</b>): bought 10");
  const { bytes } = await downloaded(app, "Export", "Chart as SVG");
  expect(String(bytes)).toContain("&lt;b&gt;new high");
  await expect(app.legend).toContainText(/Stop.*Target/);
  await unfold(app, "Display");
  await page.getByLabel("Draw stops and targets").uncheck();
  await expect(app.legend).not.toContainText("Target");
});

test("strategy()'s arguments are the settings' defaults, and a refusal is explained", async ({ app, page }) => {
  await unfold(app, "Capital and costs");
  await expect(field(app, "Capital")).toHaveValue(/^5,?000$/);
  await rewrite(app, SCRIPT.replace("5000", "200"));
  await expect(field(app, "Capital")).toHaveValue("200");
  await app.tab("Trades");
  await expect(page.getByRole("tabpanel")).toContainText(
    /It made no trade\. .* could not be paid for.*“Long margin %”/,
  );
  await app.set("Capital", "9000");
  await expect(page.locator(".listing tbody tr").first()).toBeVisible();
  await rewrite(app, SCRIPT.replace("5000", "7000"));
  await app.tab("Summary");
  await expect(page.locator(".basis")).toContainText("7,000");
});
