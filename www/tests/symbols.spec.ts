import { pathToFileURL } from "node:url";
import { card, latest, paste, pine, withOwnData, write } from "./scripting.ts";
import { downloaded, linkOf, stranger } from "./sharing.ts";
import { type App, closes, expect, prices, test } from "./support.ts";

const RATIO = pine("Ratio", 'plot(close / request.security("AMEX:SPY", timeframe.period, close), "Times")');
const SPY = closes([1, 2, 4, 5, 8]);
const OTHER = closes([1, 1, 1, 1, 32]);

const charted = (app: App) => app.page.locator(".file.charted");
const file = (name: string, text: string) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test("a script says which symbol it needs, finds its file by name, and takes it along", async ({ app, browser }) => {
  await withOwnData(app);
  await paste(app, RATIO);
  await expect(card(app, "Ratio").getByRole("status")).toContainText("This script needs a file for AMEX:SPY.");
  await expect(app.page.getByRole("alert")).toHaveCount(0);

  await app.upload({ "SPY.csv": SPY });
  await expect.poll(latest(app, "Times")).toBe(160 / 8);
  await expect(charted(app)).toContainText("mine");
  await expect(card(app, "Ratio").getByRole("combobox", { name: "AMEX:SPY" }).locator(":checked")).toHaveText("SPY");
  await app.tab("Check");
  await expect(app.page.getByRole("tabpanel")).toContainText("It does not repaint");

  const hasIt = (other: App) => expect.poll(latest(other, "Times")).toBe(160 / 8);
  await stranger(browser, await linkOf(app, true), hasIt);
  await stranger(browser, pathToFileURL((await downloaded(app, "Share", "Save as a page")).path).href, hasIt);
  await stranger(browser, await linkOf(app, false), async (other) => {
    await other.upload({ "mine.csv": closes([10, 20, 40, 80, 160]) });
    await expect(card(other, "Ratio")).toContainText("SPY.csv is not open");
    await other.upload({ "SPY.csv": SPY });
    await hasIt(other);
  });
});

test("a symbol takes any file or series, and keeps it through an edit", async ({ app, page }) => {
  await withOwnData(app);
  await paste(app, RATIO);
  await page.getByLabel("Open a file for AMEX:SPY").setInputFiles(file("other.csv", OTHER));
  await expect.poll(latest(app, "Times")).toBe(160 / 32);
  await expect(charted(app)).toContainText("mine");

  await app.click("Edit Ratio");
  await write(app, RATIO.replace("close /", "2 * close /"));
  await expect.poll(latest(app, "Times")).toBe(320 / 32);
  await app.choose("AMEX:SPY", "mine");
  await expect.poll(latest(app, "Times")).toBe(2);

  await write(app, pine("Ratio", 'plot(close, "Times")'));
  await expect.poll(latest(app, "Times")).toBe(160);
});

test("forty symbols are counted, and their files open together", async ({ app, page }) => {
  await withOwnData(app);
  const names = Array.from({ length: 40 }, (_, place) => `S${place + 1}`);
  const lines = names.map((name) => `sum += request.security("X:${name}", "", close)`);
  await paste(app, pine("Breadth", "sum = 0.0", ...lines, 'plot(sum, "Sum")'));
  await expect(card(app, "Breadth")).toContainText("needs files for X:S1, X:S2, X:S3 and 37 more symbols.");
  const files = names.map((name, place) => file(`${name}.csv`, closes([1, 1, 1, 1, place + 1])));
  await page.getByLabel("Open their files").setInputFiles(files.slice(0, 30));
  await expect(card(app, "Breadth")).toContainText("30 of 40");
  expect((await card(app, "Breadth").boundingBox())?.height).toBeLessThan(520);
  await page.getByLabel("Open their files").setInputFiles(files.slice(30));
  await expect.poll(latest(app, "Sum")).toBe((40 * 41) / 2);
  await expect(charted(app)).toContainText("mine");
});

test("a sweep's workers have the other symbol", async ({ app, page }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": prices(200) });
  const lines = [
    'length = input.int(5, "Length", minval = 3, maxval = 8)',
    'if request.security("SPY", "", close > ta.sma(close, length))',
    '    strategy.entry("L", strategy.long)',
    "else",
    '    strategy.close("L")',
  ];
  await paste(app, pine("Follower", ...lines).replace("indicator", "strategy"));
  await expect(card(app, "Follower")).toContainText("needs a file for SPY");
  await app.upload({ "SPY.csv": prices(200, 2) });
  await app.tab("Sweep");
  await app.click("Run sweep");
  await expect(page.getByRole("tabpanel")).toContainText("Best: Length");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("look-ahead and bars that the file cannot make are told on the card", async ({ app }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": prices(60) });
  await paste(
    app,
    pine("Peek", 'plot(request.security(syminfo.tickerid, "W", close, lookahead = barmerge.lookahead_on))'),
  );
  await expect(card(app, "Peek")).toContainText("It looks ahead");
  await paste(app, pine("Hourly", 'plot(request.security(syminfo.tickerid, "60", close))'));
  await expect(card(app, "Hourly").getByRole("alert")).toContainText(/needs 1h bars of mine.*timeframe list above/);
});
