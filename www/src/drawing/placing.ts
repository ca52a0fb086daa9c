// A new drawing, point by point. The pointer and the keys both aim a loose point, and then fix it.

import { batch, computed, signal } from "@preact/signals";
import type { HandDrawing, Tool } from "../engine/types.ts";
import { isPicking } from "../state/replay.ts";
import { positionAt } from "./geometry.ts";
import { add, owner, select, wantsText } from "./store.ts";
import { type Spot, sideOf, styleOf, TOOLS } from "./tools.ts";

/** One that `isKept` goes into the workspace; any other stays only until the next press. */
type Placing = { tool: Tool; isKept: boolean; pane: string; fixed: Spot[]; loose?: Spot };

export const placing = signal<Placing | null>(null);
export const measurement = signal<HandDrawing | undefined>(undefined);

/** As far as it has come. Until it has all its points, it is a line. */
export const unfinished = computed((): HandDrawing | undefined => {
  if (!placing.value?.loose || !owner.value) return undefined;
  const { tool, pane, fixed, loose } = placing.value;
  const base = { ...owner.value, ...styleOf(tool), pane, text: "" };
  if (fixed.length + 1 < TOOLS[tool].clicks) return { ...base, tool: "trend", points: [fixed[0] ?? loose, loose] };
  return { ...base, tool, points: sideOf(tool) ? positionAt(tool, pane, loose) : [...fixed, loose] };
});

/** Puts the tool down, and leaves nothing selected. */
export function putDown(): void {
  batch(() => {
    placing.value = null;
    measurement.value = undefined;
    select(undefined);
  });
}

export function takeUp(tool: Tool, isKept = true): void {
  putDown();
  isPicking.value = false;
  if (owner.value) placing.value = { tool, isKept, pane: "", fixed: [] };
}

export function aim(pane: string, loose: Spot | undefined): void {
  if (placing.value) placing.value = { ...placing.value, pane, loose };
}

export function fix(): void {
  const [now, drawing] = [placing.value, unfinished.value];
  if (!now?.loose || !drawing || String(now.loose) === String(now.fixed.at(-1))) return;
  if (now.fixed.length + 1 < TOOLS[now.tool].clicks) {
    placing.value = { ...now, fixed: [...now.fixed, now.loose] };
    return;
  }
  batch(() => {
    placing.value = null;
    if (now.isKept) add(drawing);
    else measurement.value = drawing;
    wantsText.value = now.tool === "text";
  });
}
