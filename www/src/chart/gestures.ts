// Mouse, touch and keys on the chart.

import { chart, type Point } from "../state/chart.ts";

const WHEEL_ZOOM = 0.0016;
/** A trackpad's pinch arrives as a wheel with the control key, in much smaller steps. */
const PINCH_ZOOM = 0.01;
const LINE_PIXELS = 33;

export const resetView = (): void => chart.move((view) => view.showAll(), "All");

function onKey(event: KeyboardEvent, width: number): void {
  const pan = (share: number) => (): void => chart.move((view) => view.pan(width * share));
  const zoom = (factor: number) => (): void => chart.move((view) => view.zoom(width * 0.9, factor));
  const actions: Record<string, () => void> = {
    ArrowLeft: event.shiftKey ? () => chart.step(-1) : pan(0.08),
    ArrowRight: event.shiftKey ? () => chart.step(1) : pan(-0.08),
    ArrowUp: zoom(1.25),
    ArrowDown: zoom(0.8),
    "+": zoom(1.25),
    "=": zoom(1.25),
    "-": zoom(0.8),
    Home: pan(1e9),
    End: pan(-1e9),
    "0": resetView,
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
  const at = (event: MouseEvent): Point => {
    const box = surface.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };
  const pressed = new Map<number, Point>();

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, at(event));
    chart.point(at(event));
  });
  on("pointermove", (event) => {
    const now = at(event);
    const before = pressed.get(event.pointerId);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (before) pressed.set(event.pointerId, now);
    if (before && other) {
      const spread = (point: Point): number => Math.max(Math.hypot(point.x - other.x, point.y - other.y), 20);
      chart.move((view) => view.zoom(other.x, spread(now) / spread(before)));
    } else if (before && now.x !== before.x) {
      chart.move((view) => view.pan(now.x - before.x));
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
      chart.move((view) => view.zoom(at(event).x, Math.exp(-event.deltaY * unit * rate)));
    }
  });
  on("dblclick", resetView);
  on("keydown", (event) => onKey(event, surface.clientWidth));
  return () => listening.abort();
}
