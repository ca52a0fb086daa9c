// A sweep's results, and how they relate to the workspace.
import { writeNumber } from "../../generated/evenkeel.js";
import type { Findings, SweepLayout, SweepSetup, Unit, Workspace } from "../engine/types.ts";
import { applyPeriod, ownSettings, periodOf } from "../state/period.ts";
import { edit } from "../state/workspace.ts";

export type Sweep = {
  setup: SweepSetup;
  /** The workspace that it ran on. */
  document: Workspace;
  layout: SweepLayout;
  cells: number;
  /** Each run's metrics in turn. Infinity until it is done, and NaN where there is no value. */
  values: Float64Array;
  done: number;
  findings?: Findings;
};

export const write = (value: number, unit: Unit = "auto"): string => writeNumber(value, JSON.stringify(unit));

export const valueAt = ({ values, layout, cells }: Sweep, period: number, cell: number, metric = 0): number =>
  values[(period * cells + cell) * layout.metrics.length + metric] ?? Number.NaN;

/** The worst, middle and best values of a period so far. */
export function spreadOf(sweep: Sweep, period: number): [number, number, number] {
  const all = Float64Array.from({ length: sweep.cells }, (_, cell) => valueAt(sweep, period, cell))
    .filter(Number.isFinite)
    .sort();
  if (!sweep.layout.metrics[0]?.more_is_better) all.reverse();
  return [all[0] ?? Number.NaN, all[all.length >> 1] ?? Number.NaN, all.at(-1) ?? Number.NaN];
}

/** Each swept setting's key, label and value. */
export function settingsAt({ layout, cells }: Sweep, cell: number): [string, string, number][] {
  let stride = cells;
  return layout.axes.map(([key, label, values]) => {
    stride /= values.length;
    return [key, label, values[Math.floor(cell / stride) % values.length] ?? 0];
  });
}

/** Takes the period too, so that the chart shows the very run. */
export function apply(swept: Sweep, period: number, cell: number): void {
  const [, from = "", to = ""] = swept.layout.periods[period] ?? [];
  edit((draft) => {
    applyPeriod(draft, [from, to || null]);
    const study = draft.studies.find(({ key }) => key === swept.setup.study);
    for (const [key, , value] of settingsAt(swept, cell)) if (study) study.settings[key] = value;
  });
}

/** The cell whose run is on the chart, if any. */
export function appliedCell(swept: Sweep, document: Workspace): number | undefined {
  const settings = document.studies.find(({ key }) => key === swept.setup.study)?.settings;
  const cell = swept.layout.axes.reduce((cell, [key, , values]) => {
    const place = values.indexOf(Number(settings?.[key]));
    return place < 0 ? Number.NaN : cell * values.length + place;
  }, 0);
  const hasPeriod = swept.layout.periods.some(([, ...period]) => String(period) === String(periodOf(document)));
  return cell >= 0 && hasPeriod ? cell : undefined;
}

/** All that a sweep's results depend on. */
function basisOf({ data, chart, settings, studies }: Workspace, setup: SweepSetup): string {
  const unswept = studies.map(({ key, id, settings, inputs, assets }) => {
    const kept = Object.entries(settings).filter(
      ([name]) => key !== setup.study || setup.axes.every((axis) => axis.key !== name),
    );
    return [id, kept, inputs, assets];
  });
  const given = Object.entries(settings).filter(([, value]) => value !== null);
  return JSON.stringify([data, chart, given.sort(), unswept, setup]);
}

/** Whether running `setup` on the workspace would give the same results again. */
export const isCurrent = (swept: Sweep, document: Workspace, setup: SweepSetup): boolean =>
  basisOf({ ...document, settings: ownSettings(document) }, setup) === basisOf(swept.document, swept.setup);
