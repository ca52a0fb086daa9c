import { figures } from "./sharing.ts";
import { App, expect, prices, test } from "./support.ts";

const deaths = {
  "runs out of memory": () => {
    JSON.stringify = () => {
      throw new RangeError("Out of memory");
    };
  },
  dies: () => {
    self.onmessage = () => {
      throw new Error("Gone");
    };
  },
};

for (const [how, script] of Object.entries(deaths)) {
  test(`when the worker ${how}, the page says so and carries on with the workspace`, async ({ browser }) => {
    const app = await new App(await browser.newPage()).open();
    await app.upload({ "mine.csv": prices(900) });
    await app.set("Prior", "100");
    const expected = await figures(app);
    await app.set("Prior", "200");
    await expect.poll(() => app.page.workers().length).toBe(1);
    await app.page.workers()[0]?.evaluate(script);
    await app.set("Prior", "100");
    await expect(app.page.getByRole("alert")).toContainText("It was restarted");
    await expect.poll(() => figures(app)).toBe(expected);
  });
}

test("when the page's own memory is used up, the chart makes room, or else says what to do", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    const watched = async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
      const instance = await instantiate(module, imports);
      // The unpacker is made from bytes, and is not the engine.
      if (module instanceof WebAssembly.Module) Object.assign(globalThis, { memory: instance.exports.memory });
      return instance;
    };
    Object.assign(WebAssembly, { instantiate: watched });
  });
  await page.reload();
  await app.settled();
  const rows = Array.from(
    { length: 150_000 },
    (_, row) => `${1_600_000_020 + row * 60},${(100 + Math.sin(row / 900)).toFixed(3)}`,
  );
  await app.click("Remove Bayesian Kelly");
  await app.upload({ "long.csv": `Time,Close\n${rows.join("\n")}` });
  await app.addStudy("bollinger");
  await app.addStudy("ma-cross");
  // Takes all the addresses that are left, which costs nothing while they are not written to.
  await page.evaluate("memory.grow(65536 - memory.buffer.byteLength / 65536)");
  await app.click("Chart settings");
  await page.getByLabel("Test to").first().fill("2020-11-25");
  await page.keyboard.press("Escape");
  await app.settled();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("tabpanel")).toContainText("2020-11-25");

  for (const study of ["keltner", "donchian", "macd"]) await app.addStudy(study);
  await expect(page.getByRole("alert")).toContainText("not enough memory to draw this chart");
  await app.choose("Bar length", "1h");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(app.legend).toContainText("Donchian");
});
