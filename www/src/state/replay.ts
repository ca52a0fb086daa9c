// Where a replay stands. It is this tab's affair, and is neither saved nor shared.

import { signal } from "@preact/signals";
import type { ChartView } from "../../generated/evenkeel.js";
import type { ReplayInfo } from "../engine/types.ts";

/** The user is choosing the bar to start from. */
export const isPicking = signal(false);
/** The time of the last bar that anything may see. */
export const replayEnd = signal<number | undefined>(undefined);
/** What the chart shows of a replay. */
export const replayed = signal<ReplayInfo | null>(null);

/** Call it just before a scene is shown. In a replay, it gives the move that then keeps the bars where they were. */
export function prepareView(view: ChartView, next: ReplayInfo | null): (() => void) | undefined {
  if (!next && !replayed.peek()) return undefined;
  const earlier = view.outlook();
  view.setAhead(Float64Array.from(next?.ahead ?? []));
  replayed.value = next;
  return () => view.resume(earlier, next !== null);
}
