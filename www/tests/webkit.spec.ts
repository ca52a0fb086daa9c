import { rmSync, writeFileSync } from "node:fs";
import { host } from "./sharing.ts";
import { evenkeel, expect, PAGE, prices, signedPercent } from "./support.ts";
import { withWebKit as test } from "./webdriver.ts";

for (const from of ["a file", "a host"]) {
  test(`WebKit, from ${from} in a private window, runs, stores, sweeps and shares the user's file`, async ({
    webKit,
  }) => {
    test.slow();
    const [site, path] = [await host(), test.info().outputPath("mine.csv")];
    const url = from === "a file" ? PAGE : site.url;
    writeFileSync(path, prices(900));
    const { metrics } = JSON.parse(evenkeel(["run", "bayes-kelly", path, "--json"])).backtest;
    const showsTheBacktest = () =>
      expect
        .poll(() => webKit.text('tr[data-key="net_profit"] td'), { timeout: 60_000 })
        .toBe(signedPercent(metrics.net_profit));
    const link = () => webKit.evaluate(() => document.querySelector<HTMLInputElement>(".link input")?.value ?? "");
    try {
      await webKit.goto(url);
      await webKit.waitFor('main[aria-busy="false"]');
      await webKit.upload("input#files", path);
      await showsTheBacktest();
      await webKit.waitFor('[data-saving="saved"]');
      rmSync(path);
      await webKit.goto("about:blank");
      await webKit.goto(url);
      await showsTheBacktest();

      await webKit.click('button[aria-label="Share"]');
      await expect.poll(link).toContain("#v1");
      const shared = await link();
      await webKit.goto("about:blank");
      await webKit.goto(shared);
      await showsTheBacktest();

      await webKit.evaluate(() =>
        [...document.querySelectorAll<HTMLElement>('[role="tab"]')].find((tab) => tab.textContent === "Sweep")?.click(),
      );
      await webKit.click(".sweep-form .primary");
      await expect.poll(() => webKit.text(".sweep-status"), { timeout: 60_000 }).toContain("Best");

      await webKit.click('button[aria-label="Scripts"]');
      const code = () => webKit.evaluate(() => document.querySelector(".code")?.shadowRoot?.textContent ?? "");
      await expect.poll(code).toContain("indicator");
      await webKit.click(".script-head .primary");
      await expect.poll(() => webKit.text(".script-foot")).toMatch(/On the chart.*Saved/s);
      expect(await webKit.text('[role="alert"]')).toBeNull();
    } finally {
      site.close();
    }
  });
}
