// What released versions stored must open, whole. The fixtures are never edited.
import { readFileSync } from "node:fs";
import { downloaded } from "./sharing.ts";
import { type App, expect, PAGE, test } from "./support.ts";

const fixture = (name: string) => readFileSync(new URL(`../../tests/fixtures/${name}`, import.meta.url), "utf8");
const csv = fixture("v1/made-up.csv");

type Stored = { workspace: { id: string; document: string }; scripts: { id: string }[] };

async function restore(app: App, stored: Stored) {
  const write = async ([{ workspace, scripts }, csv]: [Stored, string]) => {
    await new Promise((done) => Object.assign(indexedDB.deleteDatabase("evenkeel"), { onsuccess: done }));
    const request = indexedDB.open("evenkeel", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("workspaces", { keyPath: "id" }).put(workspace);
      const files = request.result.createObjectStore("files");
      files.put(new Blob([csv]), [workspace.id, JSON.parse(workspace.document).chart.data]);
      for (const script of scripts) files.put(script, ["scripts", script.id]);
    };
    await new Promise((done) => Object.assign(request, { onsuccess: done }));
  };
  await app.page.evaluate(write, [stored, csv] as [Stored, string]);
  await app.page.reload();
}

test.describe("what version 1 stored", () => {
  const isWhole = async (app: App) => {
    await expect(app.figure("net_profit")).toHaveText("+22.91%");
    await expect(app.legend).toContainText(/made-up.*SMA cross 5, 15/);
    await expect(app.page.locator(".side")).toContainText(/VIX.*RSI 9/);
  };

  test("opens as a link", async ({ app }) => isWhole(await app.open(`${PAGE}#${fixture("v1/link.txt")}`)));

  test("opens as a link without data", async ({ app, page }) => {
    await app.open(`${PAGE}#${fixture("v1/link-without-data.txt")}`);
    await expect(page.locator(".side")).toContainText("Needed");
    await app.upload({ "made-up.csv": csv });
    await isWhole(app);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });

  test("opens as a file", async ({ app }) => {
    await app.upload({ "workspace.json": fixture("v1/workspace.json") });
    await isWhole(app);
  });

  test("opens from a saved page, whose own program is not run", async ({ app }) => {
    const holder = `<script type="application/json" id="workspace">${fixture("v1/workspace.json")}</script>`;
    await app.upload({ "saved.html": `<!doctype html><body>${holder}<script>throw new Error("Ran")</script></body>` });
    await isWhole(app);
  });

  test("opens from the browser's storage", async ({ app }) => {
    await restore(app, { workspace: JSON.parse(fixture("v1/storage.json")), scripts: [] });
    await isWhole(app);
  });
});

test.describe("what version 2 stored", () => {
  const isWhole = async (app: App) => {
    await expect(app.figure("net_profit")).toHaveText("+16.55%");
    await expect(app.legend).toContainText(/made-up.*Midline.*Middle 121.10.*My rule/);
    const written = JSON.parse(String((await downloaded(app, "Share", "Save the workspace only")).bytes));
    const { scripts, drawings, studies } = JSON.parse(fixture("v2/workspace.json"));
    expect(written).toMatchObject({ scripts, drawings, studies });
  };

  test("opens as a link", async ({ app }) => isWhole(await app.open(`${PAGE}#${fixture("v2/link.txt")}`)));

  test("opens as a file", async ({ app }) => {
    await app.upload({ "workspace.json": fixture("v2/workspace.json") });
    await isWhole(app);
  });

  test("opens from the browser's storage, with the user's scripts", async ({ app, page }) => {
    await restore(app, JSON.parse(fixture("v2/storage.json")));
    await isWhole(app);
    await app.click("Add study");
    await expect(page.getByRole("dialog")).toContainText(/Your scripts.*tools/s);
  });
});
