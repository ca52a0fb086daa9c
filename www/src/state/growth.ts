// A backtest's growth, as a series that other studies can read.

import type { Source, StudyUse } from "../engine/types.ts";
import { resultOf } from "./compute.ts";

const GROWTH = "growth";

/** There is none without a backtest, or where a script has a plot of that key. */
export function growthOf({ key }: StudyUse): Source | undefined {
  const summary = resultOf(key)?.summary;
  const isThere = summary?.performance && summary.plots.every((plot) => plot.key !== GROWTH);
  return isThere ? { study: key, plot: GROWTH } : undefined;
}
