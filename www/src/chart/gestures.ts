// Mouse, touch and keys on the chart.

import type { PaneLegend } from "../engine/types.ts";
import { chart, type Point } from "../state/chart.ts";
import { openMenuAt } from "./menu.ts";
import { pointOf } from "./surface.ts";

const WHEEL_ZOOM = 0.0016;
/** A trackpad's pinch arrives as a wheel with the control key, in much smaller steps. */
const PINCH_ZOOM = 0.01;
const LINE_PIXELS = 33;

/** In CSS pixels: how far a drag must go up or down, and further than sideways, to take a fitted pane with it. */
const LIFT_OFF = 24;

/** The pane under the pointer, or else the first that has an axis. */
function moveValues(factor: number, share: number): void {
  const panes = chart.legends.peek().filter((pane) => pane.has_axis);
  const pane = panes.find(({ key }) => key === chart.pointedPane.peek()) ?? panes[0];
  if (pane) chart.moveValues(pane.key, factor, pane.height * share);
}

function onKey(event: KeyboardEvent, width: number): void {
  const pan = (share: number) => (): void => chart.move((view) => view.pan(width * share));
  const zoom = (factor: number) => (): void => chart.move((view) => view.zoom(width * 0.9, factor));
  const actions: Record<string, () => void> = {
    ArrowLeft: event.shiftKey ? () => chart.step(-1) : pan(0.08),
    ArrowRight: event.shiftKey ? () => chart.step(1) : pan(-0.08),
    ArrowUp: event.shiftKey ? () => moveValues(1.25, 0) : zoom(1.25),
    ArrowDown: event.shiftKey ? () => moveValues(0.8, 0) : zoom(0.8),
    PageUp: () => moveValues(1, 0.1),
    PageDown: () => moveValues(1, -0.1),
    "+": zoom(1.25),
    "=": zoom(1.25),
    "-": zoom(0.8),
    Home: pan(1e9),
    End: pan(-1e9),
    "0": () => chart.showRange("All"),
  };
  const action = actions[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

/** Gives the way to stop listening. */
export function listenForGestures(surface: HTMLElement): () => void {
  const listening = new AbortController();
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => surface.addEventListener(type, listener, { signal: listening.signal, passive: false });
  const pressed = new Map<number, Point>();
  let drag: { from: Point; pane: PaneLegend | undefined; lifts: boolean } | undefined;

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    const from = pointOf(event);
    const pane = chart.paneAt(from.y);
    pressed.set(event.pointerId, from);
    drag = { from, pane, lifts: !!pane?.is_held };
    chart.point(from);
  });
  on("pointermove", (event) => {
    const now = pointOf(event);
    const before = pressed.get(event.pointerId);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (before) pressed.set(event.pointerId, now);
    if (before && other) {
      const spread = (point: Point): number => Math.max(Math.hypot(point.x - other.x, point.y - other.y), 20);
      chart.move((view) => view.zoom(other.x, spread(now) / spread(before)));
      drag = undefined;
    } else if (before) {
      if (now.x !== before.x) chart.move((view) => view.pan(now.x - before.x));
      // A finger that goes up or down scrolls the page.
      if (drag && event.pointerType !== "touch")
        drag.lifts ||= Math.abs(now.y - drag.from.y) > Math.max(LIFT_OFF, Math.abs(now.x - drag.from.x));
      if (drag?.lifts && drag.pane?.has_axis && now.y !== before.y)
        chart.moveValues(drag.pane.key, 1, now.y - before.y);
    }
    chart.point(other ? null : now);
  });
  for (const type of ["pointerup", "pointercancel"] as const) on(type, (event) => pressed.delete(event.pointerId));
  // The browser took the touch over, to scroll the page.
  on("pointercancel", () => chart.point(null));
  // A finger that lifts leaves the crosshair where it tapped.
  on("pointerleave", (event) => event.pointerType !== "touch" && chart.point(null));
  on("wheel", (event) => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (sideways || event.shiftKey) chart.move((view) => view.pan(-(sideways ? event.deltaX : event.deltaY) * unit));
    else {
      const rate = event.ctrlKey && Math.abs(event.deltaY) < 50 ? PINCH_ZOOM : WHEEL_ZOOM;
      chart.move((view) => view.zoom(pointOf(event).x, Math.exp(-event.deltaY * unit * rate)));
    }
  });
  on("dblclick", (event) => {
    const pane = chart.paneAt(pointOf(event).y);
    if (pane?.is_held) chart.fit(pane.key);
    else chart.showRange("All");
  });
  on("contextmenu", (event) => event.defaultPrevented || openMenuAt(event, chart.paneAt(pointOf(event).y)?.key));
  on("keydown", (event) => onKey(event, surface.clientWidth));
  return () => listening.abort();
}
