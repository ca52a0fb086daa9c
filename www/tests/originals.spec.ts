// A file on disk may change or go once it is open.

import { rmSync, utimesSync, writeFileSync } from "node:fs";
import { downloaded, figures, linkOf, saved, stranger } from "./sharing.ts";
import { type App, expect, PAGE, prices, test } from "./support.ts";

const three = { "AA.csv": prices(400, 1), "BB.csv": prices(400, 2), "CC.csv": prices(400, 3) };
const onDisk = (name: string) => test.info().outputPath(name);

async function openFromDisk(app: App, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) writeFileSync(onDisk(name), text);
  await app.page.getByLabel("Open files").setInputFiles(Object.keys(files).map(onDisk));
  await expect(app.page.locator(".file")).toContainText(Object.keys(files));
  await app.settled();
  await saved(app);
}

async function startSweep(app: App) {
  await app.tab("Sweep");
  await app.choose("Second setting", "No second setting");
  await app.click("Run sweep");
}

async function sweptPortfolio(app: App) {
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("portfolio");
  await startSweep(app);
  await expect(app.page.locator(".sweep-status")).toContainText("Best");
  return app.page.locator(".readout").innerText();
}

test("a sweep has all of a portfolio's files, though one was saved again", async ({ app, browser }) => {
  await openFromDisk(app, three);
  utimesSync(onDisk("BB.csv"), 1e9, 1e9);
  const mine = await sweptPortfolio(app);
  await stranger(browser, PAGE, async (other) => {
    await other.upload(three);
    expect(mine).toBe(await sweptPortfolio(other));
  });
});

test("a sweep stops when one of its workers cannot read a file", async ({ app, page }) => {
  await app.upload(three);
  await app.click("Remove Bayesian Kelly");
  await app.addStudy("portfolio");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: { args: unknown[] }) {
      if (message.args[1] === "BB.csv") message.args[2] = new Blob([]);
      post.call(this, message);
    };
  });
  await startSweep(app);
  await expect(page.getByRole("alert")).toContainText("BB.csv: ");
  await expect(page.locator(".sweep-status")).toHaveCount(0);
});

const moves: Record<string, (app: App) => Promise<void>> = {
  "a sweep": async (app) => {
    await startSweep(app);
    await expect(app.page.locator(".sweep-status")).toContainText("Best");
    await app.tab("Summary");
  },
  "closing it and Undo": async (app) => {
    await app.click("Close mine.csv");
    await saved(app);
    await app.click("Undo");
  },
  Duplicate: async (app) => {
    await app.click(/^Workspaces/);
    await app.click("Duplicate");
    await expect(app.page.locator(".stored li")).toHaveCount(2);
  },
  "a reload of a private window": async () => {},
};

for (const [name, move] of Object.entries(moves)) {
  test(`a file that was deleted from the disk outlasts ${name}`, async ({ app, page }) => {
    await openFromDisk(app, { "mine.csv": prices(600) });
    const before = await figures(app);
    rmSync(onDisk("mine.csv"));
    await move(app);
    await saved(app);
    await page.reload();
    await app.settled();
    expect(await figures(app)).toBe(before);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a stored file that cannot be read is asked for, and stored again", async ({ app, page }) => {
  await openFromDisk(app, { "mine.csv": prices(600) });
  const before = await figures(app);
  // What is stored becomes a mere reference, as earlier releases left it in a private window.
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement("input"), { type: "file", id: "raw" })),
  );
  await page.locator("#raw").setInputFiles(onDisk("mine.csv"));
  await page.locator("#raw").evaluate(async ({ files }: HTMLInputElement) => {
    const request = indexedDB.open("evenkeel");
    await new Promise((onsuccess) => Object.assign(request, { onsuccess }));
    const transaction = request.result.transaction("files", "readwrite");
    const cursor = transaction.objectStore("files").openCursor();
    cursor.onsuccess = () => cursor.result?.update(files?.[0]);
    await new Promise((oncomplete) => Object.assign(transaction, { oncomplete }));
  });
  rmSync(onDisk("mine.csv"));
  await page.reload();
  await expect(page.locator(".file")).toContainText("Needed");
  await app.upload({ "mine.csv": prices(600) });
  await saved(app);
  await page.reload();
  await app.settled();
  expect(await figures(app)).toBe(before);
});

test.describe("Share does not claim the data of a file", () => {
  const contentOf = async (app: App) =>
    JSON.parse((await downloaded(app, "Save the workspace only")).bytes.toString()).data[0].content;

  test("that a link only named", async ({ app, browser }) => {
    await app.upload({ "mine.csv": prices(600) });
    await stranger(browser, await linkOf(app, false), async (other) => {
      await other.click("Share");
      const dialog = other.page.getByRole("dialog");
      await expect(dialog).toContainText("It contains no data");
      await expect(dialog).toContainText("The data of mine.csv is left out");
      await expect(dialog).not.toContainText("all the data");
    });
  });

  test("whose reading was cancelled, until it is read", async ({ app, page }) => {
    await app.upload({ "mine.csv": prices(600) });
    await saved(app);
    await app.click("Share");
    const content = await contentOf(app);
    // The first read gets halfway, and no further.
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message: { method: string }) {
        if (message.method !== "openFile") return post.call(this, message);
        Worker.prototype.postMessage = post;
        this.dispatchEvent(new MessageEvent("message", { data: { progress: 0.5 } }));
      };
    });
    await page.reload();
    await app.click("Cancel");
    await app.click("Share");
    await expect(page.getByRole("dialog")).toContainText("The data of mine.csv is left out");
    await expect(page.getByRole("dialog")).not.toContainText("all the data");
    await app.click("Read it now");
    await expect(page.getByRole("dialog")).toContainText("Both contain all the data of mine.csv");
    expect(await contentOf(app)).toBe(content);
  });
});

test.describe("a large file", () => {
  const padding = "x".repeat(15_000);
  const large = prices(600).replace("\n", ",Remark\n").replace(/\d$/gm, `$&,${padding}`);

  test("is copied once it is on the chart", async ({ app, page }) => {
    await openFromDisk(app, { "large.csv": large });
    const before = await figures(app);
    rmSync(onDisk("large.csv"));
    await page.reload();
    await app.settled();
    expect(await figures(app)).toBe(before);
  });

  test("that goes before then is not called saved, and can still be shared", async ({ app, page }) => {
    // The worker can read it, and after that the page cannot.
    await page.evaluate(() => {
      const gone = () => Promise.reject(new DOMException("Gone.", "NotReadableError"));
      ReadableStreamBYOBReader.prototype.read = gone;
      Blob.prototype.arrayBuffer = gone;
    });
    writeFileSync(onDisk("large.csv"), large);
    await page.getByLabel("Open files").setInputFiles(onDisk("large.csv"));
    await expect(page.getByRole("alert")).toContainText("not being saved: large.csv changed before it could be copied");
    expect((await downloaded(app, "Share", "Save the workspace only")).bytes.toString()).toContain('"content"');
  });
});
