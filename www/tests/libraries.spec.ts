import { card, code, errors, latest, panel, paste, pine, withOwnData, write } from "./scripting.ts";
import { linkOf, saved, stranger } from "./sharing.ts";
import { type App, expect, test } from "./support.ts";

const library = (title: string, ...lines: string[]) => pine(title, ...lines).replace("indicator", "library");

const INNER = library("Inner", "export scale(float x) => x * 2", 'plot(close, "Demo")');
const OUTER = library("Outer", "import me/Inner/1", "export more(float x) => Inner.scale(x) + 1");
const USER = pine(
  "User",
  "import me/Outer/3 as tools",
  'by = input.int(0, "Plus")',
  'plot(tools.more(close) + by, "More")',
);

async function openScript(app: App, name: string) {
  await app.click("Open a script");
  await panel(app).getByRole("button", { name, exact: true }).click();
}

async function withLibraries(app: App) {
  await withOwnData(app);
  for (const text of [INNER, OUTER]) {
    await paste(app, text);
    await app.settled();
  }
  await expect(app.page.getByText("“Outer” is among your scripts")).toBeVisible();
  await expect(app.page.locator(".study")).toHaveCount(0);
}

test("a script names the libraries that it lacks, runs once they are pasted, and takes them along", async ({
  app,
  page,
  browser,
}) => {
  await withOwnData(app);
  await paste(app, USER);
  await expect(card(app, "User").getByRole("status")).toContainText("This script needs the library “Outer”.");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await paste(app, OUTER);
  await expect(card(app, "User").getByRole("status")).toContainText("This script needs the library “Inner”.");
  await paste(app, INNER);
  await expect.poll(latest(app, "More")).toBe(321);
  await expect(page.locator(".study")).toHaveCount(1);
  await app.set("Plus", "4");

  await saved(app);
  await page.reload();
  await expect.poll(latest(app, "More")).toBe(325);
  await stranger(browser, await linkOf(app, true), async (other) => {
    await expect.poll(latest(other, "More")).toBe(325);
    await other.click("Edit User");
    await write(other, USER.replace("+ by", "- by"));
    await expect.poll(latest(other, "More")).toBe(317);
  });

  await app.click("Remove User");
  await app.click("Share");
  await expect(page.getByRole("dialog")).not.toContainText("whole text");
});

test("running an edited library updates its users, unless it is broken", async ({ app }) => {
  await withLibraries(app);
  await paste(app, USER);
  await expect.poll(latest(app, "More")).toBe(321);
  await app.set("Plus", "4");
  await app.click("Edit User");
  await openScript(app, "Inner");
  await expect(panel(app)).toContainText("A library, imported here");
  await write(app, INNER.replace("x * 2", "x * 3"));
  await expect.poll(latest(app, "More")).toBe(485);

  await write(app, INNER.replace("x * 2", "x * nothing"));
  await expect(errors(app)).toContainText("nothing");
  expect(await latest(app, "More")()).toBe(485);

  await paste(app, INNER.replace("x * 2", "x * 4"));
  await expect.poll(latest(app, "More")).toBe(645);
  await expect(app.page.locator(".study")).toHaveCount(1);
});

test("the editor finds the user's libraries, and an edit that lacked one runs when it comes", async ({ app, page }) => {
  await withLibraries(app);
  await paste(app, USER);
  await app.click("Edit User");
  await write(app, USER.replace("by =", "import me/Late/1\nby =").replace("+ by", "+ Late.seven()"));
  await expect(errors(app)).toContainText(/needs the library Late.*paste it into this page/);
  await expect(errors(app)).not.toContainText(/Outer|--library/);
  expect(await latest(app, "More")()).toBe(321);

  await paste(app, library("Late", "export seven() => 7"));
  await expect.poll(latest(app, "More")).toBe(328);
  await expect(code(app)).toContainText("Late.seven()");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});
