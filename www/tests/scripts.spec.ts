import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { card, code, errors, latest, panel, paste, pine, withOwnData, write } from "./scripting.ts";
import { downloaded, linkOf, saved, stranger } from "./sharing.ts";
import { App, closes, evenkeel, expect, test } from "./support.ts";

const LENGTH = 'length = input.int(2, "Length", minval = 1, maxval = 5, group = "Window", tooltip = "How many bars")';
const TOTAL = pine("Total", LENGTH, 'plot(math.sum(close, length), "Sum")');
/** Each bar stays under the limit on steps, and all of them take minutes. */
const SLOW = pine("Slow", "x = 0.0", "for i = 1 to 300000", "    x += math.sin(i + close)", "plot(x)");

const fixture = (path: string) => readFileSync(new URL(`../../tests/fixtures/${path}`, import.meta.url), "utf8");

async function withTotal(app: App) {
  await withOwnData(app);
  await paste(app, TOTAL);
  await expect.poll(latest(app, "Sum")).toBe(240);
}

test("a pasted script is on the user's own data, and its inputs recompute", async ({ app, page }) => {
  await withTotal(app);
  await page.getByRole("slider", { name: "Length" }).fill("3");
  await expect.poll(latest(app, "Sum")).toBe(280);
  await card(app, "Total").getByText("Length").hover();
  await expect(page.getByRole("tooltip")).toHaveText("How many bars");
  await app.set("Length", "9");
  await expect(card(app, "Total").getByRole("alert")).toContainText("“Length” must be a whole number from 1 to 5");
  expect(await page.evaluate(() => "evenkeelEditor" in window)).toBe(false);
});

test("texts, colours and sources are inputs too", async ({ app, page }) => {
  await withTotal(app);
  const inputs = ['t = input.string("ab", "Word")', 'c = input.color(#102030, "Ink")', 's = input.source(close, "Of")'];
  await paste(app, pine("Mixed", ...inputs, 'plot(s + str.length(t) + color.r(c) + math.round(color.t(c)), "Mix")'));
  await expect.poll(latest(app, "Mix")).toBe(160 + 2 + 16);
  await app.set("Word", "0930");
  await page.keyboard.press("Enter");
  await page.getByLabel("Ink", { exact: true }).fill("#200000");
  await page.getByRole("slider", { name: "Ink: opacity" }).fill("60");
  await app.choose("Of", "Sum");
  await expect.poll(latest(app, "Mix")).toBe(240 + 4 + 32 + 40);
});

test("an error shows in place, and leaves the last good chart up", async ({ app, page }) => {
  await withTotal(app);
  await app.click("Edit Total");
  await write(app, TOTAL.replace("close", 'str.length("😀") + clsoe'));
  await expect(page.locator(".cm-lintRange-error")).toHaveText("clsoe");
  await expect(errors(app)).toContainText(/Line 4.*close/);
  await expect(panel(app)).toContainText("Changed since it was run");
  expect(await latest(app, "Sum")()).toBe(240);

  await write(app, pine("Total", "list = array.from(1, 2)", 'plot(array.get(list, bar_index), "Sum")'));
  await expect(errors(app)).toContainText(/Line 4.*2015-01-07/);
  await expect(page.locator(".cm-line.faulty")).toContainText("array.get");
  await expect(card(app, "Total").getByRole("button", { name: "Show line 4" })).toBeVisible();
  expect(await latest(app, "Sum")()).toBe(240);

  await write(app, pine("Total", 'log.info("at {0}", close)', 'plot(close + 1, "Sum")'));
  await expect.poll(latest(app, "Sum")).toBe(161);
  await expect(errors(app)).toBeHidden();
  await app.tab("Logs");
  await expect(page.getByRole("tabpanel")).toContainText("at 160");
});

test("a pasted script that does not compile is kept, and opens at its error", async ({ app }) => {
  await paste(app, pine("Broken", "plot(nothing)"));
  await expect(errors(app)).toContainText("Line 3");
  await expect(panel(app)).toContainText(/Not on the chart.*Saved in this browser/);
});

test("a whole script that is pasted into another is added beside it", async ({ app, page }) => {
  await withOwnData(app);
  await app.click("Scripts");
  await expect(code(app)).toBeFocused();
  await page.evaluate((text) => navigator.clipboard.writeText(text), TOTAL);
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(latest(app, "Sum")).toBe(240);
  await expect(code(app)).not.toContainText("My script");
});

test("an edit keeps the chosen values that still fit, and undo brings back the rest", async ({ app }) => {
  await withTotal(app);
  await app.set("Length", "4");
  await app.click("Edit Total");
  await write(app, TOTAL.replace("close", "close / 2"));
  await expect.poll(latest(app, "Sum")).toBe(150);
  for (const [text, sum] of [
    [TOTAL.replace("maxval = 5", "maxval = 3"), 240],
    [TOTAL.replace("int(2", "int(3"), 280],
    [pine("Total", "length = input.bool(true)", 'plot(length ? 7 : 8, "Sum")'), 7],
    [pine("Total", 'plot(close, "Sum")'), 160],
  ] as const) {
    await write(app, text);
    await expect.poll(latest(app, "Sum")).toBe(sum);
    await app.click("Undo");
    await expect.poll(latest(app, "Sum")).toBe(150);
  }
});

test("typing offers names and parameters, and is no shortcut", async ({ app, page }) => {
  await app.click("Scripts");
  await write(app, pine("Typed", "myLevel = 1", "twice(amount) => amount * 2"), false);
  await page.keyboard.type("lo = ta.sm");
  const offered = page.getByRole("listbox").getByRole("option");
  await expect(offered.first()).toContainText("sma");
  await page.keyboard.type("a(myL");
  await expect(offered.first()).toHaveText("myLevel");
  await page.keyboard.type("evel / 2, ");
  await expect(page.locator(".cm-tooltip.help b")).toHaveText("length");
  await page.keyboard.type("twice(");
  await expect(page.locator(".cm-tooltip.help")).toHaveText("twice(amount)");
  await expect(code(app)).toContainText("lo = ta.sma(myLevel / 2, twice())");
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a link, a saved page and a workspace file carry the script", async ({ app, browser }) => {
  await withTotal(app);
  await app.set("Length", "3");
  const check = async (other: App) => {
    await expect.poll(latest(other, "Sum")).toBe(280);
    await other.click("Edit Total");
    await expect(code(other)).toContainText("math.sum(close, length)");
    await write(other, TOTAL.replace("close", "2 * close"));
    await expect.poll(latest(other, "Sum")).toBe(560);
  };
  await stranger(browser, await linkOf(app, true), check);
  const { path } = await downloaded(app, "Share", "Save as a page");
  await stranger(browser, pathToFileURL(path).href, check, true);
  const file = await downloaded(app, "Share", "Save the workspace only");
  expect(JSON.parse(String(file.bytes))).toMatchObject({ evenkeel: 2, scripts: [{ name: "Total", source: TOTAL }] });
  expect(JSON.parse(evenkeel(["run", file.path, "--json"])).plots.Sum).toEqual([null, null, 70, 140, 280]);
});

test("a script that comes back changed does not replace the user's own", async ({ app, page, browser }) => {
  await withTotal(app);
  let reply = "";
  await stranger(browser, await linkOf(app, true), async (other) => {
    await other.click("Edit Total");
    await write(other, TOTAL.replace("close", "2 * close"));
    reply = await linkOf(other, true);
  });
  await app.open(reply);
  await expect.poll(latest(app, "Sum")).toBe(480);
  await app.click("Edit Total");
  await expect(code(app)).toContainText("2 * close");
  await write(app, pine("Theirs", "plot(1)"), false);
  await app.click("Add study");
  await expect(page.getByRole("region", { name: "Your scripts" }).locator("strong")).toHaveText(["Theirs", "Total"]);
});

test("an endless loop ends in an error, with nothing lost", async ({ app, page }) => {
  test.slow();
  await withTotal(app);
  await paste(app, pine("Endless", "x = 0", "while true", "    x += 1", "plot(x)"));
  await expect(card(app, "Endless").getByRole("alert")).toContainText("steps", { timeout: 60_000 });
  expect(await latest(app, "Sum")()).toBe(240);
  await app.click("Edit Endless");
  await expect(page.locator(".cm-line.faulty")).toHaveCount(1);
});

test("a long run is stopped with nothing lost, and stays paused", async ({ app, page }) => {
  await app.upload({ "mine.csv": closes(Array.from({ length: 20_000 }, (_, bar) => bar + 1)) });
  await paste(app, TOTAL);
  await expect(card(app, "Total")).toBeVisible();
  await paste(app, SLOW);
  const stop = page.getByRole("button", { name: "Stop", exact: true });
  await expect(page.locator(".running")).toContainText("Running Slow");
  await expect
    .poll(() => page.getByRole("progressbar").evaluate((bar: HTMLProgressElement) => bar.value))
    .toBeGreaterThan(0);
  await stop.click();
  const isPaused = async () => {
    await app.settled();
    await expect(card(app, "Slow")).toContainText("It is paused");
    await expect(page.locator(".legend").last()).toContainText("39,999");
    await saved(app);
  };
  await isPaused();
  await page.reload();
  await isPaused();

  // Leaving in the middle of a run is all that a crashed tab does.
  await page.getByRole("button", { name: "Resume" }).click();
  await expect(stop).toBeVisible();
  await page.reload();
  await isPaused();

  await page.getByRole("button", { name: "Resume" }).click();
  await expect(stop).toBeVisible();
  await page.getByRole("button", { name: "Edit Slow" }).click();
  await write(app, pine("Slow", 'plot(7, "Mended")'));
  await expect.poll(latest(app, "Mended")).toBe(7);
});

test("a dropped file is listed, renamed, downloaded and deleted, and a draft outlasts a reload", async ({
  app,
  page,
}) => {
  await withOwnData(app);
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "from disk.pine"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    `\ufeff${TOTAL.replaceAll("\n", "\r\n")}`,
  );
  await expect.poll(latest(app, "Sum")).toBe(240);
  await app.click("Scripts");
  const name = page.getByRole("textbox", { name: "Name of this script" });
  await expect(name).toHaveValue("from disk");
  await name.fill("Mine");
  const draft = `${TOTAL}plot(unfinished`;
  await write(app, draft, false);
  await expect(panel(app)).toContainText("Saved in this browser");
  await saved(app);
  await page.reload();
  await expect(code(app)).toContainText("plot(unfinished");
  await expect.poll(latest(app, "Sum")).toBe(240);
  const file = await downloaded(app, "More for this script", "Download");
  expect([file.path.endsWith("Mine.pine"), String(file.bytes)]).toEqual([true, draft]);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([{ name: "evenkeel", version: 1 }]);

  for (const button of ["More for this script", "Go back to the version on the chart", "Remove Total", "Add study"])
    await app.click(button);
  await page.getByRole("region", { name: "Your scripts" }).getByRole("button", { name: /Mine/ }).click();
  await expect.poll(latest(app, "Sum")).toBe(240);
  for (const button of ["More for this script", "Delete…", "Delete"]) await app.click(button);
  await expect(name).toHaveValue("");
  await saved(app);
  await page.reload();
  await expect.poll(latest(app, "Sum")).toBe(240);
  await app.click("Add study");
  await expect(page.getByRole("region", { name: "Your scripts" })).toBeHidden();
});

test("two tabs that change one script keep both versions", async ({ app, page, context }) => {
  await withTotal(app);
  await app.click("Scripts");
  await saved(app);
  const other = await new App(await context.newPage()).open();
  await other.click("Scripts");
  await expect(code(other)).toBeVisible();
  await page.evaluate(() => addEventListener("focus", (event) => event.stopImmediatePropagation(), true));
  await write(other, pine("There", "plot(1)"), false);
  await expect(panel(other)).toContainText("Saved in this browser");
  await write(app, pine("Here", "plot(2)"), false);
  await expect(page.getByRole("alert")).toContainText("Another tab has changed this script");
  await app.click("Add study");
  const listed = page.getByRole("region", { name: "Your scripts" }).locator("strong");
  await expect(listed).toHaveText(["Here", "There (other tab)"]);
});

test("a draft that cannot be stored says so, and holds the tab", async ({ app, page }) => {
  await app.click("Scripts");
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await write(app, TOTAL, false);
  await expect(page.getByRole("alert")).toContainText(
    "Your scripts are not being saved: this browser's storage is full",
  );
  await expect(panel(app)).toContainText("Not saved");
  expect(await page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(false);
});

test("a script's text stays text", async ({ app, page, browser }) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const input = `n = input.string("${markup}", "${markup}", options = ["${markup}"], group = "${markup}", tooltip = "${markup}")`;
  await withOwnData(app);
  await paste(
    app,
    pine(markup, input, `log.info(n)`, `plot(close, "${markup}")`, `plotshape(true, text = "${markup}")`),
  );
  const check = async (shown: App) => {
    await shown.tab("Logs");
    await expect(shown.page.getByRole("tabpanel")).toContainText(markup);
    await shown.click(`Edit ${markup}`);
    await expect(code(shown)).toContainText(markup);
    await card(shown, markup).locator("label").first().hover();
    await expect(shown.page.getByRole("tooltip")).toHaveText(markup);
    await expect(shown.page.locator("img[src=x]")).toHaveCount(0);
  };
  await check(app);
  const picture = await downloaded(app, "Export", "Chart as SVG");
  expect(String(picture.bytes)).toContain("&lt;img");
  expect(String(picture.bytes)).not.toContain("<img");
  await stranger(browser, pathToFileURL((await downloaded(app, "Share", "Save as a page")).path).href, check);
  await write(app, pine("Fails", `runtime.error("${markup}")`, "plot(1)"));
  await expect(errors(app)).toContainText(markup);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("a format 1 document opens, and is format 2 only while it has a script", async ({ app }) => {
  const written = async () => JSON.parse(String((await downloaded(app, "Share", "Save the workspace only")).bytes));
  await app.upload({ "old.json": fixture("v1/workspace.json") });
  const before = await written();
  expect([before.evenkeel, "scripts" in before]).toEqual([1, false]);
  await paste(app, TOTAL);
  await expect(card(app, "Total")).toBeVisible();
  expect((await written()).evenkeel).toBe(2);
  await app.click("Remove Total");
  expect({ ...(await written()), view: null }).toEqual({ ...before, view: null });
});

test("nesting at the limit runs, and nesting past it is an error, on the browser's own stack", async ({
  app,
  page,
}) => {
  await withOwnData(app);
  const nested = (depth: number) => `${"nz(1 + ".repeat(depth)}close${")".repeat(depth)}`;
  await paste(app, pine("Deep", `plot(${nested(60)}, "Sum")`));
  await expect.poll(latest(app, "Sum")).toBe(220);
  const chain = Array.from({ length: 3000 }, (_, at) => `f${at + 1}(x) => f${at}(x) + 1`);
  const blocks = Array.from({ length: 500 }, (_, at) => `${"\t".repeat(at)}if close > 0`);
  await app.click("Edit Deep");
  for (const lines of [
    [`plot(${nested(5000)})`],
    ["f0(x) => x", ...chain, "plot(f3000(close))"],
    [...blocks, `${"\t".repeat(500)}x = 1`],
  ]) {
    await write(app, pine("Deep", ...lines));
    await expect(errors(app)).toContainText("nesting");
    await write(app, pine("Deep", "plot(1)"), false);
    await expect(errors(app)).toBeHidden();
  }
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("help and completion follow the script's version", async ({ app, page }) => {
  await app.click("Scripts");
  const help = page.locator(".cm-tooltip.help");
  await write(app, '//@version=4\nstudy("Old")\n', false);
  await page.keyboard.type("bgcolor(na, ");
  await expect(help.locator("b")).toHaveText("transp");
  await write(app, pine("New"), false);
  await page.keyboard.type("bgcolor(na, ");
  await expect(help.locator("b")).toHaveText("offset");
  await page.keyboard.type("show_");
  await expect(page.getByRole("listbox").getByRole("option").first()).toHaveText("show_last =");
});

test("a script that is too long is refused", async ({ app, page }) => {
  await app.upload({ "long.pine": `${TOTAL}//${"x".repeat(1 << 20)}` });
  await expect(page.getByRole("alert")).toContainText("long.pine was not added: a script may have 1 MB at most.");
});

test("every example script is offered, and runs", async ({ app, page }) => {
  test.slow();
  const names = readdirSync(new URL("../../examples/pine", import.meta.url));
  for (const name of names) {
    await app.click("Add study");
    await page.locator(`[data-script="${name}"]`).click();
    await app.settled();
  }
  await expect(page.locator(".study")).toHaveCount(names.length + 1);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the editor fits a phone", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  for (const button of ["Add study", "New script", "Run"]) await app.click(button);
  await expect(panel(app)).toContainText("On the chart");
  await expect(code(app)).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a script that draws nothing says why", async ({ app, page }) => {
  await withOwnData(app);
  await paste(app, pine("Blank", 'plot(ta.sma(close, 50), "Slow")'));
  await expect(page.getByRole("tabpanel")).toContainText("There is only na in “Slow”: a length may be longer");
});
