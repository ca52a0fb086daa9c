import { expect, test } from "./support.ts";

test("a phone on its side has the phone's layout", async ({ app, page }) => {
  await page.setViewportSize({ width: 800, height: 390 });
  await app.settled();
  const [chart, side] = [await page.locator(".chart").boundingBox(), await page.locator(".side").boundingBox()];
  expect(chart?.width).toBe(800);
  expect(chart?.height).toBeGreaterThan(330);
  expect(side?.y).toBeGreaterThanOrEqual((chart?.y ?? 0) + (chart?.height ?? 0));
});

test("the chart keeps a height when the window shrinks", async ({ page, app }) => {
  const edge = await page.getByRole("separator", { name: "Top of the results" }).boundingBox();
  await page.mouse.move(800, (edge?.y ?? 0) + 3);
  await page.mouse.down();
  await page.mouse.move(800, 300);
  await page.mouse.up();
  await page.setViewportSize({ width: 1440, height: 600 });
  await app.settled();
  await expect.poll(async () => (await page.locator(".chart").boundingBox())?.height).toBeGreaterThanOrEqual(160);
  const results = await page.getByRole("region", { name: "Results" }).boundingBox();
  expect((results?.y ?? 0) + (results?.height ?? 0)).toBeLessThanOrEqual(600);
});

test("on a phone, what a tap changes comes into sight", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await app.tab("Monthly");
  await page.locator("#tab-panel tbody button").nth(40).click();
  await expect(page.locator("canvas.plot")).toBeInViewport({ ratio: 0.9 });
  await app.upload({ "mine.csv": "Date,Close\n2020-01-02,1\n2020-01-03,2\n2020-01-06,3\n" });
  await app.addStudy("advance-decline");
  await expect(page.locator(".study").last().getByRole("alert")).toBeInViewport();
});

test("the shortcuts work while a list has the focus", async ({ app, page }) => {
  const list = page.locator(".toolbar").getByRole("combobox", { name: "Bar length" });
  await list.focus();
  await list.selectOption("1w");
  await app.settled();
  await page.keyboard.press("Control+z");
  await expect(list).not.toHaveValue("1w");
  await page.keyboard.press("/");
  await expect(page.getByRole("dialog")).toBeVisible();
});

test("a study is renamed and folded, and stays so", async ({ app, page }) => {
  await app.click(/^More for Bayes/);
  await app.click("Rename…");
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("<b>Mine</b>");
  await page.keyboard.press("Enter");
  const title = page.locator(".study-title");
  await expect(title).toHaveText("<b>Mine</b>");
  await title.click();
  await expect(page.getByRole("banner")).toContainText("Saved");
  await page.waitForTimeout(1000);
  await page.reload();
  await app.settled();
  await expect(title).toHaveText("<b>Mine</b>");
  await expect(title).toHaveAttribute("aria-expanded", "false");
});

test("daily bars have every range of a month or more, on one line beside the builder", async ({ app, page }) => {
  await app.click("Rules");
  await expect(page.locator(".ranges > button[aria-pressed]")).toHaveText(["1M", "3M", "6M", "YTD", "1Y", "5Y", "All"]);
  expect((await page.locator(".toolbar").boundingBox())?.height).toBeLessThan(45);
});

for (const [width, height] of [
  [1440, 900],
  [1280, 720],
  [390, 844],
] as const) {
  test(`no tab of the results has a control out of reach at ${width} × ${height}`, async ({ app, page }) => {
    await app.click("Rules");
    await page.setViewportSize({ width, height });
    const strays = (controls: Element[]) =>
      controls.flatMap((control) => {
        const [own, panel] = [control, control.closest("#tab-panel")].map((each) => each?.getBoundingClientRect());
        const isOut = own?.width && panel && (own.left < panel.left || own.right > panel.right + 1);
        return isOut && !control.closest("table") ? control.outerHTML.slice(0, 80) : [];
      });
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await app.settled();
      expect(await page.locator("#tab-panel :is(button, input, select)").evaluateAll(strays)).toEqual([]);
    }
  });
}
