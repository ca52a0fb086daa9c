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

test("Kelly size tells the asset from the chart's name", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "USDJPY.csv": closes([149, 151, 150]) });
  await app.addStudy("kelly-size");
  await app.set("Stop distance", "25");
  await expect(page.getByRole("tabpanel")).toContainText("By its name, USDJPY is a currency pair.");
  await expect(app.figure("units")).toHaveText("0.12");
  await expect(app.figure("pip_value")).toHaveText("6.67");
  await app.choose("Asset", "Stock");
  await expect(page.getByRole("tabpanel")).toContainText("but it is sized as a stock");
});

test("an option takes a kind of price, a currency's yield and the hour of expiry", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({
    "mine.csv": "Date,Open,High,Low,Close\n2024-01-01,99,101,98,100\n2024-01-02,100,110,100,101\n",
    "DGS10.csv": "observation_date,DGS10\n2024-01-01,3.9\n2024-01-02,4.06\n",
  });
  await app.addStudy("option");
  await app.set("Volatility %", "20");
  await app.choose("Source", "(H + L) ÷ 2");
  await expect(app.figure("spot")).toHaveText(/^105(\.0+)?$/);
  await page.locator("summary", { hasText: "Rates" }).click();
  await expect(page.getByLabel("Ten-year yield")).toHaveCount(0);
  await app.choose("Rate of currency", "USD");
  await expect(page.getByLabel("Ten-year yield").locator(":checked")).toContainText("DGS10");
  await expect(app.figure("rate")).toHaveText("4.06%");
  await page.getByText("Expiry by date").click();
  for (const [label, day, time] of [
    ["Valued on", "2024-01-02", "10:00"],
    ["Expiry", "2024-03-15", "22:00"],
  ] as const) {
    await page.getByLabel(label, { exact: true }).fill(day);
    await page.getByLabel(`${label}: time of day`).fill(time);
  }
  // 73.5 days.
  await expect(app.figure("years")).toHaveText(/^0\.2013\d*$|^0\.2014$/);
});
