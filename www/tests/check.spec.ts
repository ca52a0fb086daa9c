import { readFileSync } from "node:fs";
import axe from "axe-core";
import { type App, day, expect, prices, test } from "./support.ts";

const PRICES = prices(400);
const OPENS = PRICES.split("\n")
  .slice(1)
  .map((row) => row.split(",")[1]);

const adjustedClose = (bar: number) => PRICES.split("\n")[bar + 1]?.split(",")[5];

const pine = (kind: string, ...lines: string[]) => ["//@version=6", `${kind}("Mine")`, ...lines, ""].join("\n");

/** Buys at the open of every fifth bar, and sells two bars later. */
const WEEKLY = pine(
  "strategy",
  "if bar_index % 5 == 0",
  '    strategy.entry("In", strategy.long)',
  "if bar_index % 5 == 2",
  '    strategy.close("In")',
);

/** What TradingView would export for it, with one trade that exits a bar later. */
function exported(late?: number) {
  const row = (trade: number, type: string, bar: number) =>
    `${trade},${type} long,${day(bar)},<b>In</b>,${OPENS[bar]},1`;
  const rows = Array.from({ length: 80 }, (_, place) => [
    row(place + 1, "Exit", place * 5 + (place + 1 === late ? 4 : 3)),
    row(place + 1, "Entry", place * 5 + 1),
  ]);
  return ["Trade #,Type,Date and time,Signal,Price USD,Size (qty)", ...rows.flat()].join("\n");
}

const region = (app: App, name: string) => app.page.getByRole("region", { name, exact: true });

async function withScript(app: App, script: string, more = {}) {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": PRICES, "mine.pine": script, ...more });
}

async function drop(app: App, name: string, text: string) {
  await app.page.evaluate(
    ([name = "", text = ""]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

test("a built-in strategy does not repaint", async ({ app }) => {
  await app.tab("Check");
  await expect(region(app, "Repainting")).toContainText("It does not repaint");
});

test("a script that repaints is told, and the chart goes to the first such bar", async ({ app }) => {
  await withScript(app, pine("indicator", 'plot(bar_index < 200 ? na : last_bar_index, "End")'));
  await app.tab("Check");
  await expect(region(app, "Repainting")).toContainText(new RegExp(`It repaints.*${day(200)}.*“End”.*399 with all`));
  await expect(app.legend).toContainText("First repainting");
  await app.click("Go to that bar");
  await expect(app.legend).toContainText(`C ${adjustedClose(200)}`);
  await app.tab("Summary");
  await expect(app.legend).not.toContainText("First repainting");
});

test("a dropped list is set beside the trades, and its likely cause can be mended", async ({ app, page }) => {
  await withScript(app, WEEKLY);
  await drop(app, "list.csv", exported(61));
  const findings = region(app, "Exported trades");
  await expect(findings).toContainText(/0 of 80 exported trades match.*adjusted for dividends/);
  await app.click("Set adjust to false");
  await expect(findings).toContainText(new RegExp(`79 of 80 exported trades match.*Trade 61 exits on ${day(304)}`));
  await expect(app.legend).toContainText("First difference");
  await app.click("Go to the difference");
  await expect(app.legend).toContainText(`O ${OPENS[303]}`);

  const table = region(app, "Both lists of trades");
  await expect(table.locator("[aria-current]")).toBeInViewport();
  await expect(table.locator("[aria-current] mark")).toHaveCount(4);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => (globalThis as unknown as { axe: typeof axe }).axe.run(".audit"));
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  await app.click("Earlier");
  await table.locator("tbody tr").nth(2).click();
  await expect(app.legend).toContainText(`O ${OPENS[11]}`);
  await page.getByLabel("Only differences").check();
  await expect(table.locator("tbody tr")).toHaveCount(1);

  await drop(app, "again.csv", exported());
  await expect(findings).toContainText("80 of 80 exported trades match");
  await expect(app.legend).not.toContainText("First difference");
  await app.click("Remove again.csv");
  await expect(table).toBeHidden();
});

test("a workbook that comes with its script and prices is compared at once", async ({ app }) => {
  const book = readFileSync(new URL("../../tests/fixtures/workbooks/trades.xlsx", import.meta.url));
  await withScript(app, WEEKLY, { "report.xlsx": book });
  await expect(region(app, "Exported trades")).toContainText(/0 of 1 .*Use a file that covers the whole list/);
});

test("a list that is damaged, or has no strategy, is refused with the reason", async ({ app, page }) => {
  await drop(app, "list.csv", `${exported()}\n81,Entry long,soon,In,1,1`);
  await expect(region(app, "Exported trades").getByRole("alert")).toContainText("list.csv: line 162");
  await expect(region(app, "Repainting")).toContainText("It does not repaint");
  await app.click(/^Remove Bayes/);
  await drop(app, "list.csv", exported());
  await expect(page.getByText("Add its strategy first")).toBeVisible();
});

test("a long check can be stopped, and leaves the chart's worker free", async ({ app, page }) => {
  const slowIfCut = [
    "x = 0.0",
    "for i = 1 to last_bar_index < 5000 ? 300000 : 1",
    "    x += math.sin(i)",
    "plot(close)",
  ];
  await app.click(/^Remove Bayes/);
  await app.upload({ "slow.pine": pine("indicator", ...slowIfCut) });
  await app.tab("Check");
  await page.waitForTimeout(600);
  await app.settled();
  await app.click("Stop");
  await expect(page.getByText("The check was stopped.")).toBeVisible();
  await app.click("Check again");
  await expect(page.getByText("Checking…")).toBeVisible();
});
