// Drives a portfolio in the built page.

import type { Page } from "@playwright/test";
import { idle, noted } from "./ours.ts";
import { median, repeated } from "./stage.ts";

/** From a changed setting to the full report, back on the main thread. */
export async function riskParity(page: Page, file: string): Promise<{ took: number; profit: number }> {
  await idle(page);
  await page.locator("#files").setInputFiles(file);
  await idle(page);
  await page.getByRole("button", { name: "Add study", exact: true }).click();
  await page.locator('[data-study="portfolio"]').click();
  await page.getByRole("combobox", { name: "Weighting" }).selectOption("risk_parity");
  await page.getByRole("combobox", { name: "Rebalance" }).selectOption("monthly");
  const once = async (round: number): Promise<number> => {
    await page.getByRole("textbox", { name: "Cash %", exact: true }).fill(round % 2 ? "0" : "1");
    await idle(page);
    return noted(page, "compute");
  };
  const took = median(await repeated(8, once));
  const profit = await page.locator('tr[data-key="net_profit"] td').first().innerText();
  return { took, profit: Number.parseFloat(profit.replace("−", "-").replaceAll(",", "")) / 100 };
}
