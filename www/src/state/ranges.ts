import type { ChartView } from "../../generated/evenkeel.js";

/** What each of the range buttons shows. */
export const RANGES = {
  "1D": (view: ChartView): void => view.showDays(1),
  "5D": (view: ChartView): void => view.showDays(5),
  "1M": (view: ChartView): void => view.showMonths(1),
  "3M": (view: ChartView): void => view.showMonths(3),
  "6M": (view: ChartView): void => view.showMonths(6),
  YTD: (view: ChartView): void => view.showMonths(0),
  "1Y": (view: ChartView): void => view.showMonths(12),
  "5Y": (view: ChartView): void => view.showMonths(60),
  All: (view: ChartView): void => view.showAll(),
};

export type Preset = keyof typeof RANGES;
