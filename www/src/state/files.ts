// Opening, re-reading and removing files.

import { signal } from "@preact/signals";
import { mostFiles, namesSymbol } from "../../generated/evenkeel.js";
import { samples } from "../engine/catalogue.ts";
import { Stopped } from "../engine/client.ts";
import type { DataFile, DataInfo, ImportOptions, SeriesInfo, Source, Workspace } from "../engine/types.ts";
import { howToHold, keepAssets } from "./assets.ts";
import { Bytes } from "./bytes.ts";
import { engine, enqueue, readFile, recompute, recordInfo, resultOf } from "./compute.ts";
import { blobs, dataInfo, isAwaited, labelInFile } from "./data.ts";
import { dropHoldings } from "./holdings.ts";
import { notify } from "./notices.ts";
import { dropWhatDoesNotFit, ownSettings, showPeriodNext } from "./period.ts";
import { isPortfolio, picture } from "./picture.ts";
import { cast, fillVacancies } from "./roles.ts";
import { edit, freshId, workspace } from "./workspace.ts";

export type Opened = { file: DataFile; info: DataInfo };

/** The study that a file was opened for, and its symbol or the place of its asset, unless the file's name is to tell. */
export type Purpose = { study: string; symbol?: string; asset?: number };

/** By the file's id, since one may have to be corrected before it joins the workspace. */
const purposes = new Map<string, Purpose>();

/** Files that could not be read. They are in no workspace, but can be corrected. */
export const refused = signal<Opened[]>([]);

export const fileOf = (source: Source | null): string | undefined =>
  source && "data" in source ? source.data : undefined;

/** Lets go of a file's bytes, unless the workspace has the file. */
function release(id: string): void {
  if (!workspace.value.data.some((file) => file.id === id)) blobs.delete(id);
}

export function forgetRefused(id: string): void {
  release(id);
  refused.value = refused.value.filter(({ file }) => file.id !== id);
}

/** Adds a sample, unless the workspace has it, and gives its file's id. */
export function addSample(draft: Workspace, sample: string): string {
  const present = draft.data.find((file) => file.sample === sample);
  if (present) return present.id;
  keepAssets(draft);
  draft.data.push({ id: sample, sample, name: samples().find(({ id }) => id === sample)?.name ?? sample });
  return sample;
}

/** It opens on its test period, unless it `keepsView`: the range or the dates that are shown now. */
export function putOnChart(draft: Workspace, source: Source, keepsView = false): void {
  draft.chart = source;
  draft.settings = ownSettings(draft);
  dropWhatDoesNotFit(draft.settings, dataInfo.value[fileOf(source) ?? ""], draft.studies.some(isPortfolio));
  if (!keepsView) showPeriodNext(draft.settings);
}

function dropReferences(draft: Workspace, isGone: (source: Source) => boolean): void {
  for (const study of draft.studies) {
    dropHoldings(study, isGone);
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

export const removeFile = (id: string): void => edit((draft) => removeFrom(draft, id));

const seriesFor = (symbol: string, { series }: DataInfo): SeriesInfo | undefined =>
  series.find(({ name, label }) => namesSymbol(name, symbol) || namesSymbol(label, symbol));

const isInput = ({ studies }: Workspace, { file, info }: Opened): boolean =>
  purposes.has(file.id) ||
  studies.some(
    ({ id, key }) =>
      info.wanted_by.includes(id) || resultOf(key)?.symbols.some(({ symbol }) => seriesFor(symbol, info)),
  );

function bindToPurpose(draft: Workspace, { file, info }: Opened): void {
  const { study: key, symbol, asset } = purposes.get(file.id) ?? {};
  const study = draft.studies.find((study) => study.key === key);
  if (study && symbol !== undefined)
    study.inputs[symbol] = [{ data: file.id, series: (seriesFor(symbol, info) ?? info.series[0])?.name ?? null }];
  if (study && asset !== undefined) {
    cast(draft, study, asset, { data: file.id, series: info.series[0]?.name ?? null });
    picture(draft, study);
  }
}

const priceAmong = (document: Workspace, opened: Opened[]): Opened | undefined =>
  opened.find((each) => each.info.is_price && !isInput(document, each));

const chartedFile = ({ data, chart }: Workspace): DataFile | undefined => data.find(({ id }) => id === fileOf(chart));

/** The charted file, if it is a sample that a price may take the place of: one that no named portfolio holds. */
function spareSample(document: Workspace): DataFile | undefined {
  const file = chartedFile(document);
  const plays = document.studies.some(
    ({ assets, roles, name }) => (roles || name) && assets.some((it) => fileOf(it) === file?.id),
  );
  return file?.sample && !plays ? file : undefined;
}

/** Whether the workspace has room for one more file, once it has adopted these. */
function hasRoomAfter(opened: Opened[]): boolean {
  const replaced = spareSample(workspace.value) && priceAmong(workspace.value, opened) ? 1 : 0;
  return workspace.value.data.length + opened.length - replaced < mostFiles();
}

/** Puts files that were read into the workspace. A price goes on the chart, and replaces a sample that was there. */
function adopt(opened: Opened[]): void {
  edit((draft) => {
    const [shown, spare, price] = [chartedFile(draft), spareSample(draft), priceAmong(draft, opened)];
    const isToChart = (each: Opened): boolean => !isInput(draft, each) && !each.info.wanted_by.includes("factors");
    const lone = opened.length === 1 && shown?.sample ? opened.find(isToChart) : undefined;
    const names = opened.length > 5 ? `${opened.length} files` : opened.map(({ file }) => file.name).join(", ");
    const next = price ?? (shown ? lone : opened[0]);
    const hasMoved = keepAssets(draft, !!price);
    for (const { file, info } of opened) {
      recordInfo(file.id, info);
      draft.data.push(file);
      bindToPurpose(draft, { file, info });
    }
    const files = opened.map(({ file }) => file);
    const taker = fillVacancies(draft, files);
    const isTaken = !!taker || hasMoved || files.some(({ id }) => purposes.get(id)?.asset !== undefined);
    if (next) putOnChart(draft, { data: next.file.id, series: null });
    if (taker) picture(draft, taker);
    else if (hasMoved && draft.view.subject === "") picture(draft, draft.studies.find(isPortfolio));
    if (next && !isTaken) picture(draft);
    if (!next && !isTaken) notify(`Added ${names} for studies to read. Click a file to chart it.${howToHold(draft)}`);
    else if (!isTaken && howToHold(draft)) notify(`${next?.file.name} is on the chart.${howToHold(draft)}`);
    if (price && spare) removeFrom(draft, spare.id);
  });
}

/** Reads a file that the user has just given, while its bytes are copied. */
async function take(file: DataFile, blob: Blob): Promise<DataInfo | null> {
  const bytes = new Bytes(blob);
  blobs.set(file.id, bytes);
  try {
    const info = await readFile(file);
    await bytes.copiedIfSmall();
    // Another workspace has been opened meanwhile.
    if (blobs.get(file.id) !== bytes) throw new Stopped();
    return info;
  } catch (thrown) {
    if (blobs.get(file.id) === bytes) blobs.delete(file.id);
    throw thrown;
  }
}

/** Fills the place of a file that the workspace only names. */
async function fill(file: DataFile, blob: Blob): Promise<void> {
  const info = await take(file, blob);
  if (!info || info.problem) blobs.delete(file.id);
  if (info) recordInfo(file.id, info);
  const warning = await engine().call("mismatch", file);
  if (warning) notify(warning, "warning");
  recompute();
}

export const supply = (file: DataFile, blob: Blob): Promise<void> => enqueue(() => fill(file, blob));

type Given = { name: string; blob: Blob };

/** Gives back those that are lists of trades. */
export async function openFiles(files: Given[], purpose?: Purpose): Promise<Given[]> {
  const tradeLists: Given[] = [];
  await enqueue(async () => {
    const opened: Opened[] = [];
    const leftOut: string[] = [];
    try {
      for (const { name, blob } of files) {
        const awaited = workspace.value.data.find((file) => file.name === name && isAwaited(file));
        if (awaited) {
          await fill(awaited, blob);
          continue;
        }
        if (!hasRoomAfter(opened)) {
          leftOut.push(name);
          continue;
        }
        const file = { id: freshId(), name: name.toWellFormed() };
        if (purpose) purposes.set(file.id, purpose);
        const info = await take(file, blob);
        for (const other of refused.value) if (other.file.name === file.name) forgetRefused(other.file.id);
        if (info?.problem?.field === "trades") {
          release(file.id);
          tradeLists.push({ name, blob });
        } else if (info?.problem) refused.value = [...refused.value, { file, info }];
        else if (info) opened.push({ file, info });
      }
    } finally {
      // Cancelling one file keeps those before it. Opening another workspace does not.
      if (opened.length > 0 && opened.every(({ file }) => blobs.has(file.id))) adopt(opened);
    }
    if (leftOut.length === 0) return;
    const which = leftOut.length > 1 ? `${leftOut[0]} and ${leftOut.length - 1} more were` : `${leftOut[0]} was`;
    notify(`${which} not opened: a workspace may hold ${mostFiles()} files at most.`, "error");
  });
  return tradeLists;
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
      adopt([{ file, info }]);
      if (workspace.value.data.some(({ id }) => id === file.id)) forgetRefused(file.id);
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
  return labelInFile(source);
}
