// “Saved” is true, and work that is not saved is never dropped without a question.

import type { Page } from "@playwright/test";
import { downloaded, figures, host, linkOf, saved } from "./sharing.ts";
import { App, expect, prices, test } from "./support.ts";

const prior = (app: App) => app.page.getByRole("textbox", { name: "Prior", exact: true });
const state = (page: Page) => page.locator("[data-saving] > span").last();
const asksBeforeClosing = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

/** Keeps the storage busy, so that every write waits. Gives the way to let go. */
async function holdUpWrites(page: Page) {
  const hold = await page.evaluateHandle(async () => {
    const request = indexedDB.open("evenkeel");
    await new Promise((onsuccess) => Object.assign(request, { onsuccess }));
    const [hold, store] = [
      { lasts: true },
      request.result.transaction("workspaces", "readwrite").objectStore("workspaces"),
    ];
    const spin = () => hold.lasts && Object.assign(store.count(), { onsuccess: spin });
    spin();
    return hold;
  });
  return () => hold.evaluate((hold) => Object.assign(hold, { lasts: false }));
}

/** Gives the way to make room again. */
async function fillStorage(page: Page) {
  const put = await page.evaluateHandle(() => IDBObjectStore.prototype.put);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full.", "QuotaExceededError");
    };
  });
  return () => put.evaluate((put) => void Object.assign(IDBObjectStore.prototype, { put }));
}

test("during a write the header does not say Saved, and closing asks", async ({ app, page }) => {
  const letGo = await holdUpWrites(page);
  await app.set("Prior", "120");
  await expect(state(page)).toHaveText("Saving…");
  expect(await asksBeforeClosing(page)).toBe(true);
  await letGo();
  await expect(state(page)).toHaveText("Saved");
  expect(await asksBeforeClosing(page)).toBe(false);
});

test.describe("with the storage full", () => {
  const inList = (name: string | RegExp) => async (app: App) => {
    await app.click(/^Workspaces/);
    await app.click(name);
  };
  const ways: Record<string, (app: App, other: { link: string; file: Buffer }) => Promise<unknown>> = {
    "an example": async (app) => {
      await app.click("Examples");
      await app.page.locator(".gallery button").first().click();
    },
    New: inList("New"),
    "a stored workspace": inList(/^Other/),
    "a link": (app, { link }) => app.page.goto(link),
    "a workspace file": (app, { file }) =>
      app.page
        .getByLabel("Open files")
        .setInputFiles({ name: "other.json", mimeType: "application/json", buffer: file }),
  };

  for (const [way, open] of Object.entries(ways)) {
    test(`${way} replaces the work only if the user agrees`, async ({ app, page }) => {
      const other = {
        link: await linkOf(app),
        file: (await downloaded(app, "Share", "Save the workspace only")).bytes,
      };
      await app.click(/^Workspaces/);
      await app.set("Name of this workspace", "Other");
      await saved(app);
      await app.click("Duplicate");
      await app.set("Name of this workspace", "Mine");
      await app.click("Close");
      await saved(app);
      await fillStorage(page);
      await app.set("Prior", "120");
      await expect(state(page)).toHaveText("Not saved");
      await open(app, other);
      await app.click("Stay here");
      await expect(prior(app)).toHaveValue("120");
      await open(app, other);
      await app.click("Discard them");
      await expect(page.locator(".workspace .title")).not.toHaveText("Mine");
    });
  }

  test("the work is saved on leaving it, once there is room", async ({ app, page }) => {
    const makeRoom = await fillStorage(page);
    await app.set("Prior", "120");
    await expect(state(page)).toHaveText("Not saved");
    await makeRoom();
    await inList("New")(app);
    await expect(page.getByRole("alert")).toHaveCount(0);
    await inList(/^Bayesian/)(app);
    await expect(prior(app)).toHaveValue("120");
  });
});

const elsewhere: Record<string, [before: (app: App) => Promise<unknown>, after: (app: App) => Promise<unknown>]> = {
  "then switches its results": [async () => {}, (app) => app.tab("Trades")],
  "has made an edit": [(app) => app.set("Prior", "130"), async () => {}],
};

for (const [what, [before, after]] of Object.entries(elsewhere)) {
  test(`a sweep's range is kept when another tab ${what}`, async ({ app, page, context }) => {
    await app.tab("Sweep");
    await saved(app);
    const other = await new App(await context.newPage()).open();
    await before(other);
    await saved(other);
    await app.set("First setting to", "777");
    await saved(app);
    await after(other);
    await saved(other);
    await page.reload();
    await app.tab("Sweep");
    await expect(page.getByLabel("First setting to")).toHaveValue("777");
  });
}

test("the browser is asked to keep the storage, and the list says so if it will not", async ({ app, page }) => {
  const browser = await page.evaluateHandle(() => {
    const browser = { asked: 0, agrees: false };
    navigator.storage.persist = async () => ++browser.asked > 0 && browser.agrees;
    navigator.storage.persisted = async () => browser.agrees;
    return browser;
  });
  await app.set("Prior", "120");
  await saved(app);
  await app.click(/^Workspaces/);
  await expect(page.getByRole("dialog")).toContainText(
    /browser may delete these.*every page that is opened from a file/,
  );
  expect(await browser.evaluate(({ asked }) => asked)).toBe(1);
  await browser.evaluate((browser) => Object.assign(browser, { agrees: true }));
  await app.set("Name of this workspace", "Mine");
  await expect(page.getByRole("dialog")).not.toContainText("may delete");
});

test("after site data is cleared the header says so, and the next change saves it all again", async ({
  playwright,
  launchOptions,
}) => {
  const site = await host();
  // In a profile on disk, the files that came from the storage go with it.
  const context = await playwright.chromium.launchPersistentContext(test.info().outputPath("profile"), launchOptions);
  const app = await new App(await context.newPage()).open(site.url);
  await app.upload({ "mine.csv": prices(600) });
  await saved(app);
  await app.open(site.url);
  // The view's range is written a quarter of a second after the chart is drawn, which would save it all again.
  await app.page.waitForTimeout(1000);
  await saved(app);
  const browser = await context.newCDPSession(app.page);
  await browser.send("Storage.clearDataForOrigin", { origin: new URL(site.url).origin, storageTypes: "indexeddb" });
  await expect(state(app.page)).toHaveText("Not saved");
  await app.set("Prior", "120");
  await saved(app);
  const before = await figures(app);
  expect(await figures(await app.open(site.url))).toBe(before);
  await context.close();
  site.close();
});

test("a workspace that another tab deleted is not called Saved", async ({ app, page, context }) => {
  await app.set("Prior", "120");
  await saved(app);
  const other = await new App(await context.newPage()).open();
  for (const button of [/^Workspaces/, "Delete all", "Delete"]) await other.click(button);
  await expect(other.page.locator(".stored li")).toHaveCount(0);
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(state(page)).toHaveText("Not saved");
  await other.page.close();
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("no longer in the browser's storage");
});

test("storage that a newer version has taken over is explained", async ({ app, page }) => {
  await page.evaluate(() =>
    new Promise((onsuccess) => Object.assign(indexedDB.open("evenkeel", 2), { onsuccess })).then(() => {}),
  );
  await app.set("Prior", "120");
  await expect(page.getByRole("alert")).toContainText("a newer version of Evenkeel");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("a newer version of Evenkeel");
  await app.click(/^Workspaces/);
  await expect(page.getByRole("dialog")).toContainText("a newer version of Evenkeel");
});

test("what is being typed stays out of a workspace that is opened meanwhile", async ({ app, page }) => {
  const workspace = (name: string, fast: number) => ({
    [`${name}.json`]: JSON.stringify({
      evenkeel: 1,
      name,
      data: [{ id: "sp500", name: "S&P 500", sample: "sp500" }],
      chart: { data: "sp500", series: null },
      studies: [{ key: "same", id: "ma-cross", settings: { fast } }],
    }),
  });
  const fast = page.getByRole("textbox", { name: "Fast" });
  await app.upload(workspace("First", 10));
  await fast.pressSequentially("1");
  await app.upload(workspace("Second", 30));
  await expect(page.getByRole("button", { name: "Workspaces" })).toContainText("Second");
  await expect(fast).not.toBeFocused();
  await expect(fast).toHaveValue("30");
});
