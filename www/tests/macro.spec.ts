import { expect, prices, test } from "./support.ts";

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
