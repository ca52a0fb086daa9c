import { expect, prices, test } from "./support.ts";

test("every example opens without an error", async ({ app, page }) => {
  test.slow();
  await app.click("Examples");
  const names = await page.locator(".gallery strong").allInnerTexts();
  await app.click("Close");
  expect(names.length).toBeGreaterThanOrEqual(10);
  const pictures = new Set();
  for (const name of names) {
    await app.click("Examples");
    await page.locator(".gallery button", { hasText: name }).click();
    await app.settled();
    await expect(page.getByRole("button", { name: "Workspaces" })).toContainText(name);
    if (!name.startsWith("Drawing"))
      await expect(page.getByRole("tabpanel").locator("td").first(), name).toBeAttached();
    if (name.includes("sweep")) await expect(page.locator(".sweep-status")).toContainText("Best: Fast 12, Slow 70");
    await expect(page.getByRole("alert"), name).toHaveCount(0);
    pictures.add(await app.picture());
  }
  expect(pictures.size).toBe(names.length);
});

test("the first screen offers files, scripts and rules, until it holds something of the user's", async ({
  app,
  page,
}) => {
  const offers = page.getByRole("region", { name: "Make it yours" });
  await offers.getByRole("button", { name: /^Paste a Pine script/ }).click();
  await expect(page.getByRole("textbox", { name: "Script", exact: true })).toBeVisible();
  await expect(page.locator(".study")).toHaveCount(0);
  await app.click("Close the editor");
  const picking = page.waitForEvent("filechooser");
  await offers.getByRole("button", { name: /^Open your own prices/ }).click();
  await (await picking).setFiles([]);
  await offers.getByRole("button", { name: /^Click a rule together/ }).click();
  await expect(page.getByRole("region", { name: "Rule builder" })).toBeVisible();
  await app.upload({ "mine.csv": prices(300) });
  await expect(offers).toHaveCount(0);
});

test("the page carries the licences of what it bundles", async ({ app, page }) => {
  await app.click("Help and credits");
  await page.getByRole("dialog").locator("summary", { hasText: "Licences" }).click();
  for (const name of ["plotters", "preact", "@codemirror/view", "Permission is hereby granted"])
    await expect(page.getByRole("dialog")).toContainText(name);
});
