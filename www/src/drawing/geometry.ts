// Between the screen and a drawing's times and prices, always through the chart's own scales.

import type { HandDrawing, Tool } from "../engine/types.ts";
import { chart, type Point } from "../state/chart.ts";
import { type Spot, sideOf } from "./tools.ts";

/** In CSS pixels: the size of a new position, and the least that an arrow key moves. */
const POSITION = { width: 130, risk: 32 };
const KEY_STEP = 3;

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const pair = (values: Float64Array | undefined): Spot | undefined => values && [values[0] ?? 0, values[1] ?? 0];

/** The nearest to a point that is inside the pane. It snaps to a price within `reach`. */
export function spotAt(pane: string, { x, y }: Point, reach = 0): Spot | undefined {
  const [left = 0, top = 0, right = 0, bottom = 0] = chart.view.edgesOf(pane) ?? [];
  const [across, down] = [Math.min(Math.max(x, left), right - 1), Math.min(Math.max(y, top), bottom)];
  return pair(chart.view.spotAt(pane, across, down, reach));
}

export function pixelOf(pane: string, spot: Spot): Point | undefined {
  const at = pair(chart.view.pixelOf(pane, ...spot));
  return at && { x: at[0], y: at[1] };
}

/** Where the keys start from: the middle of the first pane that is open. */
export function middle(): { pane: string; spot: Spot } | undefined {
  for (const { key, width, top, height } of chart.legends.peek()) {
    const spot = spotAt(key, { x: width / 2, y: top + height / 2 });
    if (spot) return { pane: key, spot };
  }
}

/** How many bars lie between two places across. */
export function barsBetween(pane: string, from: number, to: number): number {
  const barAt = (x: number): number => chart.view.barOf(chart.view.spotAt(pane, x, 0, 0)?.[0] ?? 0);
  return barAt(to) - barAt(from);
}

/** Moved by whole bars, and by pixels down. If it `snaps`, it stops at the first price on its way. */
export const shifted = (pane: string, spot: Spot, bars: number, down: number, snaps = false): Spot =>
  pair(chart.view.shifted(pane, ...spot, bars, down, snaps)) ?? spot;

/** The bars and the pixels down that an arrow key moves by. */
export function stepOf({ key, shiftKey }: KeyboardEvent, pane: string): [bars: number, down: number] | undefined {
  const arrow = ARROWS[key];
  if (!arrow) return undefined;
  const [times, bars] = [shiftKey ? 10 : 1, Math.max(1, Math.round(barsBetween(pane, 0, KEY_STEP * 100) / 100))];
  return [arrow[0] * times * bars, arrow[1] * times * KEY_STEP];
}

/** The spot, or the nearest to it that is in view. */
export function inView(pane: string, spot: Spot): Spot {
  const at = pixelOf(pane, spot);
  return (at && chart.view.paneKeyAt(at.x, at.y) !== pane && spotAt(pane, at)) || spot;
}

/** The entry, the target and the stop of a position whose reward is twice its risk. */
export function positionAt(tool: Tool, pane: string, entry: Spot): Spot[] {
  const bars = Math.max(1, barsBetween(pane, 0, POSITION.width));
  const [end, stop] = shifted(pane, entry, bars, sideOf(tool) * POSITION.risk);
  return [entry, [end, Number((3 * entry[1] - 2 * stop).toPrecision(12))], [end, stop]];
}

/** A position's target and stop share their time, and each keeps to its side of the entry. */
export function withPoint(drawing: HandDrawing, point: number, spot: Spot): HandDrawing {
  const [side, points] = [sideOf(drawing.tool), drawing.points.map((old, at) => (at === point ? spot : old))];
  if (!side) return { ...drawing, points };
  const [entry = 0, target = 0, stop = 0] = points.map(([, price]) => price * side);
  const priced = stop < entry && entry < target ? points : drawing.points;
  return {
    ...drawing,
    points: priced.map(([time, price], at) => [at > 0 === point > 0 ? spot[0] : time, price]),
  };
}

export const movedBy = (drawing: HandDrawing, bars: number, down: number): HandDrawing => ({
  ...drawing,
  points: drawing.points.map((spot) => shifted(drawing.pane, spot, bars, down)),
});

/** Its date and its price, as the axes write them. */
export const written = (pane: string, spot: Spot): string[] => chart.view.writeSpot(pane, ...spot) ?? [];
