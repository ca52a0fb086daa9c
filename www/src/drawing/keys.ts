// Placing, selecting and moving drawings with the keys.

import type { Tool } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { inView, middle, movedBy, pixelOf, shifted, stepOf, withPoint } from "./geometry.ts";
import { aim, fix, measurement, placing, putDown, takeUp } from "./placing.ts";
import { change, charted, chosenPoint, type Placed, remove, select, selected } from "./store.ts";
import { claim, focusChart } from "./surface.ts";
import { ALL_TOOLS, TOOLS } from "./tools.ts";

export function choose(tool: Tool): void {
  takeUp(tool);
  focusChart();
}

/** Each of these tells whether the key was for it. */
function whilePlacing(event: KeyboardEvent): boolean {
  const { pane: own = "", loose } = placing.value ?? {};
  const from = loose ? { pane: own, spot: loose } : middle();
  if (!from) return false;
  const step = stepOf(event, from.pane);
  if (!step && event.key !== "Enter") return false;
  const spot = step ? inView(from.pane, shifted(from.pane, from.spot, ...step, !event.shiftKey)) : from.spot;
  aim(from.pane, spot);
  chart.point(pixelOf(from.pane, spot) ?? null);
  if (!step) fix();
  return true;
}

function whileSelected(event: KeyboardEvent, own: Placed): boolean {
  const { drawing, place } = own;
  const point = chosenPoint.value ?? (drawing.points.length === 1 ? 0 : -1);
  const [step, spot] = [stepOf(event, drawing.pane), drawing.points[point]];
  if (step) {
    const { points } = spot
      ? withPoint(drawing, point, shifted(drawing.pane, spot, ...step, !event.shiftKey))
      : movedBy(drawing, ...step);
    change(place, { points }, "keys");
  } else if (event.key === "Enter") select(place, point + 1 < drawing.points.length ? point + 1 : undefined);
  else if (event.key === "Delete" || event.key === "Backspace") remove([own]);
  else return false;
  return true;
}

function selectNext({ key }: KeyboardEvent): boolean {
  const all = key === "]" ? charted.value : key === "[" ? [...charted.value].reverse() : [];
  const next = all[(all.findIndex(({ place }) => place === selected.value?.place) + 1) % all.length];
  if (next) select(next.place);
  return !!next;
}

export function onChartKey(event: KeyboardEvent): void {
  // Some keyboards have the brackets under Alt or AltGr.
  if (!placing.value && !event.metaKey && selectNext(event)) claim(event);
  else if (event.ctrlKey || event.metaKey || event.altKey) return;
  else if (placing.value ? whilePlacing(event) : selected.value && whileSelected(event, selected.value)) claim(event);
}

export function onPageKey(event: KeyboardEvent): void {
  const isForMenu = event.key === "Escape" && document.querySelector(".popover:popover-open");
  if (event.key === "Escape" && !isForMenu && (placing.value || selected.value || measurement.value)) {
    claim(event);
    putDown();
    focusChart();
  }
  const tool = ALL_TOOLS.find((tool) => event.code === `Key${TOOLS[tool].key}`);
  if (!tool || !event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  claim(event);
  choose(tool);
}
