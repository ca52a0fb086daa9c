// Times the first screen. AGAINST may name another build's index.html, which is then timed by turns with this one.

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, test } from "@playwright/test";
import { ROOT } from "./data.ts";
import { median, repeated } from "./stage.ts";

const ROUNDS = 21;

declare global {
  var firstScreen: Promise<number>;
}

/** From the navigation until the first result is painted, in milliseconds, in a new profile. */
async function firstScreenOf(browser: Browser, file: string): Promise<number> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  try {
    const page = await context.newPage();
    await page.addInitScript(() => {
      globalThis.firstScreen = new Promise((done) =>
        new MutationObserver(() => document.querySelector("main[aria-busy=false]") && done(performance.now())).observe(
          document,
          { subtree: true, attributeFilter: ["aria-busy"] },
        ),
      );
    });
    // The browser is still busy with the new tab.
    await page.waitForTimeout(500);
    await page.goto(pathToFileURL(file).href, { waitUntil: "commit" });
    return await page.evaluate(() => globalThis.firstScreen);
  } finally {
    await context.close();
  }
}

test("the first screen", async ({ browser }) => {
  const files = ["dist/index.html", process.env.AGAINST].filter((file) => file !== undefined);
  const times = files.map((): number[] => []);
  await repeated(ROUNDS, async (round) => {
    const turns = [...files.entries()];
    for (const [place, file] of round % 2 ? turns.reverse() : turns)
      times[place]?.push(await firstScreenOf(browser, resolve(ROOT, file)));
  });
  for (const [place, file] of files.entries())
    console.log(`The first screen of ${file}: ${median(times[place] ?? []).toFixed(0)} ms`);
});
