// The chart's colours, for the parts of the page that match it.
import { chart } from "./chart.ts";
import { view } from "./workspace.ts";

/** The colour at a place in the studies' palette, which repeats. */
export function studyColor(place: number): string | undefined {
  const [, , ...palette] = chart.colors.value;
  return palette[place % palette.length];
}

/** The colours of gains and of losses. */
export function gainAndLoss(): [string, string] {
  const [up = "", down = ""] = chart.colors.value;
  const chosen = view.value.monthly_colors;
  return chosen?.every((color) => /^#[0-9a-f]{6}$/i.test(color)) ? chosen : [up, down];
}
