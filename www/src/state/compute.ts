// Keeps the results in step with the workspace. One run is under way at a time, and always of the newest workspace.

import { batch, computed, effect, signal } from "@preact/signals";
import { EngineClient, isProblem, messageOf, Stopped } from "../engine/client.ts";
import type { DataFile, DataInfo, Problem, Results, StudyResult } from "../engine/types.ts";
import { chart } from "./chart.ts";
import { dataInfo, Shelf } from "./data.ts";
import { notify } from "./notices.ts";
import { workspace } from "./workspace.ts";

export const results = signal<Results>({ chart: null, studies: [] });
/** What stops the whole chart from being computed. The last good one stays up. */
export const chartProblem = signal<Problem | null>(null);
/** The file that is being read. */
export const reading = signal<{ name: string; share: number } | null>(null);

const tasks = signal(0);
export const busy = computed(() => tasks.value > 0);

export const resultOf = (key: string): StudyResult | undefined =>
  results.value.studies.find((study) => study.key === key);

let shelf: Shelf;
/** The columns that the chart has from this worker. */
let columnsShown = new Set<number>();
let queue: Promise<unknown> = Promise.resolve();
let runIsQueued = false;
let crashesInARow = 0;
/** Files that are not to be read again unasked, because that was cancelled or failed. */
const abandoned = new Set<string>();
let fileInHand: string | undefined;

export const engine = (): EngineClient => shelf.engine;

/** Holds the page busy while `work` lasts. */
export async function whileBusy<T>(work: () => Promise<T>): Promise<T> {
  tasks.value = tasks.peek() + 1;
  try {
    return await work();
  } finally {
    tasks.value = tasks.peek() - 1;
  }
}

/** Runs `task` when the engine has finished with earlier ones. Gives undefined if the engine is stopped meanwhile. */
export function enqueue<T>(task: () => Promise<T>): Promise<T | undefined> {
  const done = queue.then(task).catch((thrown: unknown) => {
    if (!(thrown instanceof Stopped)) notify(messageOf(thrown), "error");
    return undefined;
  });
  queue = done;
  return whileBusy(() => done);
}

/** Notes the latest time that this work took, for the browser's profiler and the benchmark. */
async function timed<T>(name: string, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  performance.clearMeasures(name);
  performance.measure(name, { start });
  return result;
}

function startWorker(): void {
  shelf = new Shelf(new EngineClient(recover));
  columnsShown = new Set();
}

function recover(reason: string): void {
  const during = reading.value ? ` while reading ${reading.value.name}` : "";
  const restarts = ++crashesInARow <= 2;
  const next = restarts
    ? "It was restarted, and your workspace is as it was."
    : "It keeps stopping on this workspace: remove the largest file or the last study, or choose a longer timeframe.";
  notify(`The engine stopped${during}, perhaps for lack of memory (${reason}). ${next}`, "error");
  if (fileInHand) abandoned.add(fileInHand);
  startWorker();
  if (restarts) recompute();
}

export function cancelReading(): void {
  if (fileInHand) abandoned.add(fileInHand);
  shelf.engine.stop();
  startWorker();
  recompute();
}

/** Reads a file into the engine, showing progress. Call it from a queued task. */
export async function readFile(file: DataFile): Promise<DataInfo | null> {
  abandoned.delete(file.id);
  fileInHand = file.id;
  shelf.engine.onProgress = (share): void => {
    if (share > 0) reading.value = { name: file.name, share };
  };
  try {
    return await timed("read", () => shelf.read(file));
  } finally {
    fileInHand = undefined;
    reading.value = null;
  }
}

export function recordInfo(id: string, info: DataInfo): void {
  dataInfo.value = { ...dataInfo.value, [id]: info };
}

async function run(): Promise<void> {
  runIsQueued = false;
  const current = workspace.value;
  await shelf.keepOnly(current.data);
  for (const file of current.data.filter((file) => !shelf.has(file) && !abandoned.has(file.id))) {
    const info = await readFile(file);
    if (info) recordInfo(file.id, info);
    if (info?.problem) abandoned.add(file.id);
  }
  try {
    const client = shelf.engine;
    const outcome = await timed("compute", () => client.call("run", current));
    // One at a time, so that no copy holds the page up for long, and only one is in flight.
    const fresh = outcome.columns.filter((id) => !columnsShown.has(id));
    for (const id of fresh) chart.load(id, await client.call("column", id));
    columnsShown = new Set(outcome.columns);
    crashesInARow = 0;
    batch(() => {
      chartProblem.value = null;
      results.value = outcome.results;
    });
    await chart.show(outcome.scene);
  } catch (thrown) {
    if (!isProblem(thrown)) throw thrown;
    chartProblem.value = thrown;
    // What is on the chart may be from another workspace.
    if (!results.value.chart) {
      chart.clear();
      columnsShown = new Set();
    }
  }
}

export function recompute(): void {
  if (runIsQueued) return;
  runIsQueued = true;
  void enqueue(run);
}

/** Drops what the engine and the chart have of the last workspace. */
export function startAfresh(): void {
  shelf?.engine.stop();
  abandoned.clear();
  crashesInARow = 0;
  results.value = { chart: null, studies: [] };
  startWorker();
  recompute();
}

export function startComputing(): void {
  const inputs = computed(() => {
    const { data, chart, settings, studies, view } = workspace.value;
    return JSON.stringify([data, chart, settings, studies, view.recessions]);
  });
  effect(() => {
    if (inputs.value) recompute();
  });
}
