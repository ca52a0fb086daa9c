// The panes, their legends and the toolbar.

import { downloaded, linkOf, stranger } from "./sharing.ts";
import { App, expect, test } from "./support.ts";

const heights = (app: App) =>
  app.page.locator(".pane").evaluateAll((panes) => panes.map((pane) => Math.round(pane.clientHeight)));

test("panes fold, move, maximise and hide, and a link keeps all that", async ({ app, page, browser }) => {
  const legends = page.locator(".legend");
  await app.click("Fold the Equity pane");
  await expect.poll(async () => (await heights(app))[1]).toBe(23);
  await app.click("Menu of the Leverage pane");
  await app.click("Move pane up");
  await expect(legends).toContainText([/S&P 500/, /Equity/, /Leverage/, /Drawdown/]);
  await page.locator(".pane").last().click({ button: "right", force: true });
  await app.click("Hide pane");
  await expect(legends).toHaveCount(3);
  await stranger(browser, await linkOf(app), async (other) => {
    await expect(other.page.locator(".legend")).toHaveText([/S&P 500/, /Equity/, /Leverage/]);
    expect((await heights(other))[1]).toBe(23);
  });

  await app.click("Maximise the Leverage pane");
  await expect(legends).toHaveText([/Leverage/]);
  expect((await downloaded(app, "Export", "Chart as SVG")).bytes.toString()).not.toContain("Vol ");
  await app.click("Show all panes");
  await app.click("Hidden panes and lines");
  await app.click("Show the Drawdown pane");
  await expect(legends).toHaveCount(4);
  await expect(page.getByRole("button", { name: "Hidden panes and lines" })).toBeHidden();
});

test("the legend edits, hides and removes a study, by pointer and by keys", async ({ app, page }) => {
  await app.addStudy("donchian");
  const name = page.getByRole("button", { name: "Donchian 20, in the Price pane" });
  await name.press("Enter");
  await expect(page.getByRole("button", { name: "Edit settings" })).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(name).toBeFocused();

  await name.click();
  await app.click("Edit settings");
  await expect(page.getByRole("region", { name: "Donchian Channels" }).locator(".form :focus")).toBeVisible();
  await app.legend.getByText("Lower").click({ button: "right", force: true });
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(name).toBeHidden();
  await app.click("Show Donchian Channels");
  await name.click();
  await app.click("Remove study");
  await expect(page.getByRole("region", { name: "Donchian Channels" })).toBeHidden();
});

test("a line is restyled or hidden, on the chart and in its export", async ({ app, page, browser }) => {
  await app.addStudy("donchian");
  await app.click("6M");
  await app.click("Donchian 20, in the Price pane");
  await page.getByLabel("Upper: colour").fill("#010203");
  await app.choose("Upper: width", "3 px");
  await page.getByRole("checkbox", { name: "Lower" }).uncheck();
  await page.keyboard.press("Escape");
  await app.click("S&P 500 · 1d, in the Price pane");
  await page.getByRole("checkbox", { name: "Vol" }).uncheck();
  await page.keyboard.press("Escape");
  await app.click("Bayesian Kelly, in the Equity pane");
  await page.getByRole("checkbox", { name: "Holding S&P 500" }).uncheck();
  await page.keyboard.press("Escape");
  await stranger(browser, await linkOf(app), async (other) => {
    await expect(other.legend.getByText("Upper").locator(".swatch")).toHaveCSS("background-color", "rgb(1, 2, 3)");
    const svg = (await downloaded(other, "Export", "Chart as SVG")).bytes.toString();
    expect(svg).toContain('stroke="#010203" stroke-width="24"');
    expect(svg).not.toMatch(/Lower |Vol |Holding/);
  });
  await app.click("Donchian 20, in the Price pane");
  await app.click("Reset lines");
  await expect(app.legend).toContainText("Lower");
});

test("many studies leave each pane most of its height", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const id of ["rsi", "macd", "ma-cross", "bollinger", "moving-average"]) await app.addStudy(id);
  const shares = await page
    .locator(".pane")
    .evaluateAll((panes) =>
      panes.map((pane) => ((pane.querySelector(".legend")?.clientHeight ?? 0) - 6) / pane.clientHeight),
    );
  expect(shares[0]).toBeLessThan(0.4);
  expect(Math.max(...shares)).toBeLessThan(0.55);
  const svg = (await downloaded(app, "Export", "Chart as SVG")).bytes.toString();
  expect(svg).toMatch(/\n[12],[05]00\n/);
});

test("on a phone, a portfolio's legend names every line, and each asset has a tag", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.click("Examples");
  await page.locator(".gallery button", { hasText: "Bands against the calendar" }).click();
  await app.settled();
  await expect(page.locator(".legend").getByText("Monthly rebalancing")).toBeInViewport({ ratio: 1 });
  const svg = (await downloaded(app, "Export", "Chart as SVG")).bytes.toString();
  const values = await app.legend.locator("b").allTextContents();
  expect(values.filter((value) => svg.includes(`\n${value}\n`))).toHaveLength(4);
});

test("a finger opens the menu of a crowded legend, and stretches an axis", async ({ browser }) => {
  const app = await new App(await browser.newPage({ viewport: { width: 390, height: 844 }, hasTouch: true })).open();
  const { page } = app;
  for (const id of ["bollinger", "ma-cross"]) await app.addStudy(id);
  await page.getByRole("button", { name: "Bollinger 20, 2, in the Price pane" }).tap();
  await page.getByRole("button", { name: "Remove study" }).tap();
  await expect(app.legend).not.toContainText("Bollinger");
  await page.evaluate(() => scrollTo(0, 0));
  const session = await page.context().newCDPSession(page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...ys: number[]) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: ys.map((y) => ({ x: 360, y })) });
  await touch("touchStart", 280);
  for (const y of [260, 240, 220]) await touch("touchMove", y);
  await touch("touchEnd");
  await expect(page.getByRole("button", { name: "Fit the Price axis" })).toBeVisible();
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await page.close();
});

test("the toolbar fits a tablet", async ({ app, page }) => {
  await page.setViewportSize({ width: 820, height: 1100 });
  await app.click("Chart settings");
  await page.getByLabel("Test from").fill("2010-01-01");
  await page.getByLabel("Test to").fill("2015-12-31");
  await app.settled();
  await page.keyboard.press("Escape");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(820);
  for (const control of await page.locator(".toolbar :is(button, select):visible").all())
    await expect(control).toBeInViewport({ ratio: 1 });
  expect((await page.getByLabel("Price style").boundingBox())?.width).toBeGreaterThan(80);
  await app.click("Test: 2010-01-01 to 2015-12-31");
  await expect(page.getByRole("tabpanel")).toContainText("2001-01-02 to 2020-04-17");
});

for (const width of [390, 800])
  test(`a pane's buttons cover none of its legend at a width of ${width}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height: 844 });
    await app.addStudy("bollinger");
    const overlaps = await page.locator(".pane").evaluateAll((panes) =>
      panes.map((pane) => {
        const ends = [...pane.querySelectorAll(".legend-row")].map((row) => row.getBoundingClientRect().right);
        return Math.max(...ends) - (pane.querySelector(".pane-tools")?.getBoundingClientRect().left ?? 0);
      }),
    );
    expect(overlaps).toHaveLength(4);
    expect(Math.max(...overlaps)).toBeLessThanOrEqual(0);
    await app.click("Menu of the Equity pane");
    await app.click("Maximise pane");
    await app.click("Show all panes");
    await expect(page.locator(".pane")).toHaveCount(4);
  });
