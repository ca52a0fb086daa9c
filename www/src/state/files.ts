// Opening, re-reading and removing files.

import { signal } from "@preact/signals";
import { samples, studyInfo } from "../engine/catalogue.ts";
import type { DataFile, DataInfo, ImportOptions, Source, StudyUse, Workspace } from "../engine/types.ts";
import { engine, enqueue, readFile, recompute, recordInfo, resultOf } from "./compute.ts";
import { blobs, dataInfo, isAwaited } from "./data.ts";
import { notify } from "./notices.ts";
import { dropWhatDoesNotFit, ownSettings, showPeriodNext } from "./period.ts";
import { edit, freshId, workspace } from "./workspace.ts";

export type Opened = { file: DataFile; info: DataInfo };

/** Files that could not be read. They are in no workspace, but can be corrected. */
export const refused = signal<Opened[]>([]);

export const fileOf = (source: Source | null): string | undefined =>
  source && "data" in source ? source.data : undefined;

export function forgetRefused(id: string): void {
  refused.value = refused.value.filter(({ file }) => file.id !== id);
}

/** Adds a sample, unless the workspace has it, and gives its file's id. */
export function addSample(draft: Workspace, sample: string): string {
  const present = draft.data.find((file) => file.sample === sample);
  if (present) return present.id;
  draft.data.push({ id: sample, sample, name: samples().find(({ id }) => id === sample)?.name ?? sample });
  return sample;
}

export function putOnChart(draft: Workspace, source: Source): void {
  draft.chart = source;
  draft.settings = ownSettings(draft);
  dropWhatDoesNotFit(draft.settings, dataInfo.value[fileOf(source) ?? ""]);
  showPeriodNext(draft.settings);
}

function dropReferences(draft: Workspace, isGone: (source: Source) => boolean): void {
  for (const study of draft.studies) {
    if (study.settings.weights && study.assets.some(isGone)) {
      const weights = String(study.settings.weights).split(/[,/]/);
      const kept = study.assets.flatMap((source, place) => (isGone(source) ? [] : [weights[place]]));
      study.settings.weights = (weights.length === study.assets.length && kept.join(",")) || null;
    }
    study.assets = study.assets.filter((source) => !isGone(source));
    for (const [role, sources] of Object.entries(study.inputs)) {
      if (!sources?.some(isGone)) continue;
      study.inputs[role] = sources.filter((source) => !isGone(source));
      if (study.inputs[role].length === 0) delete study.inputs[role];
    }
  }
}

function removeFrom(draft: Workspace, id: string): void {
  draft.data = draft.data.filter((file) => file.id !== id);
  dropReferences(draft, (source) => fileOf(source) === id);
  if (fileOf(draft.chart) !== id) return;
  const next = draft.data.find((file) => dataInfo.value[file.id]?.is_price) ?? draft.data[0];
  draft.chart = null;
  if (next) putOnChart(draft, { data: next.id, series: null });
}

/** The shown study that draws assets of its own in the place of the chart's file, if there is one. */
export const assetStudyOf = ({ studies }: Workspace): StudyUse | undefined =>
  studies.find(({ id, hidden }) => !hidden && studyInfo(id).assets_sample);

/** Says why a file that was put on the chart is not to be seen. */
export function mentionOwnAssets(document: Workspace): void {
  const owner = assetStudyOf(document);
  if (!owner) return;
  const { title } = studyInfo(owner.id);
  notify(`${title} has assets of its own, and the chart follows their dates. Hide it to see this file alone.`);
}

export const removeFile = (id: string): void => edit((draft) => removeFrom(draft, id));

/** Puts files that were read into the workspace. A price goes on the chart, and replaces a sample that was there. */
function adopt(opened: Opened[]): void {
  edit((draft) => {
    const shown = draft.data.find((file) => file.id === fileOf(draft.chart));
    const isInput = ({ info }: Opened): boolean => draft.studies.some((study) => info.wanted_by.includes(study.id));
    const price = opened.find((each) => each.info.is_price && !isInput(each));
    const lone = opened.length === 1 && shown?.sample ? opened.find((each) => !isInput(each)) : undefined;
    const next = price ?? (shown ? lone : opened[0]);
    for (const { file, info } of opened) {
      recordInfo(file.id, info);
      draft.data.push(file);
    }
    if (next) putOnChart(draft, { data: next.file.id, series: null });
    else
      notify(`Added ${opened.map(({ file }) => file.name).join(", ")} for studies to read. Click a file to chart it.`);
    if (next && !shown?.sample) mentionOwnAssets(draft);
    if (price && shown?.sample) removeFrom(draft, shown.id);
  });
}

/** Fills the place of a file that a link only named. */
async function fill(file: DataFile, blob: Blob): Promise<void> {
  blobs.set(file.id, blob);
  const info = await readFile(file).catch((thrown: unknown) => {
    blobs.delete(file.id);
    throw thrown;
  });
  if (!info || info.problem) blobs.delete(file.id);
  if (info) recordInfo(file.id, info);
  const warning = await engine().call("mismatch", file);
  if (warning) notify(warning, "warning");
  recompute();
}

export const supply = (file: DataFile, blob: Blob): Promise<void> => enqueue(() => fill(file, blob));

export async function openFiles(files: { name: string; blob: Blob }[]): Promise<void> {
  await enqueue(async () => {
    const opened: Opened[] = [];
    try {
      for (const { name, blob } of files) {
        const awaited = workspace.value.data.find((file) => file.name === name && isAwaited(file));
        if (awaited) {
          await fill(awaited, blob);
          continue;
        }
        const file = { id: freshId(), name };
        blobs.set(file.id, blob);
        const info = await readFile(file);
        refused.value = refused.value.filter((other) => other.file.name !== name);
        if (info?.problem) refused.value = [...refused.value, { file, info }];
        else if (info) opened.push({ file, info });
      }
    } finally {
      // Cancelling one file keeps those before it.
      if (opened.length > 0) adopt(opened);
    }
  });
}

/** Reads a file again with other options. If that fails, the workspace keeps what it had. */
export function reread(original: DataFile, options: ImportOptions): Promise<DataInfo | null | undefined> {
  return enqueue(async () => {
    const file = { ...original, options };
    const info = await readFile(file);
    const isOpen = workspace.value.data.some(({ id }) => id === file.id);
    if (info?.problem) {
      refused.value = refused.value.map((other) => (other.file.id === file.id ? { file, info } : other));
    } else if (info && !isOpen) {
      forgetRefused(file.id);
      adopt([{ file, info }]);
    } else if (info) {
      recordInfo(file.id, info);
      const isGone = (source: Source): boolean =>
        "data" in source &&
        source.data === file.id &&
        source.series !== null &&
        !info.series.some(({ name }) => name === source.series);
      edit((draft) => {
        draft.data = draft.data.map((other) => (other.id === file.id ? file : other));
        dropReferences(draft, isGone);
        if (draft.chart && isGone(draft.chart)) draft.chart = { data: file.id, series: null };
      });
      recompute();
    }
    return info;
  });
}

/** What a series or a plot is called in lists. */
export function seriesLabel(source: Source): string {
  if ("study" in source) {
    const summary = resultOf(source.study)?.summary;
    const label = summary?.plots.find(({ key }) => key === source.plot)?.label;
    return [...new Set([summary?.caption, label])].filter(Boolean).join(": ") || "A removed plot";
  }
  const series = dataInfo.value[source.data]?.series;
  const found = source.series === null ? series?.[0] : series?.find(({ name }) => name === source.series);
  return (
    found?.label ?? source.series ?? workspace.value.data.find(({ id }) => id === source.data)?.name ?? "A closed file"
  );
}
