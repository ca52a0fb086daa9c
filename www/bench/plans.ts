// Times a simulation as a slider moves it.

import type { Page } from "@playwright/test";
import { idle, noted } from "./ours.ts";
import { median, repeated } from "./stage.ts";

/** From a changed withdrawal to the report of 10,000 paths of 30 years, back on the main thread. */
export async function simulation(page: Page): Promise<number> {
  const workspace = {
    evenkeel: 1,
    data: [{ id: "returns", name: "US returns", sample: "us-returns" }],
    chart: { data: "returns", series: null },
    studies: [{ key: "plan", id: "monte-carlo", settings: { deposit: -400, years: 30, paths: 10_000 } }],
  };
  await idle(page);
  await page.locator("#files").setInputFiles({
    name: "plan.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(workspace)),
  });
  const once = async (round: number): Promise<number> => {
    const withdrawal = 410 + 10 * round;
    await page.getByRole("textbox", { name: "Monthly deposit" }).fill(String(-withdrawal));
    await page.getByText(`taking ${withdrawal} a month`).waitFor();
    await idle(page);
    return noted(page, "compute");
  };
  return median(await repeated(9, once));
}
