// What the tests of portfolios share.
import { type App, evenkeel, prices, signedPercent } from "./support.ts";

export const three = { "AA.csv": prices(900, 1), "BB.csv": prices(900, 2), "CC.csv": prices(900, 3) };

export const rows = (app: App) => app.page.getByRole("list", { name: "Assets" }).getByRole("listitem");

export async function start(app: App, files: Record<string, string>) {
  await app.click("Remove Bayesian Kelly");
  await app.upload(files);
  await app.addStudy("portfolio");
}

/** What the command makes of a portfolio of these files. */
export function run(files: Record<string, string>, settings: string) {
  const sets = settings.split(" ").flatMap((setting) => ["--set", setting]);
  return JSON.parse(evenkeel(["run", "portfolio", ...Object.keys(files), ...sets, "--json"], files));
}

export const profitOf = (files: Record<string, string>, settings: string) =>
  signedPercent(run(files, settings).backtest.metrics.net_profit);
