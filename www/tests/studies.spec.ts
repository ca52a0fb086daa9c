import { evenkeel, expect, prices, test } from "./support.ts";

test("every study draws on the sample data, or asks for what it needs", async ({ app, page }) => {
  test.setTimeout(300_000);
  const catalogue: { id: string; title: string }[] = JSON.parse(evenkeel(["list", "--json"]));
  await app.click("Remove Bayesian Kelly");
  await app.click("All");
  await app.closeAt(0.5);
  const bare = await app.picture();
  for (const { id, title } of catalogue) {
    await app.addStudy(id);
    const request = page.getByRole("alert");
    if (await request.isVisible()) await expect(request, id).toContainText(/is needed: .* Open the file/);
    else if (id === "factors") await expect(page.locator(".wanted")).toContainText("needs a file of factors");
    else if (["kelly-size", "inverse-normal", "withdrawal-rates", "monte-carlo", "frontier"].includes(id))
      await expect(page.locator(".curve canvas").first(), id).toBeVisible();
    else expect((await app.picture()) === bare, `${id} drew nothing`).toBe(false);
    await app.click(`Remove ${title}`);
  }
});

test("the picker searches by keyboard", async ({ app, page }) => {
  await page.keyboard.press("/");
  await page.keyboard.type("hull");
  for (const [query, best] of Object.entries({
    hull: "Moving average: Hull",
    bb: "Bollinger Bands",
    "golden cross": "crossover",
    tema: "Triple EMA",
    "60/40": "Portfolio",
    "stop loss": "crossover",
  })) {
    await page.getByRole("searchbox").fill(query);
    await expect(page.locator(".picker button").first()).toContainText(best);
  }
  await page.getByRole("searchbox").fill("ema");
  await page.keyboard.press("Enter");
  await expect(app.legend).toContainText("EMA 20");
  await page.keyboard.press("/");
  await page.getByRole("searchbox").fill("rsi");
  await page.keyboard.press("Enter");
  await app.settled();
  await expect(page.locator(".legend").last()).toContainText("RSI 14");
});

test("a study can be added twice, recoloured, hidden and reordered", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("moving-average");
  await app.addStudy("moving-average");
  await app.set("Length", "50");
  await expect(app.legend).toContainText(/SMA 20.*SMA 50/);
  const more = page.getByRole("button", { name: "More for Moving average" });
  await more.last().click();
  await app.click("Move up");
  await expect(app.legend).toContainText(/SMA 50.*SMA 20/);
  await more.first().click();
  await app.click("Use the fifth colour");
  await expect(app.legend.locator(".swatch").first()).toHaveCSS("background-color", "rgb(208, 69, 156)");
  await page.getByRole("button", { name: "Hide Moving average" }).first().click();
  await expect(app.legend).not.toContainText("SMA 50");
});

test("a study's source can be another study's plot", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("rsi");
  await app.addStudy("moving-average");
  await app.set("Length", "1");
  await app.choose("Source", "RSI 14");
  const [rsi, average] = await page
    .locator(".legend-row", { hasText: /^(RSI|SMA)/ })
    .locator("b")
    .allTextContents();
  expect(Number(average)).toBeCloseTo(Number(rsi), 1);
  await expect(page.locator(".legend")).toHaveText([/S&P 500/, /RSI 14.*SMA 1 of RSI 14/]);
  await page.getByLabel("Source").first().selectOption({ label: "SMA 1 of RSI 14" });
  await expect(page.getByRole("alert").last()).toContainText("goes round in a circle");
});

test("settings take what traders type", async ({ app, page }) => {
  await page.getByText("Capital and costs").click();
  for (const [typed, shown] of Object.entries({ "10k": "10,000", "$12 500": "12,500", "25,000": "25,000" })) {
    await app.set("Capital", typed);
    await expect(page.locator(".basis")).toContainText(`${shown} became`);
  }
  await app.set("Commission %", "0,125%");
  await app.click("Chart settings");
  for (const [label, typed, kept] of [
    ["Timeframe", "W", "1w"],
    ["Time zone", "new york", "America/New_York"],
  ] as const) {
    await page.getByLabel(label).fill(typed);
    await page.getByLabel(label).blur();
    await expect(page.getByLabel(label)).toHaveValue(kept);
  }
  await expect(page.getByLabel("Commission %")).toHaveValue("0.125");
  await expect(page.locator(".basis")).toContainText("25,000 became");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a signal column binds by its name and is traded with a stop", async ({ app, page }) => {
  const rows = prices(400).trim().split("\n");
  const files = {
    "mine.csv": rows.map((row, at) => `${row},${at === 0 ? "Signal" : (Math.floor(at / 25) % 3) - 1}`).join("\n"),
  };
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy("signal-column");
  await page.getByText("Position", { exact: true }).click();
  await app.set("Stop loss %", "2");
  const command = [
    "run",
    "signal-column",
    "mine.csv",
    "--input",
    "signal=mine.csv#Signal",
    "--set",
    "stop_loss_pct=2",
    "--json",
  ];
  await expect(app.figure("trade_count")).toHaveText(
    String(JSON.parse(evenkeel(command, files)).backtest.trades.length),
  );
  await app.tab("Trades");
  await expect(page.locator(".listing")).toContainText("Stop loss");
});
