// A sweep's results, and how they relate to the workspace.
import { writeNumber } from "../../generated/evenkeel.js";
import { studyInfo } from "../engine/catalogue.ts";
import { importedBy, scriptOf } from "../engine/scripts.ts";
import type { Findings, Source, StudyUse, SweepLayout, SweepSetup, Unit, Value, Workspace } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { applyPeriod, ownSettings, periodOf } from "../state/period.ts";
import { picture } from "../state/picture.ts";
import { replayEnd } from "../state/replay.ts";
import { edit } from "../state/workspace.ts";
import { isWeight } from "./axes.ts";

export type Sweep = {
  setup: SweepSetup;
  /** What it ran on. */
  basis: string;
  /** The weights that it started from. They are no part of the basis where it varies them, since a cell changes them. */
  weights: Value;
  layout: SweepLayout;
  cells: number;
  /** Each run's metrics in turn. Infinity until it is done, and NaN where there is no value. */
  values: Float64Array;
  /** Why a run has no place on the map, by its number. */
  leftOut: Map<number, string>;
  done: number;
  findings?: Findings;
};

export const write = (value: number, unit: Unit = "auto"): string => writeNumber(value, JSON.stringify(unit));

export const valueAt = ({ values, layout, cells }: Sweep, period: number, cell: number, metric = 0): number =>
  values[(period * cells + cell) * layout.metrics.length + metric] ?? Number.NaN;

/** The worst value of a period so far, the one that gets no colour, and the best. */
export function spreadOf(sweep: Sweep, period: number): [number, number, number] {
  const all = Float64Array.from({ length: sweep.cells }, (_, cell) => valueAt(sweep, period, cell))
    .filter(Number.isFinite)
    .sort();
  if (!sweep.layout.metrics[0]?.more_is_better) all.reverse();
  return [
    all[0] ?? Number.NaN,
    sweep.layout.metrics[0]?.break_even ?? all[all.length >> 1] ?? Number.NaN,
    all.at(-1) ?? Number.NaN,
  ];
}

/** Each swept setting's key, label and value. */
export function settingsAt({ layout, cells }: Sweep, cell: number): [string, string, number][] {
  let stride = cells;
  return layout.axes.map(([key, label, values]) => {
    stride /= values.length;
    return [key, label, values[Math.floor(cell / stride) % values.length] ?? 0];
  });
}

export const weightsIn = ({ studies }: Workspace, { study }: SweepSetup): Value =>
  studies.find(({ key }) => key === study)?.settings.weights ?? null;

/** Whether a workspace has the weights that a sweep started from, or those of one of its cells. */
export function hasWeightsOf(swept: Sweep, document: Workspace): boolean {
  const weights = weightsIn(document, swept.setup);
  return weights === swept.weights || (!!weights && swept.layout.weights.includes(String(weights)));
}

/** Its weights add up to more than all. */
export const isImpossible = (swept: Sweep, cell: number): boolean => swept.layout.weights[cell] === "";

/** With a period, the chart shows the very run. */
export function apply(swept: Sweep, period: number | null, cell: number): void {
  if (isImpossible(swept, cell)) {
    notify("Those weights add up to more than 100%, so they cannot be applied.");
    return;
  }
  const weights = swept.layout.weights[cell];
  edit((draft) => {
    const [, from, to, tradeFrom] = swept.layout.periods[period ?? -1] ?? [];
    if (from) applyPeriod(draft, [from, to || null, tradeFrom || null]);
    const study = draft.studies.find(({ key }) => key === swept.setup.study);
    if (!study) return;
    for (const [key, , value] of settingsAt(swept, cell))
      if (!weights || !isWeight({ key })) study.settings[key] = value;
    if (weights) study.settings.weights = weights;
    picture(draft, study);
  });
}

/** The cell whose run is on the chart, if any. */
export function appliedCell(swept: Sweep, document: Workspace): number | undefined {
  const settings = document.studies.find(({ key }) => key === swept.setup.study)?.settings;
  // Any cell with these weights tells how far along their axes they are.
  const mixed = swept.layout.weights.indexOf(String(settings?.weights));
  const cell = swept.layout.axes.reduce((cell, [key, , values], axis) => {
    const place = values.indexOf(
      Number(isWeight({ key }) && mixed >= 0 ? settingsAt(swept, mixed)[axis]?.[2] : settings?.[key]),
    );
    return place < 0 ? Number.NaN : cell * values.length + place;
  }, 0);
  const hasPeriod = swept.layout.periods.some(([, ...period]) => String(period) === String(periodOf(document)));
  return cell >= 0 && hasPeriod ? cell : undefined;
}

const sourcesOf = ({ inputs, assets }: StudyUse): Source[] =>
  [...Object.values(inputs), assets].flatMap((all) => all ?? []);

/** Whether a file that is only open could become one of its inputs or assets. */
function looksForFiles(document: Workspace, study: StudyUse): boolean {
  const info = studyInfo(study.id);
  const bindsByName = info.inputs.some(({ key, usual, many }) => !study.inputs[key] && (many || usual.length > 0));
  return bindsByName || !!scriptOf(document, study) || (!!info.assets_sample && study.assets.length === 0);
}

/** All that a sweep's results depend on: its study, those whose plots that reads, their files and scripts, and a replay. */
export function basisOf(document: Workspace, setup: SweepSetup): string {
  const used = new Set(document.studies.filter(({ key }) => key === setup.study));
  for (const study of used) {
    const read = sourcesOf(study).map((source) => "study" in source && source.study);
    for (const other of document.studies) if (read.includes(other.key)) used.add(other);
  }
  const studies = [...used];
  const unswept = studies.map(({ key, id, settings, inputs, assets }) => {
    const kept = Object.entries(settings).filter(
      ([name]) => key !== setup.study || setup.axes.every((axis) => (isWeight(axis) ? "weights" : axis.key) !== name),
    );
    return [id, kept, inputs, assets];
  });
  const named = [document.chart, ...studies.flatMap(sourcesOf)].map(
    (source) => source && "data" in source && source.data,
  );
  const data = studies.some((study) => looksForFiles(document, study))
    ? document.data
    : document.data.filter(({ id }) => named.includes(id));
  const run = studies.flatMap((study) => scriptOf(document, study) ?? []);
  const scripts = run.flatMap((script) => [script, ...importedBy(script, document.scripts ?? [])]);
  const given = Object.entries(ownSettings(document)).filter(([, value]) => value !== null);
  const texts = scripts.map(({ source, rule }) => rule ?? source);
  return JSON.stringify([data, document.chart, given.sort(), unswept, texts, setup, replayEnd.value]);
}

/** The same runs laid out for another metric, if they were all done and it was measured too. */
export function relaid(old: Sweep, layout: SweepLayout): Float64Array | undefined {
  const places = layout.metrics.map(({ key }) => old.layout.metrics.findIndex((metric) => metric.key === key));
  if (!old.findings || places.includes(-1)) return undefined;
  const runs = old.cells * layout.periods.length;
  return Float64Array.from({ length: runs * places.length }, (_, at) => {
    const [run, metric] = [Math.floor(at / places.length), at % places.length];
    return metric === 0 && old.leftOut.has(run) ? Number.NaN : valueAt(old, 0, run, places[metric]);
  });
}
