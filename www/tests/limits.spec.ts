// What is saved or shared opens again.

import { crc32, deflateRawSync } from "node:zlib";
import { downloaded, saved, stranger } from "./sharing.ts";
import { type App, closes, expect, PAGE, test } from "./support.ts";

const withStudies = (count: number) =>
  JSON.stringify({
    evenkeel: 1,
    data: [{ id: "vix", name: "VIX", sample: "vix" }],
    chart: { data: "vix" },
    studies: Array.from({ length: count }, (_, key) => ({
      key: String(key),
      id: key ? "obv" : "rsi",
      hidden: key > 0,
    })),
  });

/** Written by the manual's account of the format, since the page writes no link past a limit. */
function linkTo(document: string) {
  const head = Buffer.alloc(8);
  head.writeUInt32LE(Buffer.byteLength(document));
  head.writeUInt32LE(crc32(document), 4);
  const payload = Buffer.concat([head, deflateRawSync(document)]).toString("base64url");
  return `${PAGE}#v1.${payload.length}.${payload}e`;
}

async function openFromStorage(app: App, document: string) {
  await app.page.evaluate(async (document) => {
    const request = indexedDB.open("evenkeel");
    await new Promise((onsuccess) => Object.assign(request, { onsuccess }));
    const transaction = request.result.transaction("workspaces", "readwrite");
    transaction.objectStore("workspaces").put({ id: "a", revision: 1, title: "Large", savedAt: 0, document });
    await new Promise((oncomplete) => Object.assign(transaction, { oncomplete }));
  }, document);
  await app.page.reload();
  await app.settled();
}

test("a 41st study is refused, and the 40 open again", async ({ app, page }) => {
  await app.upload({ "many.json": withStudies(39) });
  await app.addStudy("atr");
  await app.addStudy("macd");
  await expect(page.locator(".notice")).toContainText("not made. A workspace may hold 40 studies at most");
  await saved(app);
  await page.reload();
  await expect(page.locator(".study")).toHaveCount(40);
});

test("files are opened until there are 200, and those open again", async ({ app, page }) => {
  test.slow();
  await app.click("Remove Bayesian Kelly");
  await app.upload(
    Object.fromEntries(Array.from({ length: 202 }, (_, place) => [`${place + 1}.csv`, closes([1, 2, 3])])),
  );
  await expect(page.locator(".notice.error")).toContainText("201.csv and 1 more were not opened");
  await app.click("Samples");
  await app.click("VIX");
  await expect(page.locator(".notice.error").last()).toContainText("200 files at most, not 201");
  await saved(app);
  await page.reload();
  await app.settled();
  await expect(page.locator(".file")).toHaveCount(200);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

const ways: Record<string, (app: App, document: string) => Promise<unknown>> = {
  "stored workspace": openFromStorage,
  link: (app, document) => app.open(linkTo(document)),
  file: (app, document) => app.upload({ "many.json": document }),
};

for (const [way, open] of Object.entries(ways)) {
  test(`a ${way} with 42 studies opens, and is shared only once it is mended`, async ({ app, page, browser }) => {
    const removeOne = () => page.locator('.study [aria-label^="Remove"]').nth(1).click();
    await open(app, withStudies(42));
    await expect(page.locator(".chart-problem")).toContainText("40 studies at most, not 42");
    await removeOne();
    await saved(app);
    await page.reload();
    await app.click("Share");
    await expect(page.getByRole("dialog")).toContainText("40 studies at most, not 41");
    await expect(page.getByRole("dialog").getByRole("button")).toHaveCount(1);
    await app.click("Close");
    await removeOne();
    await expect(page.locator(".chart-problem")).toHaveCount(0);
    const { bytes } = await downloaded(app, "Share", "Save the workspace only");
    await stranger(browser, PAGE, async (other) => {
      await other.upload({ "mended.json": bytes });
      await expect(other.page.locator(".study")).toHaveCount(40);
      await expect(other.legend).toContainText("VIX");
    });
  });
}

test("a stored workspace with 201 files opens, and runs once one is closed", async ({ app, page }) => {
  const document = JSON.parse(withStudies(1));
  document.data.push(...Array.from({ length: 200 }, (_, id) => ({ id: String(id), name: `${id}.csv` })));
  await openFromStorage(app, JSON.stringify(document));
  await expect(page.locator(".chart-problem")).toContainText("200 files at most, not 201");
  await app.click("Close 0.csv");
  await expect(app.legend).toContainText("VIX");
});

test("a name that ends in half an emoji is saved", async ({ app, page }) => {
  await app.click(/^Workspaces/);
  await page.getByLabel("Name of this workspace").evaluate((field: HTMLInputElement) => {
    field.value = "Up 📈".slice(0, -1);
    field.dispatchEvent(new Event("input"));
  });
  await saved(app);
  await page.reload();
  await expect(page.locator(".workspace .title")).toHaveText("Up \ufffd");
});

test("no link is offered that is too long for Firefox", async ({ app, page }) => {
  // Each value takes its full eight bytes, which makes some 1,200,000 characters.
  const rows = Array.from({ length: 12_000 }, (_, row) => {
    const values = Array.from({ length: 10 }, (_, column) => 2 + Math.sin(row * 10 + column));
    return [new Date(Date.UTC(2020, 0, 1, 0, row)).toISOString(), ...values].join();
  });
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "wide.csv": `Time,A,B,C,D,E,F,G,H,I,J\n${rows.join("\n")}` });
  await app.click("Share");
  await expect(page.getByRole("dialog")).toContainText("Put my data in the link (too large for a link)");
});
