import type { Locator } from "@playwright/test";
import { code } from "./scripting.ts";
import { App, closes, day, evenkeel, expect, prices, test } from "./support.ts";

const builder = (app: App) => app.page.getByRole("region", { name: "Rule builder" });
const signal = (app: App, name: string) => builder(app).getByRole("group", { name, exact: true });
const sentence = (app: App) => builder(app).getByRole("status");
const pick = (within: Locator, name: string, label: string) =>
  within.getByRole("combobox", { name, exact: true }).selectOption({ label });
const type = (within: Locator, name: string, text: string) =>
  within.getByRole("textbox", { name, exact: true }).fill(text);

async function start(app: App, files: Record<string, string> = { "mine.csv": prices(900) }) {
  await app.click(/^Remove Bayes/);
  await app.upload(files);
  await app.click("Rules");
}

async function add(app: App, name: string) {
  await signal(app, name).getByRole("button", { name: "Add a Condition" }).click();
  await app.settled();
  const conditions = signal(app, name).getByRole("group");
  return conditions.nth((await conditions.count()) - 1);
}

async function trades(app: App) {
  await app.tab("Trades");
  await expect(app.page.locator("#tab-panel tbody tr").nth(5)).toBeVisible();
  const rows = await app.page.locator("#tab-panel tbody tr").allInnerTexts();
  // The dates and the numbers, without what each study calls its orders.
  return rows.slice(0, 6).map((row) => row.match(/\d{4}-\d\d-\d\d|[\d,]+\.\d+/g));
}

test("a rule from the menus trades as the built-in crossover does, and as its own script", async ({ app }) => {
  await start(app);
  for (const [name, cross] of [
    ["Buy", "crosses over"],
    ["Sell short", "crosses under"],
  ] as const) {
    const condition = await add(app, name);
    await pick(condition, "This", "Average (SMA)");
    await pick(condition, "Test", cross);
    await type(condition, "That: length", "50");
  }
  await app.settled();
  await expect(sentence(app)).toContainText("Buy when the 20-bar average crosses over the 50-bar average. Sell short");
  const figures = async () => {
    await app.tab("Summary");
    return [await app.figure("net_profit").innerText(), await app.figure("trade_count").innerText(), await trades(app)];
  };
  const own = await figures();
  expect(Number(own[1])).toBeGreaterThan(8);
  await app.click("Open as script");
  await expect(code(app)).toContainText("ta.crossover(sma, sma2)");
  await app.click("Remove My rule");
  await app.click("Run");
  expect(await figures()).toEqual(own);
  await app.click("Remove My rule");
  await app.addStudy("ma-cross");
  expect(await figures()).toEqual(own);
});

test("a rule reads back as a sentence, follows its sliders, and travels in a link", async ({ app, browser }) => {
  await app.click(/^Remove Bayes/);
  await app.click("Rules");
  const first = await add(app, "Buy");
  await pick(first, "This", "RSI");
  await pick(first, "Test", "crosses over");
  await type(first, "That: level", "30");
  await type(await add(app, "Buy"), "That: length", "200");
  await builder(app).getByLabel("Leave after").check();
  await builder(app).getByLabel("Stop", { exact: true }).check();
  await pick(builder(app), "Stop: unit", "ATR");
  await expect(sentence(app)).toHaveText(
    "Buy when RSI (14) crosses over 30 and the close is above its 200-bar average; sell after 10 bars, or at a stop of 2 ATR.",
  );
  await expect(app.page.getByRole("slider", { name: /^(RSI|SMA|Stop|Exit|Bars|Size)/ })).toHaveCount(7);
  await app.page.getByRole("slider", { name: "RSI level" }).fill("40");
  await expect(first.getByRole("textbox", { name: "That: level" })).toHaveValue("40");
  await builder(app).getByLabel("Target", { exact: true }).check();
  await expect(sentence(app)).toContainText("crosses over 40");
  await app.settled();
  const profit = await app.figure("net_profit").innerText();

  await app.click("Share");
  const link = app.page.getByRole("textbox", { name: "Link" });
  await expect(link).toHaveValue(/#v1/);
  const other = await new App(await (await browser.newContext()).newPage()).open(await link.inputValue());
  await expect(other.figure("net_profit")).toHaveText(profit);
  await other.click("Edit My rule");
  await expect(sentence(other)).toContainText("at a stop of 2 ATR, or at a target of 10%.");
});

test("a rule that never fires explains itself, and a bad number is flagged", async ({ app }) => {
  await start(app, { "mine.csv": closes([1, 2, 3, 4, 5, 6]) });
  for (const [how, level] of [
    ["is above", "4"],
    ["is below", "2"],
  ] as const) {
    const condition = await add(app, "Buy");
    await pick(condition, "Test", how);
    await pick(condition, "That", "Number");
    await type(condition, "That: level", level);
  }
  await expect(signal(app, "Buy").locator(".rule-count")).toHaveText(["never", "2 bars", "1 bar"]);
  await expect(builder(app)).toContainText("never all on one bar");
  await type(signal(app, "Buy").getByRole("group").last(), "That: level", "abc");
  await expect(builder(app).getByRole("alert")).toHaveText("Type a number.");
  await pick(signal(app, "Buy"), "Joined by", "any of these holds");
  await expect(signal(app, "Buy").locator(".rule-count").first()).toHaveText("3 bars");
  await app.click("Undo");
  await expect(signal(app, "Buy").locator(".rule-count").first()).toHaveText("never");
});

test("a rule reads a column, another symbol and weekly bars", async ({ app }) => {
  const rows = Array.from({ length: 20 }, (_, at) => `${day(at)},10,11,9,${10 + (at % 2) / 2},${at}`);
  await start(app, { "mine.csv": `Date,Open,High,Low,Close,Score\n${rows.join("\n")}\n` });
  const condition = await add(app, "Buy");
  await pick(condition, "This", "Score");
  await type(condition, "That: level", "14");
  await expect(condition.locator(".rule-count")).toHaveText("5 bars");
  await pick(condition, "This", "Close");
  await pick(condition, "That", "Number");
  await condition.getByRole("button", { name: /^This: symbol/ }).click();
  await pick(condition, "Timeframe", "Weekly");
  await expect(sentence(app)).toContainText("the close on weekly bars is above 0");
  await expect(condition.locator(".rule-count")).toHaveText(/^1[56] bars/);
  await pick(condition, "Timeframe", "The chart's");
  await pick(condition, "Symbol", "Score");
  await app.page.keyboard.press("Escape");
  await expect(condition.locator(".rule-count")).toHaveText("19 bars");
});

test("each template trades, and the command runs a saved rule", async ({ app }) => {
  await app.click(/^Remove Bayes/);
  await app.click("Rules");
  const names = await builder(app).locator(".rule-templates button").allInnerTexts();
  expect(names).toHaveLength(5);
  for (const name of names) {
    await app.click("New rule");
    // The menu covers the builder's own button of that name, which is there before it is.
    await builder(app).locator(".script-head").getByRole("button", { name, exact: true }).click();
    await app.settled();
    await expect(builder(app).getByLabel("Name of this rule")).toHaveValue(name);
    expect(Number((await app.figure("trade_count").innerText()).replace(",", ""))).toBeGreaterThan(3);
  }
  const none = { any: false, conditions: [] };
  const mondays = { any: false, conditions: [{ test: "weekdays", sides: [], numbers: [0] }] };
  const rule = {
    signals: [mondays, none, none, none],
    exits: [null, null, null],
    atr_length: 14,
    bars: 2,
    size: { value: 1, unit: "units" },
  };
  const saved = {
    evenkeel: 2,
    data: [{ id: "a", name: "a.csv" }],
    chart: { data: "a", series: null },
    studies: [{ key: "r", id: "script:r" }],
    scripts: [{ id: "r", name: "Mondays", rule }],
  };
  const printed = evenkeel(["run", "w.json"], { "w.json": JSON.stringify(saved), "a.csv": prices(20) });
  expect(printed).toMatch(/Closed trades +4\b/);
});

test("an indicator can run on weekly bars on a daily chart", async ({ app }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": closes(Array.from({ length: 22 }, (_, at) => at + 1.25)) });
  await app.addStudy("moving-average");
  await app.set("Length", "2");
  await app.page.locator("summary", { hasText: "Display" }).click();
  await app.set("Timeframe", "1w");
  await app.page.keyboard.press("Enter");
  await expect(app.legend).toContainText("· 1w");
  // On the Wednesday of the third week, the last two closed weeks ended at 5.25 and 10.25.
  expect(await app.closeAt(12.5 / 22)).toBe(13.25);
  await expect(app.legend).toContainText("7.75");
});

test("the keys alone build a rule", async ({ app, page }) => {
  const tabTo = async (target: Locator) => {
    const hasFocus = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 150 && !(await hasFocus()); presses++) await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  };
  await tabTo(page.getByRole("button", { name: "Rules", exact: true }));
  await page.keyboard.press("Enter");
  await tabTo(signal(app, "Buy").getByRole("button", { name: "Add a Condition" }));
  await page.keyboard.press("Enter");
  await tabTo(signal(app, "Buy").getByRole("textbox", { name: "That: length" }));
  await page.keyboard.type("120");
  await tabTo(builder(app).getByLabel("Leave after"));
  await page.keyboard.press("Space");
  await expect(sentence(app)).toHaveText("Buy when the close is above its 120-bar average; sell after 10 bars.");
});
