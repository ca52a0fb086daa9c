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
