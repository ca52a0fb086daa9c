// Drives a portfolio in the built page.

import type { Page } from "@playwright/test";
import { change, idle, noted } from "./ours.ts";
import { median, repeated } from "./stage.ts";

/** From a changed setting to the full report, back on the main thread: in the first runs, and once they are warm. */
export async function riskParity(page: Page, file: string): Promise<{ cold: number; took: number; profit: number }> {
  await idle(page);
  await page.getByRole("button", { name: "Remove Bayesian Kelly" }).click();
  await page.locator("#files").setInputFiles(file);
  await idle(page);
  await page.getByRole("button", { name: "Add study", exact: true }).click();
  await page.locator('[data-study="portfolio"]').click();
  await page.getByRole("combobox", { name: "Weighting" }).selectOption("risk_parity");
  await page.getByRole("combobox", { name: "Rebalance" }).selectOption("monthly");
  const once = async (round: number): Promise<number> => {
    await change(page, "Cash %", round % 2 ? "0" : "1");
    return noted(page, "compute");
  };
  const times = await repeated(40, once);
  const [cold, took] = [median(times.slice(0, 5)), median(times.slice(-15))];
  const profit = await page.locator('tr[data-key="net_profit"] td').first().innerText();
  return { cold, took, profit: Number.parseFloat(profit.replace("−", "-").replaceAll(",", "")) / 100 };
}
