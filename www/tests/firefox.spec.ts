import { rmSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import puppeteer, { type KeyInput, type Page } from "puppeteer-core";
import { host } from "./sharing.ts";
import { evenkeel, prices, signedPercent } from "./support.ts";

const profit = (page: Page) => page.evaluate(() => document.querySelector('tr[data-key="net_profit"] td')?.textContent);

async function withControl({ keyboard }: Page, key: KeyInput) {
  await keyboard.down("Control");
  await keyboard.press(key);
  await keyboard.up("Control");
}

test("Firefox loads a file, runs a backtest, stores it, opens a link, and edits and runs a script", async () => {
  test.slow();
  const [site, path] = [await host(), test.info().outputPath("mine.csv")];
  writeFileSync(path, prices(900));
  const expected = signedPercent(
    JSON.parse(evenkeel(["run", "bayes-kelly", path, "--json"])).backtest.metrics.net_profit,
  );
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    defaultViewport: { width: 1440, height: 900 },
  });
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    await page.waitForSelector('main[aria-busy="false"]');
    await (await page.$("input#files"))?.uploadFile(path);
    await expect.poll(() => profit(page)).toBe(expected);
    await page.waitForSelector('[data-saving="saved"]');
    rmSync(path);
    await page.reload();
    await expect.poll(() => profit(page)).toBe(expected);
    await page.click('button[aria-label="Share"]');
    const link = () => page.evaluate(() => document.querySelector<HTMLInputElement>(".link input")?.value ?? "");
    await expect.poll(link).toContain("#v1");
    const url = await link();
    const stranger = await (await browser.createBrowserContext()).newPage();
    await stranger.goto(url);
    await expect.poll(() => profit(stranger)).toBe(expected);
    await stranger.click('button[aria-label="Scripts"]');
    await stranger.waitForSelector(".code >>> .cm-content");
    await stranger.click(".code >>> .cm-content");
    await stranger.keyboard.type("plot(nothing)");
    await stranger.waitForSelector(".code >>> .cm-lintRange-error");
    await withControl(stranger, "a");
    await stranger.keyboard.type("plot(6 * 7, 'Answer')");
    await stranger.keyboard.press("Home");
    await stranger.keyboard.type("indicator('Mine')\n");
    await withControl(stranger, "Enter");
    const legends = () => stranger.$$eval(".legend", (all) => all.map((legend) => legend.textContent).join());
    await expect.poll(legends).toMatch(/Answer ?42/);
    await stranger.screenshot({ path: test.info().outputPath("firefox.png") as `${string}.png` });
  } finally {
    await browser.close();
    site.close();
  }
});
