import { figures, linkOf, saved } from "./sharing.ts";
import { App, expect, prices, test } from "./support.ts";

const prior = (app: App) => app.page.getByRole("textbox", { name: "Prior", exact: true });

async function stored(app: App, count: number) {
  await app.click(/^Workspaces/);
  await expect(app.page.locator(".stored li")).toHaveCount(count);
}

test("a reload, and a new tab, restore the work with its files", async ({ app, page, context }) => {
  await app.upload({ "mine.csv": prices(900) });
  await app.set("Prior", "120");
  await saved(app);
  const before = await figures(app);
  await page.reload();
  await app.settled();
  expect(await figures(app)).toBe(before);
  await page.close();
  expect(await figures(await new App(await context.newPage()).open())).toBe(before);
});

test("a link opens beside saved work, which can be named, reopened and deleted", async ({ app, page }) => {
  const link = await linkOf(app);
  await app.set("Prior", "120");
  await stored(app, 1);
  await app.set("Name of this workspace", "Mine");
  await app.click("Close");
  await saved(app);
  await app.open(link);
  await expect(prior(app)).toHaveValue("252");
  await app.set("Prior", "130");
  await stored(app, 2);
  await app.click(/^Mine/);
  await expect(prior(app)).toHaveValue("120");
  await stored(app, 2);
  await app.click("Delete all");
  await app.click("Delete");
  await expect(page.locator(".stored li")).toHaveCount(0);
  await page.reload();
  await expect(prior(app)).toHaveValue("252");
});

test("two tabs do not clobber each other", async ({ app, page, context }) => {
  await app.set("Prior", "120");
  await saved(app);
  const other = await new App(await context.newPage()).open();
  await other.set("Prior", "130");
  await saved(other);
  await app.set("Prior", "140");
  await expect(page.getByRole("alert")).toContainText("Another tab");
  await saved(app);
  for (const [tab, value] of [
    [app, "140"],
    [other, "130"],
  ] as const) {
    await tab.page.reload();
    await expect(prior(tab)).toHaveValue(value);
  }
});

test("a tab that only looks around does not get in another's way", async ({ app, context }) => {
  await app.set("Prior", "120");
  await saved(app);
  const other = await new App(await context.newPage()).open();
  await other.tab("Trades");
  await saved(other);
  await app.set("Prior", "140");
  await saved(app);
  await other.tab("Fills");
  await saved(other);
  await stored(app, 1);
  await other.page.reload();
  await expect(prior(other)).toHaveValue("140");
});

const sabotage = {
  blocked: () => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Denied.", "SecurityError");
    };
  },
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full.", "QuotaExceededError");
    };
  },
};

for (const [state, script] of Object.entries(sabotage)) {
  test(`${state} storage gives a notice, and the app goes on`, async ({ app, page }) => {
    await page.addInitScript(script);
    await page.reload();
    await app.settled();
    const before = await figures(app);
    await app.set("Prior", "120");
    await expect(page.getByRole("alert")).toContainText(`storage is ${state}`);
    expect(await figures(app)).not.toBe(before);
  });
}
