// Bar replay.

import { latest, pine } from "./scripting.ts";
import { figures, linkOf, stranger } from "./sharing.ts";
import { type App, closes, day, expect, prices, test } from "./support.ts";

const strip = (app: App) => app.page.getByRole("group", { name: "Replay" });
const date = (app: App) => strip(app).locator("strong");

/** Starts at a share of the way across the chart, and gives that bar's index. */
async function startAt(app: App, share: number) {
  await app.click("Replay");
  const { x = 0, y = 0, width = 0 } = (await app.page.locator(".pane").first().boundingBox()) ?? {};
  await app.page.mouse.move(x + width * share, y + 120);
  const picked = await strip(app).locator(".muted").innerText();
  await app.page.mouse.click(x + width * share, y + 120);
  await expect(date(app)).toHaveText(/^\d{4}-/);
  await app.settled();
  await app.page.mouse.move(0, 0);
  const shown = await date(app).innerText();
  return { picked, bar: Array.from({ length: 1000 }, (_, bar) => day(bar)).indexOf(shown) };
}

test("the report of a replay is that of a file that ends there", async ({ app, browser }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": prices(600) });
  await app.addStudy("ma-cross");
  const whole = await figures(app);
  const { bar } = await startAt(app, 0.6);
  await app.click("A bar on");
  await expect(date(app)).toHaveText(day(bar + 1));
  const replayed = await figures(app);
  expect(replayed).not.toBe(whole);
  await stranger(browser, await linkOf(app, true), async (other) => expect(await figures(other)).toBe(whole));
  await app.click("End the replay");
  expect(await figures(app)).toBe(whole);
  const rows = prices(600).split("\n");
  await app.upload({ "mine.csv": `${rows.slice(0, bar + 3).join("\n")}\n` });
  expect(await figures(app)).toBe(replayed);
});

test("a replay steps and plays, and a script cannot see past it", async ({ app }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": closes(Array.from({ length: 40 }, (_, bar) => 100 + bar)) });
  const peek = 'request.security(syminfo.tickerid, "12M", close, lookahead = barmerge.lookahead_on)';
  await app.upload({ "peek.pine": pine("Peek", `plot(${peek}, "Year")`) });
  await expect.poll(latest(app, "Year")).toBe(139);
  const { picked, bar } = await startAt(app, 0.5);
  expect(picked).toBe(day(bar));
  await expect.poll(latest(app, "Year")).toBe(100 + bar);
  const before = await app.closeAt(0.25);
  await app.page.mouse.move(0, 0);
  for (const key of [".", ".", ".", ","]) await app.page.keyboard.press(key);
  await expect(date(app)).toHaveText(day(bar + 2));
  await expect.poll(latest(app, "Year")).toBe(102 + bar);
  expect(await app.closeAt(0.25), "the bars stay where they are").toBe(before);
  await app.page.mouse.move(0, 0);
  await app.choose("Bar length", "1w");
  await expect.poll(latest(app, "Year")).toBe(102 + bar);
  await app.choose("Bars a second", "30/s");
  await app.click("Play");
  await expect(strip(app)).toContainText(`${day(39)} The last bar`);
  await expect(app.page.getByRole("button", { name: "Play", exact: true })).toBeDisabled();
});

test("the keys pick a bar, play and pause, and a sweep sees only the bars so far", async ({ app }) => {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": prices(900) });
  await app.addStudy("ma-cross");
  await app.click("Replay");
  const prompt = strip(app).locator(".muted");
  const middle = await prompt.innerText();
  await app.page.keyboard.press("Shift+ArrowRight");
  await expect(prompt).not.toHaveText(middle);
  const picked = await prompt.innerText();
  await app.page.keyboard.press("Enter");
  await expect(date(app)).toHaveText(picked);
  await app.page.keyboard.press("Space");
  await expect(date(app)).not.toHaveText(picked);
  await app.page.keyboard.press("Space");
  await app.settled();
  await app.tab("Sweep");
  await app.click("Run sweep");
  await expect(app.page.locator(".maps")).toContainText(`to ${await date(app).innerText()}`);
  await app.click("End the replay");
  await expect(app.page.locator(".maps")).toBeHidden();
});
