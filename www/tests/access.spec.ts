import axe from "axe-core";
import { type App, expect, test } from "./support.ts";

async function violations(app: App) {
  await app.page.evaluate(axe.source);
  const { violations } = await app.page.evaluate(() =>
    (globalThis as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] }),
  );
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return grave.map(({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 120)} ${nodes[0]?.any[0]?.message}`);
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const found: string[] = [];
    for (const tab of ["Summary", "Monthly", "Trades", "Risk", "Sweep"]) {
      await app.tab(tab);
      if (tab === "Sweep") await app.click("Run sweep");
      if (tab === "Sweep") await page.getByText("Best:").waitFor();
      found.push(...(await violations(app)));
    }
    for (const button of [
      "Add study",
      "Examples",
      "Share",
      /^Workspaces/,
      "Help and credits",
      "How S&P 500 was read",
      "Export",
    ]) {
      await app.click(button);
      found.push(...(await violations(app)));
      await page.keyboard.press("Escape");
    }
    for (const button of ["Scripts", "Open a script", "Average ribbon", "Run"]) await app.click(button);
    await page.getByRole("textbox", { name: "Script", exact: true }).press("x");
    await page.getByRole("list", { name: "Errors" }).getByRole("button").first().waitFor();
    found.push(...(await violations(app)));
    await app.click("Close the editor");
    for (const example of ["A rule without code", "Drawing on the crash"]) {
      await app.click("Examples");
      await page.locator(".gallery button", { hasText: example }).click();
      await app.settled();
      found.push(...(await violations(app)));
    }
    await page.getByRole("application", { name: "Chart" }).press("]");
    await page.getByLabel("Colour", { exact: true }).waitFor();
    await app.click("Draw");
    found.push(...(await violations(app)));
    await page.keyboard.press("Escape");
    for (const study of ["portfolio", "option", "macro-conditions"]) await app.addStudy(study);
    expect([...new Set([...found, ...(await violations(app))])]).toEqual([]);
  });
}

test("Tab reaches every part of the page, and shows where it is", async ({ app: _, page }) => {
  const reached: string[] = [];
  for (let presses = 0; presses < 120 && !reached.includes("Summary"); presses++) {
    await page.keyboard.press("Tab");
    const [name, isMarked] = await page.evaluate(() => {
      const element = document.activeElement ?? document.body;
      const marks = [element, element.parentElement].map((each) => each && getComputedStyle(each).outlineStyle);
      return [
        element.getAttribute("aria-label") ?? element.textContent ?? "",
        element === document.body || marks.some((style) => style !== "none"),
      ] as const;
    });
    expect(isMarked, name).toBe(true);
    reached.push(name);
  }
  expect(reached).toEqual(
    expect.arrayContaining(["Open files", "Examples", "Share", "Prior", "Log", "Chart", "Summary"]),
  );
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Keyboard shortcuts");
});
