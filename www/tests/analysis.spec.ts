import { type App, closes, evenkeel, expect, prices, signedPercent, test } from "./support.ts";

type Trade = { side: string; qty: number; entry_time: string; entry_price: number; pnl: number };

const files = { "mine.csv": prices(1500) };
const trades = (): Trade[] => JSON.parse(evenkeel(["run", "ma-cross", "mine.csv", "--json"], files)).backtest.trades;
const returnOf = (trade: Trade) => trade.pnl / (trade.qty * trade.entry_price);
const column = (app: App, table: string, place: number) =>
  app.page.getByRole("region", { name: table }).locator(`td:nth-child(${place})`);

test.beforeEach(async ({ app }) => {
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy("ma-cross");
  await app.tab("Analysis");
});

test("the groups and streaks count the command line's trades, and the shuffle is the same each time", async ({
  app,
  page,
}) => {
  const all = trades();
  const count = (counts: (trade: Trade) => boolean) => String(all.filter(counts).length);
  await expect(column(app, "By side", 2)).toHaveText(["long", "short"].map((side) => count((it) => it.side === side)));
  await expect(column(app, "By weekday", 2)).toHaveText(
    [1, 2, 3, 4, 5].map((day) => count((it) => new Date(it.entry_time).getUTCDay() === day)),
  );
  const signs = all.map(({ pnl }) => (pnl > 0 ? "w" : "l")).join("");
  const longest = (other: string) => String(Math.max(...signs.split(other).map((run) => run.length)));
  await expect(column(app, "Streaks", 2)).toHaveText([longest("l"), longest("w")]);
  let [equity, peak, depth] = [1e5, 1e5, 0];
  for (const { pnl } of all) {
    equity += pnl;
    peak = Math.max(peak, equity);
    depth = Math.min(depth, equity / peak - 1);
  }
  await expect(column(app, "shuffled", 2).first()).toHaveText(signedPercent(depth));
  const shuffled = await column(app, "shuffled", 2).allInnerTexts();
  await page.reload();
  await expect(column(app, "shuffled", 2)).toHaveText(shuffled);
});

test("a dot goes to its trade, by keys and by a click", async ({ app, page }) => {
  const all = trades();
  const best = all.reduce((most, trade) => (returnOf(trade) > returnOf(most) ? trade : most));
  const [scatter, chosen] = [
    page.getByRole("button", { name: "Return against run-up" }),
    page.getByLabel("Chosen trade"),
  ];
  await scatter.focus();
  for (const _ of all) await page.keyboard.press("ArrowUp");
  await expect(chosen).toContainText(signedPercent(returnOf(best)));
  const dot = await scatter.locator("i").boundingBox();
  await page.keyboard.press("Home");
  await expect(chosen).not.toContainText(signedPercent(returnOf(best)));
  const before = await app.picture();
  await page.mouse.click(Number(dot?.x) + 7, Number(dot?.y) + 7);
  await expect(chosen).toContainText(best.entry_time.slice(0, 10));
  await expect.poll(() => app.picture()).not.toBe(before);
  const open = /O ([\d.]+)/;
  await expect.poll(async () => Number(open.exec(await app.legend.innerText())?.[1])).toBeCloseTo(best.entry_price, 1);
  await app.click("Show in the list");
  await expect(page.locator(".listing tr[aria-current] td").first()).toHaveText(String(all.indexOf(best) + 1));
});

test("it follows the settings, and says when nothing was closed", async ({ app, page }) => {
  await page.getByText("Position", { exact: true }).click();
  await app.set("Stop loss %", "3");
  await expect(column(app, "By kind of exit", 1).filter({ hasText: "Stop loss" })).toHaveCount(1);
  await app.upload({ "rising.csv": closes(Array.from({ length: 200 }, (_, bar) => 100 + bar)) });
  await expect(page.getByRole("tabpanel")).toHaveText("No trade was closed.");
});
