import { closes, expect, prices, test } from "./support.ts";

/** A made-up download from FRED, with a figure every so many months from 2012. */
function fred(id: string, months: number, level: number) {
  const rows = Array.from({ length: 132 / months }, (_, at) => {
    const date = new Date(Date.UTC(2012, at * months, 1)).toISOString().slice(0, 10);
    return `${date},${(level * (1 + 0.3 * Math.sin((at * months) / 4 + level))).toFixed(2)}`;
  });
  return { [`${id}.csv`]: `observation_date,${id}\n${rows.join("\n")}\n` };
}

test("FRED downloads bind themselves to Credit pressure", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "mine.csv": prices(1800), ...fred("BAA10Y", 1, 2.5), ...fred("TDSP", 3, 10) });
  await app.addStudy("credit-pressure");
  await expect(app.legend).toContainText("mine");
  await expect(page.getByLabel("Baa spread", { exact: true }).locator(":checked")).toContainText("BAA10Y");
  await expect(page.locator(".side")).toContainText("on the 16th of the next month");
  await expect(page.locator(".side")).toContainText("a quarter after its quarter ends");
  await expect(page.locator(".legend").last()).toContainText(/Index.*Stress.*Expansion/);
  await expect(page.getByRole("tabpanel")).toContainText(/\d+% of (its|the) weight/);
  await expect(page.getByRole("tabpanel")).toContainText("Debt service");
  await app.tab("Events");
  await expect(page.locator(".listing")).toContainText(/20\d\d-\d\d-\d\d.*Stress/);
});

test("with none of its inputs, a composite lists what to fetch", async ({ app, page }) => {
  await app.upload({ "mine.csv": prices(600) });
  await app.addStudy("credit-pressure");
  await expect(page.getByRole("alert").first()).toContainText(/BAA10Y.*TDSP/s);
});

test("Currency strength shows the currencies that are ticked, with the same readings", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("currency-strength");
  const ranking = page.getByRole("region", { name: "Ranking" }).locator("tbody tr");
  const dollar = await ranking.filter({ hasText: "USD" }).innerText();
  for (const name of ["GBP", "AUD", "NZD", "CAD", "CHF"]) await page.getByRole("checkbox", { name }).uncheck();
  await expect(ranking).toHaveCount(3);
  expect(await ranking.filter({ hasText: "USD" }).innerText()).toBe(dollar);
  await expect(page.locator(".legend").last()).not.toContainText("GBP");
});

test("each theme recolours the chart in light and in dark, and is kept with its glow", async ({ app, page }) => {
  const seen = new Set<string>();
  const isNew = async () => {
    await expect.poll(async () => seen.has(await app.picture())).toBe(false);
    seen.add(await app.picture());
  };
  await app.click("Chart settings");
  await isNew();
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    for (const theme of ["Gold", "Edge", "Behavioral", "Quant", "Ocean", "Fire", "Matrix", "Arctic"]) {
      await app.choose("Colours", theme);
      await isNew();
    }
  }
  await app.choose("Glow", "Strong");
  await isNew();
  const height = async () => (await app.figure("cagr").boundingBox())?.height ?? 0;
  const usual = await height();
  await app.choose("Text in tables", "Huge");
  await expect.poll(height).toBeGreaterThan(usual * 1.4);
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await app.click("Chart settings");
  await expect(page.getByLabel("Colours")).toHaveValue("arctic");
  await expect(page.getByLabel("Glow")).toHaveValue("4");
});

test("Pivots dates the latest high on its turn", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "peak.csv": closes(Array.from({ length: 40 }, (_, at) => 100 - Math.abs(at - 15))) });
  await app.addStudy("pivots");
  await expect(page.locator('tr[data-key="high"]')).toContainText(/Pivot high, on 2015-01-26\s*100/);
});

test("the Fed example finds the rise of December 2015, and calls no pause on a day of change", async ({
  app,
  page,
}) => {
  await app.click("Examples");
  await app.click(/^Fed decisions/);
  await expect(page.getByRole("tabpanel")).toContainText("each decision shows weeks or months late");
  await expect(page.getByRole("tabpanel")).not.toContainText("unscheduled");
  await expect(page.locator(".side")).toContainText("FOMC calendar");
  await app.click("Chart settings");
  for (const [to, latest] of [
    ["2015-12-31", /2015-11-16\s*Pause.*meeting of 2015-09-17/],
    ["2016-02-29", /2016-02-16\s*Increase/],
    ["2020-03-31", /2020-02-18\s*Pause.*meeting of 2019-12-11/],
  ] as const) {
    await page.getByLabel("Test to").fill(to);
    await app.settled();
    await page.getByRole("tab", { name: "Events" }).dispatchEvent("click");
    await expect(page.locator(".listing tbody tr").first()).toContainText(latest);
  }
});
