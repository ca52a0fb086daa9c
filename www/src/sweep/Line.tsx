import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import type { Curve } from "../engine/types.ts";
import type { MapProps } from "./HeatMap.tsx";
import { valueAt } from "./model.ts";

/** In the place of a map, where there is one setting. */
export function Line({ sweep, period, title, onHover, onPick }: MapProps): VNode {
  const [[, label = "", xs = []] = []] = sweep.layout.axes;
  const points = (cells: number[]): number[][] =>
    cells.map((cell) => [xs[cell] ?? 0, valueAt(sweep, period, cell)]).filter(([, y]) => Number.isFinite(y));
  const best = sweep.findings?.best;
  const traces = [
    { label: sweep.layout.metrics[0]?.label, style: "line", tone: { Own: 0 }, points: points([...xs.keys()]) },
    {
      label: period ? "Best in sample" : "Best",
      style: "point",
      tone: "Text",
      points: points(typeof best === "number" ? [best] : []),
    },
  ];
  const curve: Curve = {
    key: "sweep",
    title,
    x_label: label,
    x_unit: "auto",
    y_unit: sweep.layout.metrics[0]?.unit ?? "auto",
    traces,
  };
  const nearest = (x: number): number =>
    xs.reduce((near, value, cell) => (Math.abs(value - x) < Math.abs((xs[near] ?? 0) - x) ? cell : near), 0);
  return (
    <CurveView
      curve={curve}
      onPoint={(x) => onHover(x === undefined ? x : nearest(x))}
      onPick={(x) => onPick(nearest(x))}
    />
  );
}
