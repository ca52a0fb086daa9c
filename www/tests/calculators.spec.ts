import { closes, expect, test } from "./support.ts";

test("an option fills in from the chart, and works without one", async ({ app, page }) => {
  await app.addStudy("option");
  await expect(app.figure("spot")).toHaveText("2,874.56");
  await expect(app.figure("volatility")).toHaveText(await app.figure("volatility_close").innerText());
  await expect(app.legend).toContainText("68% cone");
  await app.click("Remove Bayesian Kelly");
  await app.click(/^(Remove|Close) S&P/);
  const curve = () =>
    page
      .locator(".curve canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await curve();
  for (const [label, value] of Object.entries({ Spot: "60", Strike: "65", "Rate %": "8", "Volatility %": "30" }))
    await app.set(label, value);
  await expect(app.figure("price")).toHaveText("2.1334");
  await expect.poll(curve).not.toBe(before);
  await page.getByText("Implied and historical volatility").click();
  await app.set("Market price", "2.13337");
  await expect(app.figure("implied_volatility")).toHaveText("30.00%");
  await app.set("Market price", "61");
  await expect(page.getByRole("alert").first()).toContainText("arbitrage");
});

test("Kelly size takes a backtest's statistics in one click, or typed ones", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("ma-cross");
  const [trades, win, loss] = await Promise.all(
    ["trade_count", "average_win", "average_loss"].map(async (key) =>
      (await app.figure(key).innerText()).replace(/[^\d.]/g, ""),
    ),
  );
  await app.addStudy("kelly-size");
  await expect(app.figure("units")).toHaveText("4");
  await app.click(/^Take figures from/);
  await expect(page.getByRole("textbox", { name: "Trades" })).toHaveValue(trades);
  await expect(app.figure("payoff")).toHaveText((Number(win) / Number(loss)).toFixed(2));
  await app.click(/^(Remove|Close) S&P/);
  for (const [label, value] of Object.entries({
    "Win rate %": "55",
    "Average win": "150",
    "Average loss": "100",
    Trades: "100",
    Price: "420",
  }))
    await app.set(label, value);
  await expect(app.figure("units")).toHaveText("29");
});

test("the inverse normal needs no file", async ({ app, page }) => {
  await app.addStudy("inverse-normal");
  await expect(app.figure("z")).toHaveText("1.959964");
  await app.click("Remove Bayesian Kelly");
  await app.click(/^(Remove|Close) S&P/);
  await app.set("Probability", "0.05");
  await expect(app.figure("z")).toHaveText("−1.644854");
  await app.set("Probability", "1");
  await expect(page.getByRole("alert").first()).toContainText("between 0 and 1");
});

test("any overlay can be the forecast, and any band the interval", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "saw.csv": closes(Array.from({ length: 200 }, (_, at) => 100 + 2 * (at % 2))) });
  await app.addStudy("bollinger");
  await app.addStudy("forecast-accuracy");
  await expect(app.figure("mae")).toHaveText(/^2(\.0+)?$/);
  await app.choose("Forecast", "Middle");
  await app.choose("Lower bound", "Lower");
  await app.choose("Upper bound", "Upper");
  await expect(app.figure("mae")).toHaveText(/^1(\.0+)?$/);
  await expect(app.figure("coverage")).toHaveText("100.00%");
  await expect(page.locator(".curve canvas")).toBeVisible();
  await app.click(/^(Remove|Close) saw/);
  await expect(page.getByRole("alert").last()).toContainText(/needs a file|has an error/);
});
