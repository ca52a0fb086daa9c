// Placing, selecting and dragging drawings with a mouse, a pen or a finger.

import { batch, signal } from "@preact/signals";
import { pointOf, surface } from "../chart/surface.ts";
import type { Grip, HandDrawing } from "../engine/types.ts";
import { chart, type Point } from "../state/chart.ts";
import { isPicking } from "../state/replay.ts";
import { barsBetween, movedBy, spotAt, withPoint } from "./geometry.ts";
import { aim, fix, measurement, placing, takeUp } from "./placing.ts";
import { change, charted, type Placed, select, selected, wantsText } from "./store.ts";
import { claim, focusChart, isApart, type Listen } from "./surface.ts";
import { TOOLS } from "./tools.ts";

/** In CSS pixels: how near a line is taken hold of, and a price is snapped to. */
const REACH = { mouse: 6, touch: 14 };

/** The drawing that is being dragged, as it would be if it were let go. */
export const dragged = signal<Placed | undefined>(undefined);

/** What a press does as it moves and when it ends. One that `isOurs` is kept from the chart's gestures. */
type Action = { isOurs: boolean; move?: (event: PointerEvent) => void; end: (hasMoved: boolean) => void };

const reachOf = ({ pointerType }: PointerEvent): number => (pointerType === "touch" ? REACH.touch : REACH.mouse);
const snapOf = (event: PointerEvent): number => (event.altKey ? 0 : reachOf(event) * 1.5);

function gripAt(event: PointerEvent): (Grip & { own: Placed }) | undefined {
  if (charted.value.length === 0 || isPicking.value) return undefined;
  const { x, y } = pointOf(event);
  const grip: Grip | null = chart.view.grip(x, y, reachOf(event));
  const own = grip && charted.value[grip.drawing];
  return own ? { ...grip, own } : undefined;
}

function aimAt(event: PointerEvent): void {
  const at = pointOf(event);
  const pane = placing.value?.fixed.length ? placing.value.pane : chart.view.paneKeyAt(at.x, at.y);
  aim(pane ?? "", pane === undefined ? undefined : spotAt(pane, at, snapOf(event)));
}

/** A line is drawn with one drag, or with a click at each end. */
function place(event: PointerEvent): Action {
  aimAt(event);
  const starts = placing.value?.fixed.length === 0 && TOOLS[placing.value.tool].clicks > 1;
  if (starts) fix();
  return { isOurs: true, move: aimAt, end: (hasMoved) => (hasMoved || !starts) && fix() };
}

function drag({ drawing, place }: Placed, handle: number | null, start: Point): Action {
  const point = handle ?? (drawing.tool === "horizontal" || drawing.tool === "vertical" ? 0 : undefined);
  const moved = (event: PointerEvent): HandDrawing => {
    const at = pointOf(event);
    if (point === undefined) return movedBy(drawing, barsBetween(drawing.pane, start.x, at.x), at.y - start.y);
    const spot = spotAt(drawing.pane, at, snapOf(event));
    return spot ? withPoint(dragged.value?.drawing ?? drawing, point, spot) : drawing;
  };
  select(place, handle ?? undefined);
  return {
    isOurs: true,
    move: (event): void => {
      // Escape or an undo has let go of it.
      dragged.value = selected.value?.place === place ? { place, drawing: moved(event) } : undefined;
    },
    end: () => dragged.value && selected.value && change(place, { points: dragged.value.drawing.points }),
  };
}

function actionOf(event: PointerEvent): Action {
  const at = pointOf(event);
  const isOnPane = chart.view.paneKeyAt(at.x, at.y) !== undefined;
  measurement.value = undefined;
  if (!isOnPane) return { isOurs: false, end: () => {} };
  if (event.shiftKey && !placing.value) takeUp("ruler", false);
  if (placing.value) return place(event);
  const grip = gripAt(event);
  // A drag that starts on a tint, or with a finger, is more often meant for the chart.
  const isHeld = grip && (grip.own === selected.value || !(grip.is_inside || event.pointerType === "touch"));
  if (isHeld) return drag(grip.own, grip.handle, at);
  return { isOurs: false, end: (hasMoved) => hasMoved || select(grip?.own.place) };
}

function showGrip(event: PointerEvent): void {
  const grip = placing.value ? undefined : gripAt(event);
  surface()?.classList.toggle("on-drawing", !!grip && (!grip.is_inside || grip.own === selected.value));
}

export function listenToPointer(on: Listen): void {
  let press: (Action & { id: number; start: Point; hasMoved: boolean }) | undefined;
  /** What the last press was for, which a double click is then for too. */
  let last: "placing" | "drawing" | "chart" = "chart";
  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (press && !event.isPrimary) {
      press.hasMoved = true;
      if (press.isOurs) claim(event);
      return;
    }
    const wasPlacing = !!placing.value || event.shiftKey;
    press = { ...actionOf(event), id: event.pointerId, start: pointOf(event), hasMoved: false };
    last = wasPlacing ? "placing" : press.isOurs ? "drawing" : "chart";
    if (!press.isOurs) return;
    claim(event);
    surface()?.setPointerCapture(event.pointerId);
    focusChart();
  });
  // Or else the browser would take the finger, to scroll the page.
  on("touchstart", (event) => press?.isOurs && event.cancelable && event.preventDefault());
  on("pointermove", (event) => {
    if (press?.id === event.pointerId) {
      press.hasMoved ||= isApart(press.start, pointOf(event));
      if (press.hasMoved) press.move?.(event);
    } else if (!press) {
      if (placing.value) aimAt(event);
      showGrip(event);
    }
  });
  for (const type of ["pointerup", "pointercancel"] as const)
    on(type, (event) => {
      if (press?.id !== event.pointerId) return;
      batch(() => {
        if (type === "pointerup") press?.end(press.hasMoved);
        dragged.value = undefined;
      });
      press = undefined;
    });
  on("dblclick", (event) => {
    if (last !== "chart") claim(event);
    if (last === "drawing") wantsText.value = true;
  });
}
