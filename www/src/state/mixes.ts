// From a point of a frontier to a portfolio.

import type { FrontierMix, StudyUse } from "../engine/types.ts";
import { resultOf } from "./compute.ts";
import { addStudyTo, settingValue } from "./studies.ts";
import { edit } from "./workspace.ts";

/** It holds the frontier's assets at the mix's weights, to a hundredth of a percent. */
export function portfolioOfMix(frontier: StudyUse, mix: FrontierMix): void {
  const assets = structuredClone(resultOf(frontier.key)?.assets ?? []);
  const settings = {
    weights: mix.weights.map((weight) => Number((weight * 100).toFixed(2))).join(","),
    rebalance: "monthly",
    compare: "table",
    risk_free_pct: settingValue(frontier, "risk_free_pct") ?? null,
  };
  const name = `${mix.label || `Frontier at ${(mix.volatility * 100).toFixed(1)}%`}, in hindsight`;
  edit((draft) => Object.assign(addStudyTo(draft, "portfolio", settings), { assets, name }));
}
