import { pathToFileURL } from "node:url";
import { downloaded, figures, host, linkOf, saved, stranger } from "./sharing.ts";
import { closes, evenkeel, expect, PAGE, prices, signedPercent, test } from "./support.ts";

test("a link to a sample is short, and gives a stranger the same figures and view", async ({ app, browser }) => {
  await app.set("Prior", "200");
  await app.click("5Y");
  const [link, mine] = [await linkOf(app), await figures(app)];
  expect(link.length - PAGE.length).toBeLessThan(400);
  await stranger(browser, link, async (other) => {
    expect(await figures(other)).toBe(mine);
    expect(await other.closeAt(0.3)).toBe(await app.closeAt(0.3));
  });
});

test("a link carries the user's data without loss, and says so", async ({ app, browser }) => {
  await app.upload({ "mine.csv": prices(900) });
  const [link, mine] = [await linkOf(app, true), await figures(app)];
  await stranger(browser, link, async (other) => {
    expect(await figures(other)).toBe(mine);
    await expect(other.page.getByRole("status").last()).toContainText("This link contains data");
    await other.click("Log");
    await saved(other);
    await other.page.reload();
    await other.settled();
    expect([other.page.url(), await figures(other)]).toEqual([PAGE, mine]);
  });
});

test("twenty years of closes in cents take under 16,000 characters", async ({ app }) => {
  const rows = prices(5220).trim().split("\n").slice(1);
  await app.upload({ "long.csv": closes(rows.map((row) => row.split(",")[4] ?? "")) });
  expect((await linkOf(app, true)).length).toBeLessThan(16_000);
});

test("a link without data asks for the file, and warns if it differs", async ({ app, browser }) => {
  await app.upload({ "mine.csv": prices(900) });
  const [link, mine] = [await linkOf(app, false), await figures(app)];
  await stranger(browser, link, async (other) => {
    await expect(other.page.locator(".file")).toContainText("Needed");
    await other.page
      .getByLabel("Open mine.csv")
      .setInputFiles({ name: "renamed.csv", mimeType: "text/csv", buffer: Buffer.from(prices(900)) });
    await expect.poll(() => figures(other)).toBe(mine);
    await expect(other.page.getByRole("alert")).toHaveCount(0);
  });
  await stranger(browser, link, async (other) => {
    await other.upload({ "mine.csv": prices(900, 2) });
    await expect(other.page.getByRole("alert")).toContainText("mine.csv differs");
  });
});

test("a saved page works from a file without a network, and the workspace on the command line", async ({
  app,
  page,
  browser,
}) => {
  await app.upload({ "mine.csv": prices(900) });
  await app.click("Share");
  await expect(page.locator(".way h3")).toHaveText(["File", "Link"]);
  const [{ path }, mine] = [await downloaded(app, "Save as a page"), await figures(app)];
  const visit = async (other: typeof app) => {
    expect(await figures(other)).toBe(mine);
    await other.set("Prior", "100");
    expect(await figures(other)).not.toBe(mine);
  };
  await stranger(browser, pathToFileURL(path).href, visit, true);
  const workspace = await downloaded(app, "Share", "Save the workspace only");
  const { backtest, settings } = JSON.parse(evenkeel(["run", workspace.path, "--json"]));
  await expect(app.figure("net_profit")).toHaveText(signedPercent(backtest.metrics.net_profit));
  const document = JSON.parse(workspace.bytes.toString());
  expect({ ...document.settings, ...document.studies[0].settings }).toEqual(settings);
  await stranger(browser, PAGE, async (other) => {
    await other.upload({ "sent.json": workspace.bytes });
    await visit(other);
  });
});

test("bad links and workspaces are explained, and harm nothing", async ({ app, page }) => {
  await app.upload({ "mine.csv": prices(600) });
  await saved(app);
  const [link, mine] = [await linkOf(app, true), await figures(app)];
  const middle = link.length - 500;
  const faults = {
    "cut short": link.slice(0, middle),
    damaged: `${link.slice(0, middle)}AAAA${link.slice(middle + 4)}`,
    "newer version": link.replace("#v1", "#v2"),
    "too large": `${PAGE}#v1.12.____________`,
  };
  for (const [words, url] of Object.entries(faults)) {
    await page.goto("about:blank");
    await app.open(url);
    await expect(page.getByRole("alert")).toContainText(words);
    expect(await figures(app)).toBe(mine);
  }
  const studies = Array.from({ length: 41 }, (_, key) => ({ key: String(key), id: "rsi" }));
  await app.upload({ "many.json": JSON.stringify({ evenkeel: 1, studies }) });
  await expect(page.getByRole("alert").last()).toContainText("40 studies");
  await app.upload({
    "long.json": JSON.stringify({ evenkeel: 1, studies: [{ key: "a", id: "rsi", settings: { length: 1e9 } }] }),
  });
  await expect(page.locator(".side")).toContainText("100000");
});

test("names stay text in the page, the saved page, SVG and CSV", async ({ app, page, browser }) => {
  const [markup, closing] = ["<img src=x onerror=alert(1)>", "</script><!--<script>"];
  page.on("dialog", () => test.fail());
  const column = (name: string, seed: number) =>
    closes(
      prices(400, seed)
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => row.split(",")[4] ?? ""),
      name,
    );
  await app.click("Remove Bayesian Kelly");
  await app.upload({ [`${markup}.csv`]: column(markup, 1), "b.csv": column("=1+1", 2) });
  await app.addStudy("portfolio");
  await app.click(/^Workspaces/);
  await app.set("Name of this workspace", closing);
  await app.click("Close");
  const svg = (await downloaded(app, "Export", "Chart as SVG")).bytes.toString();
  expect(svg).toContain("&lt;img");
  expect(svg).not.toContain("<img");
  const csv = (await downloaded(app, "Export", "Fills as CSV")).bytes.toString();
  expect(csv).toContain("'=1+1");
  expect(csv).not.toMatch(/(^|,)"?=/m);
  const { path } = await downloaded(app, "Share", "Save as a page");
  await stranger(browser, pathToFileURL(path).href, async (other) => {
    await expect(other.page.getByRole("button", { name: "Workspaces" })).toContainText(closing);
    await expect(other.page.locator(".side")).toContainText(markup);
    await expect(other.page.locator("img[onerror]")).toHaveCount(0);
  });
});

test("the chart and the tables are exported, and a report is printed", async ({ app, page }) => {
  const png = (await downloaded(app, "Export", "Chart as PNG")).bytes;
  expect([png.toString("latin1", 1, 4), png.length > 20_000]).toEqual(["PNG", true]);
  const least = { Plots: 5105, Trades: 10, "Monthly returns": 200, Metrics: 25 };
  for (const [table, rows] of Object.entries(least)) {
    expect(
      (await downloaded(app, "Export", `${table} as CSV`)).bytes.toString().split("\n").length,
      table,
    ).toBeGreaterThan(rows);
  }
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("header")).toBeHidden();
  await expect(page.locator(".report > div > svg")).toBeVisible();
  await expect(page.locator(".report")).toContainText(/Prior: 252.*Sharpe.*Dec/);
});

test("a served copy reloads offline, picks up a new build, and may connect to nothing", async ({ browser }) => {
  const site = await host();
  const page = await (await browser.newContext()).newPage();
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
  await expect(page.locator("link[rel=manifest]")).toBeAttached();
  expect(
    await page.evaluate(() =>
      fetch("leak").then(
        () => "sent",
        () => "refused",
      ),
    ),
  ).toBe("refused");
  expect(site.asked.join()).not.toContain("leak");
  site.edit = (text) => text.replace("<title>Evenkeel", "<title>Newer");
  await page.reload();
  await expect(page).toHaveTitle("Newer");
  site.close();
  await page.reload();
  await expect(page).toHaveTitle("Newer");
  await expect(page.locator('tr[data-key="net_profit"]')).toContainText("%");
});

test("a file that nothing uses is shared only when asked", async ({ app, page }) => {
  await app.upload({ "used.csv": prices(400), "private.csv": prices(400, 2) });
  await app.click("Share");
  await expect(page.getByRole("dialog")).toContainText("Both contain all the data of used.csv.");
  await page.getByLabel("Include what is open but not in use: private.csv").check();
  await expect(page.getByRole("dialog")).toContainText("It contains all the data of used.csv, private.csv.");
});
