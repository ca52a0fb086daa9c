// Choosing the bar that a replay starts from. The chart can be moved meanwhile.

import { signal } from "@preact/signals";
import { pointOf } from "../chart/surface.ts";
import { inView, middle, shifted, spotAt, stepOf } from "../drawing/geometry.ts";
import { putDown } from "../drawing/placing.ts";
import { claim, focusChart, isApart, type Listen } from "../drawing/surface.ts";
import type { Spot } from "../drawing/tools.ts";
import { chart, type Point } from "../state/chart.ts";
import { isPicking } from "../state/replay.ts";
import { startAt } from "./playing.ts";

/** The bar that would be picked. */
export const candidate = signal<{ pane: string; spot: Spot } | undefined>(undefined);

export function startPicking(): void {
  putDown();
  candidate.value = middle();
  isPicking.value = true;
  focusChart();
}

function pointAt(at: Point): boolean {
  const pane = chart.view.paneKeyAt(at.x, at.y);
  const spot = pane === undefined ? undefined : spotAt(pane, at);
  if (pane !== undefined && spot) candidate.value = { pane, spot };
  return !!spot;
}

function pick(): void {
  if (candidate.value) void startAt(candidate.value.spot[0]);
}

export function listenForPicks(on: Listen): void {
  let start: Point | undefined;
  on("pointerdown", (event) => {
    start = isPicking.value && event.button === 0 && event.isPrimary ? pointOf(event) : undefined;
  });
  on("pointermove", (event) => {
    if (start && isApart(start, pointOf(event))) start = undefined;
    if (isPicking.value) pointAt(pointOf(event));
  });
  on("pointerup", () => {
    if (start && pointAt(start)) pick();
    start = undefined;
  });
  on("keydown", (event) => {
    if (!isPicking.value || !candidate.value) return;
    const { pane, spot } = candidate.value;
    const [bars] = stepOf(event, pane) ?? [];
    if (bars) candidate.value = { pane, spot: inView(pane, shifted(pane, spot, bars, 0)) };
    else if (event.key === "Enter") pick();
    else return;
    claim(event);
  });
}
