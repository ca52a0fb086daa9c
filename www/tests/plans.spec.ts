import axe from "axe-core";
import { paste } from "./scripting.ts";
import { linkOf, stranger } from "./sharing.ts";
import { type App, expect, test } from "./support.ts";

const month = (index: number) => `${2000 + Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, "0")}`;

/** Month-ends from January 2000, each so many percent above the one before. */
function history(months: number, percent: (index: number) => number) {
  let close = 100;
  const rows = Array.from({ length: months + 1 }, (_, index) => {
    close *= index === 0 ? 1 : 1 + percent(index) / 100;
    return `${month(index)}-28,${close},1000`;
  });
  return `Date,Close,Volume\n${rows.join("\n")}\n`;
}

/** It stays in cash, so its growth is flat whatever the chart does. */
const IDLE = `//@version=6
strategy("<b>Idle</b>")
if close < 0
    strategy.entry("Long", strategy.long)
`;

const answer = (app: App) => app.page.locator(".answer");
const subject = (app: App) => app.page.getByRole("combobox", { name: "Subject" }).last().locator("option:checked");
const whole = (sum: number) => Math.round(sum).toLocaleString("en");

async function explore(app: App, step: string) {
  await app.click("Explore this backtest");
  await app.click(new RegExp(`^${step} .*\\?$`));
}

test("a script's backtest is simulated from its summary, and a link keeps it as the subject", async ({
  app,
  page,
  browser,
}) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "fund.csv": history(60, () => 1) });
  await paste(app, IDLE);
  await explore(app, "Simulate");
  await expect(subject(app)).toHaveText("<b>Idle</b>");
  await expect(app.figure("final_50")).toHaveText("100,000");
  await app.set("Monthly deposit", "-250");
  await expect(app.figure("final_50")).toHaveText(whole(100_000 - 360 * 250));
  await expect(answer(app)).toContainText("The money lasted 30 years in all of 10,000 paths");
  await app.set("Monthly deposit", "-300");
  await expect(answer(app)).toContainText(/in none of 10,000 paths.* in <b>Idle<\/b>/);

  await app.choose("Study whose results are shown", "<b>Idle</b>");
  await explore(app, "Simulate");
  await expect(page.getByRole("combobox", { name: "Subject" })).toHaveCount(1);
  const said = await answer(app).innerText();
  await stranger(browser, await linkOf(app, true), (other) => expect(answer(other)).toHaveText(said));

  await app.set("Monthly deposit", "0");
  await app.choose("Subject", "fund (chart)");
  await expect(app.figure("final_50")).toHaveText(whole(100_000 * 1.01 ** 360));
});

test("a study that is added takes the backtest in focus, follows it, and outlives it", async ({ app, page }) => {
  await app.addStudy("withdrawal-rates");
  await expect(subject(app)).toHaveText("Bayesian Kelly");
  await expect(answer(app)).toContainText("from Bayesian Kelly, the money lasted 10 years");
  const before = await app.figure("safe_rate").innerText();
  await app.set("Max leverage", "1");
  await expect(app.figure("safe_rate")).not.toHaveText(before);
  await app.set("Years", "30");
  await expect(page.getByRole("alert")).toContainText("span only 19.2 years");
  await app.set("Years", "10");
  await app.click("Remove Bayesian Kelly");
  await expect(answer(app)).toContainText("from S&P 500,");
});

test("the long sample has thirty years for a withdrawal rate, with the bundled prices", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.click("Samples");
  await app.click("US returns (reconstructed)");
  await app.addStudy("withdrawal-rates");
  await app.click("Use the US sample");
  await expect(app.figure("starts")).toHaveText(String(719 - 360));
  // As every study of the 4% rule finds: the late 1960s, and a little under 4% for stocks alone.
  await expect(answer(app)).toContainText(/The worst start, \w+ 196[5-9], allowed 3\.\d\d%/);
  expect((await page.locator(".curve canvas").first().boundingBox())?.height).toBeGreaterThan(200);
  await app.addStudy("monte-carlo");
  await page.locator("summary", { hasText: "Paths" }).click();
  await app.set("Paths", "1000000");
  await expect(page.getByRole("alert")).toContainText("from 1 to 100000");
});

test("factors are asked for, bind by their names, and give their betas", async ({ app, page }) => {
  const [market, size] = [(at: number) => ((at * 7) % 11) - 5, (at: number) => ((at * 3) % 7) - 3];
  const rows = Array.from({ length: 49 }, (_, at) => `${month(at).replace("-", "")}, ${market(at)}, ${size(at)}, 0.10`);
  const file = `This file was created using the 202401 CRSP database.\n\n,Mkt-RF,SMB,RF\n${rows.join("\n")}\n
 Annual Factors: January-December \n,Mkt-RF,SMB,RF\n  2000, 1.00, 2.00, 1.20\n  2001, 3.00, 4.00, 1.20\n`;
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "fund.csv": history(48, (at) => 0.1 + 0.25 + 1.2 * market(at) - 0.4 * size(at)) });
  await app.addStudy("factors");
  await expect(page.getByRole("link", { name: "Ken French's data library" })).toHaveAttribute("href", /ken\.french/);
  await expect(page.getByRole("alert")).toHaveCount(0);
  const payload = { name: "F-F_Factors.CSV", mimeType: "text/csv", buffer: Buffer.from(file) };
  await page.getByLabel("Open factor files").setInputFiles(payload);
  for (const [key, text] of Object.entries({ alpha: "+3.00%", beta_1: "1.20", beta_2: "−0.40", observations: "48" }))
    await expect(app.figure(key)).toHaveText(text);
  await expect(answer(app)).toContainText("Mkt-RF and SMB explain 100% of the variance of fund");

  await page.evaluate(axe.source);
  const found = await page.evaluate(() => (globalThis as unknown as { axe: typeof axe }).axe.run("main"));
  expect(found.violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);

  // A second file with the same names adds no twins.
  await app.upload({ "again.csv": file });
  await expect(page.locator(".chip")).toHaveText(["Mkt-RF", "SMB"]);
  await app.choose("Factor data", "RF");
  await expect(page.getByRole("alert")).toContainText("RF, which is constant");
});

test("a file of factors that comes before its study leaves the chart as it is", async ({ app }) => {
  await app.upload({ "factors.csv": ",Mkt-RF,RF\n200001,1.5,0.1\n200002,-2,0.1\n200003,0.5,0.1\n" });
  await expect(app.legend).toContainText("S&P 500");
});

test("one backtest is another's benchmark", async ({ app, page }) => {
  const profit = await app.figure("net_profit").innerText();
  await app.addStudy("bayes-kelly");
  await app.click("Change period or benchmark");
  await app.choose("Benchmark", "Bayesian Kelly");
  await expect(page.locator('tr[data-key="net_profit"] td')).toHaveText([profit, profit]);
});
