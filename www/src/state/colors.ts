// The chart's colours, for the parts of the page that match it.
import type { StudyUse } from "../engine/types.ts";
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

/** The colour of a portfolio's asset on the chart, where another portfolio may have given it one first. */
export function assetColor(study: StudyUse, place: number): string | undefined {
  const names = [`price_${place + 1}`, `weight_${place + 1}`];
  const lines = chart.parts.value.flatMap((pane) => pane.lines);
  const line = lines.find((line) => line.study === study.key && names.includes(line.name));
  return line?.color ?? studyColor(study.color + place + 1);
}

/** A tint whose strength follows `share`, from −1 to 1. */
export function tint(share: number, [gain, loss]: [string, string]): string {
  return `color-mix(in srgb, ${share < 0 ? loss : gain} ${Math.round(Math.min(Math.abs(share), 1) * 48)}%, transparent)`;
}
