import { readFileSync } from "node:fs";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser } from "@playwright/test";
import { BUILT } from "./browser.ts";
import { App, expect, test, watch } from "./support.ts";

/** Opens `url` in a profile that has never seen Evenkeel. */
export async function stranger(browser: Browser, url: string, visit: (app: App) => Promise<void>, offline = false) {
  const context = await browser.newContext({ offline });
  const faults = watch(context);
  await visit(await new App(await context.newPage()).open(url));
  await context.close();
  expect(faults).toEqual([]);
}

export async function linkOf(app: App, withData?: boolean) {
  await app.click("Share");
  const field = app.page.getByRole("textbox", { name: "Link" });
  await expect(field).toHaveValue(/#v1/);
  if (withData !== undefined) await app.page.getByLabel("Put my data in the link").setChecked(withData);
  if (withData !== undefined)
    await expect(app.page.getByRole("dialog")).toContainText(withData ? "It contains all" : "contains no data");
  const link = await field.inputValue();
  await app.click("Close");
  return link;
}

/** Presses the buttons, and gives the path and bytes of what the last one downloads. */
export async function downloaded(app: App, ...buttons: string[]) {
  const arrives = app.page.waitForEvent("download");
  for (const button of buttons) await app.click(button);
  const download = await arrives;
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  await app.page.keyboard.press("Escape");
  return { path, bytes: readFileSync(path) };
}

export const figures = (app: App) => app.page.getByRole("tabpanel").innerText();

export const saved = (app: App) => expect(app.page.locator("[data-saving]")).toHaveAttribute("data-saving", "saved");

export const built = (name: string) => readFileSync(new URL(name, BUILT), "utf8");

/** Serves the built page under a sub-path, as a plain static host would, except where `intercept` gives something. */
export async function host() {
  const asked: string[] = [];
  const intercept = (_path: string, _response: ServerResponse): unknown => false;
  const site = { url: "", asked, intercept, edit: (text: string) => text, close: () => {} };
  const server = createServer(({ url = "" }, response) => {
    asked.push(url);
    if (site.intercept(url, response)) return;
    const name = url.replace("/some/where/", "") || "index.html";
    const type = {
      "index.html": "text/html",
      "service-worker.js": "text/javascript",
      "manifest.webmanifest": "application/manifest+json",
    }[name];
    if (!type) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": type }).end(site.edit(built(name)));
  });
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  site.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`;
  site.close = () => server.close().closeAllConnections();
  return site;
}
