// The offline copy, on hosts that do more than serve files.

import type { ServerResponse } from "node:http";
import { test as base, expect, type Page } from "@playwright/test";
import { built, host } from "./sharing.ts";

type Site = Awaited<ReturnType<typeof host>>;

const test = base.extend<{ site: Site }>({
  site: async ({ page }, use) => {
    const site = await host();
    await page.goto(site.url);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    await use(site);
    site.close();
  },
});

const show = (response: ServerResponse, status: number, title: string) =>
  response.writeHead(status, { "content-type": "text/html" }).end(`<title>${title}</title><p>${title}`);
const redirect = (response: ServerResponse, location: string) => response.writeHead(302, { location }).end();

/** A busy machine can take so long over one load that the copy stands in. */
const loads = (page: Page, url: string, title: string) =>
  expect(async () => {
    await page.goto(url);
    expect(await page.title()).toBe(title);
  }).toPass({ timeout: 20_000 });

const gates: Record<string, (path: string, response: ServerResponse, elsewhere: string) => unknown> = {
  "redirects to its own sign-in": (path, response) =>
    path === "/in" ? show(response, 200, "Gate") : redirect(response, "/in"),
  "redirects to another site": (_, response, elsewhere) => redirect(response, elsewhere),
  "puts its sign-in in the page's place": (_, response) => show(response, 200, "Gate"),
  "answers 410": (_, response) => show(response, 410, "Gate"),
};

for (const [what, gate] of Object.entries(gates)) {
  test(`when the host ${what}, that shows, and Evenkeel still opens offline`, async ({ page, site }) => {
    const other = await host();
    other.intercept = (_, response) => show(response, 200, "Gate");
    site.intercept = (path, response) => gate(path, response, other.url);
    await loads(page, site.url, "Gate");
    other.close();
    site.close();
    await page.goto(site.url);
    await expect(page).toHaveTitle("Evenkeel");
  });
}

test("the copy stands in for a host that fails or is silent", async ({ page, site }) => {
  for (const intercept of [(_: string, response: ServerResponse) => show(response, 503, "Down"), () => true]) {
    site.intercept = intercept;
    await page.goto(site.url);
    await expect(page).toHaveTitle("Evenkeel");
  }
});

test("a host may redirect index.html to its folder", async ({ page, site }) => {
  site.intercept = (path, response) => path.endsWith("index.html") && redirect(response, site.url);
  site.edit = (text) => text.replace("<title>Evenkeel", "<title>Newer");
  await loads(page, `${site.url}index.html`, "Newer");
});

test("a new build shows at once, though it arrives slowly", async ({ page, site }) => {
  const newer = built("index.html").replace("<title>Evenkeel", "<title>Newer");
  const trickle = async (response: ServerResponse) => {
    response.writeHead(200, { "content-type": "text/html" });
    const step = Math.ceil(newer.length / 40);
    for (let from = 0; from < newer.length; from += step) {
      response.write(newer.slice(from, from + step));
      await new Promise((done) => setTimeout(done, 100));
    }
    response.end();
  };
  site.intercept = (path, response) => !path.endsWith(".js") && trickle(response);
  await page.goto(site.url);
  await expect(page).toHaveTitle("Newer");
});
