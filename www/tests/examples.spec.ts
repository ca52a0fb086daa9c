import { expect, test } from "./support.ts";

test("every example opens without an error", async ({ app, page }) => {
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
    await expect(page.getByRole("tabpanel").locator("td").first(), name).toBeAttached();
    if (name.includes("sweep")) await expect(page.locator(".sweep-status")).toContainText("Best: Fast 12, Slow 70");
    await expect(page.getByRole("alert"), name).toHaveCount(0);
    pictures.add(await app.picture());
  }
  expect(pictures.size).toBe(names.length);
});
