// Lets a tool hear the chart's events before the chart's own gestures do.

import { surface } from "../chart/surface.ts";
import type { Point } from "../state/chart.ts";
import { dialog } from "../ui/Dialog.tsx";
import { isTyping } from "../ui/typing.ts";

/** In CSS pixels: a press that moves less than this is a click. */
const SLIP = 5;

export type Listen = <Type extends keyof HTMLElementEventMap>(
  type: Type,
  listener: (event: HTMLElementEventMap[Type]) => void,
) => void;

export const focusChart = (): void => surface()?.focus({ preventScroll: true });

export const isApart = (a: Point, b: Point): boolean => Math.hypot(a.x - b.x, a.y - b.y) > SLIP;

/** Keeps an event from the chart's gestures, and from the browser. */
export function claim(event: Event): void {
  event.stopImmediatePropagation();
  event.preventDefault();
}

/** `setUp` is given the ways to listen on the chart, and to keys that are typed into nothing. Gives the way to stop. */
export function intercept(
  setUp: (on: Listen, onKey: (listener: (event: KeyboardEvent) => void) => void) => void,
): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const chart = surface();
  setUp(
    (type, listener) =>
      chart?.parentElement?.addEventListener(type, (event) => chart.contains(event.target as Node) && listener(event), {
        capture: true,
        passive: false,
        signal,
      }),
    (listener) =>
      addEventListener("keydown", (event) => !dialog.value && !isTyping(event) && listener(event), { signal }),
  );
  return () => listening.abort();
}
