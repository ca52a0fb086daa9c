import { expect, prices, test } from "./support.ts";

const FUNDS = { "AAA.csv": prices(700, 3), "BBB.csv": prices(700, 5), "CCC.csv": prices(700, 8) };

test("a point of the frontier becomes a portfolio, and that is simulated", async ({ app, page }) => {
  await app.upload(FUNDS);
  await app.addStudy("frontier");
  await expect(page.locator(".answer")).toContainText("In hindsight");
  const mix = page.getByRole("region", { name: "The chosen mix" });
  await expect(mix.getByRole("heading")).toHaveText("Highest Sharpe");

  // All that is left of the curve is nearest to its first point.
  const canvas = page.locator(".frontier canvas");
  await canvas.hover({ position: { x: 5, y: 100 } });
  await expect(mix.getByRole("heading")).toHaveText("Least variance");
  const weights = (await mix.locator("li b").allTextContents()).map(Number.parseFloat);
  const volatility = Number(/volatility of ([\d.]+)/.exec((await mix.textContent()) ?? "")?.[1]);
  await canvas.click({ position: { x: 5, y: 100 } });
  await app.settled();
  for (const [place, name] of ["AAA", "BBB", "CCC"].entries()) {
    const typed = await page
      .getByRole("textbox", { name: `Weight of ${name}` })
      .last()
      .inputValue();
    expect(Math.abs(Number(typed) - weights[place])).toBeLessThan(0.06);
  }
  expect(Math.abs(Number.parseFloat(await app.figure("annual_volatility").innerText()) - volatility)).toBeLessThan(0.2);

  await page.getByRole("button", { name: "Explore" }).click();
  await app.click(/^Simulate/);
  await expect(page.locator(".answer")).toContainText("10,000");
  await expect(page.getByRole("combobox", { name: "Subject" }).locator("option:checked")).toHaveText(/Least variance/);
});

test("the frontier works by keyboard", async ({ app, page }) => {
  await app.upload(FUNDS);
  await app.addStudy("frontier");
  await page.getByRole("slider", { name: "Point on the frontier" }).press("End");
  await expect(page.locator(".frontier li b").filter({ hasText: "100.0%" })).toHaveCount(1);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(app.figure("sharpe")).toBeVisible();
});

test("risk parity shares out the risk, and each rebalance says why it traded", async ({ app, page }) => {
  await app.upload(FUNDS);
  await app.addStudy("portfolio");
  await app.choose("Weighting", "Risk parity");
  await app.choose("Rebalance", "Monthly");
  await app.tab("Events");
  await expect(page.getByRole("tabpanel")).toContainText("Risk parity over 252 returns leads to AAA");
  await app.tab("Assets");
  const shares = await page.getByRole("region", { name: "Assets" }).locator("td:nth-child(3)").allTextContents();
  expect(shares.map((share) => Math.abs(Number.parseFloat(share) - 33.3) < 5)).toEqual([true, true, true]);
  const diagonal = page.getByRole("region", { name: /Correlations/ }).locator("td", { hasText: "1.00" });
  await expect(diagonal).toHaveCount(3);
  await expect(diagonal.first()).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
});

test("a backtest has yearly bars and rolling returns, and a sweep its deflated Sharpe ratio", async ({ app, page }) => {
  await app.addStudy("ma-cross");
  await app.tab("Yearly");
  await expect(page.getByRole("img", { name: /Return in each year/ })).toBeVisible();
  // Of the month-ends from March 2000 to March 2020, 121 have ten years after them.
  await expect(page.getByRole("row", { name: /^10 years/ }).first()).toContainText("121");
  await app.tab("Sweep");
  await page.getByRole("button", { name: "Run sweep" }).click();
  await expect(page.locator(".luck")).toContainText(/By luck alone.*%: the deflated Sharpe ratio/, { timeout: 60_000 });
});
