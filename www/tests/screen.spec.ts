// The canvases follow what the browser does to them.

import { App, expect, test } from "./support.ts";

test("after a graphics reset, the chart, a map and a curve are drawn again", async ({ app, page }) => {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("ma-cross");
  await app.tab("Sweep");
  await app.choose("Check", "Walk forward");
  await app.set("First setting step", "20");
  await app.click("Run sweep");
  await expect(page.locator(".sweep-status")).toContainText("Without hindsight");
  for (const selector of ["canvas.plot", ".cells canvas", ".curve canvas"]) {
    const canvas = page.locator(selector);
    const picture = () => canvas.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const blank = await canvas.evaluate((canvas: HTMLCanvasElement) => {
      canvas.dispatchEvent(new Event("contextlost"));
      canvas.getContext("2d")?.reset();
      const blank = canvas.toDataURL();
      canvas.dispatchEvent(new Event("contextrestored"));
      return blank;
    });
    await expect.poll(async () => (await picture()) === blank, { message: selector }).toBe(false);
  }
});

test("after a zoom in a narrow window, the chart is laid out for the new pixel ratio", async ({
  playwright,
  launchOptions,
}) => {
  // Only a real profile has the browser's zoom. In a window this tall, the chart is a share of it at either zoom.
  const context = await playwright.chromium.launchPersistentContext(test.info().outputPath("profile"), {
    ...launchOptions,
    args: [...(launchOptions.args ?? []), "--window-size=700,1187"],
    viewport: null,
  });
  const [settings, app] = [await context.newPage(), await new App(await context.newPage()).open()];
  const share = () =>
    app.page
      .locator(".pane")
      .first()
      .evaluate((pane) => pane.clientWidth / (document.querySelector(".surface")?.clientWidth ?? 0));
  await settings.goto("chrome://settings/appearance");
  await settings.evaluate("chrome.settingsPrivate.setDefaultZoom(1.1)");
  await app.page.bringToFront();
  await expect.poll(() => app.page.evaluate(() => devicePixelRatio)).toBeCloseTo(1.1);
  await app.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  const zoomed = await share();
  await app.page.reload();
  await app.settled();
  expect(zoomed).toBeCloseTo(await share(), 2);
  await context.close();
});
