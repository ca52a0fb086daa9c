// Keeps the results in step with the workspace. One run is under way at a time, and always of the newest workspace.

import { batch, computed, effect, signal } from "@preact/signals";
import { checkWorkspace } from "../../generated/evenkeel.js";
import { newBuffer, valuesOf } from "../engine/batches.ts";
import { EngineClient, isProblem, messageOf, Stopped } from "../engine/client.ts";
import type { DataFile, DataInfo, Flag, Problem, Results, StudyResult } from "../engine/types.ts";
import type { Outcome } from "../engine/worker.ts";
import { copyLargeFiles } from "./bytes.ts";
import { chart } from "./chart.ts";
import { abandoned, blobs, dataInfo, isUnread, Shelf } from "./data.ts";
import { notify } from "./notices.ts";
import { isPicking, prepareView, replayEnd, replayed } from "./replay.ts";
import { isOutdated, noteEnd, noteProgress, noteStart, pausedKeys, pauseRunning } from "./running.ts";
import { sceneChoices } from "./scene.ts";
import { workspace } from "./workspace.ts";

export const results = signal<Results>({ chart: null, studies: [] });
/** What stops the whole chart from being computed. The last good one stays up. */
export const chartProblem = signal<Problem | null>(null);
/** The bars that the chart points out. */
export const flags = signal<Flag[]>([]);
/** The file that is being read. */
export const reading = signal<{ name: string; share: number } | null>(null);

const CHART_STOPPED: Problem = {
  field: null,
  message: "The chart ran out of memory. Hide a study or choose a longer timeframe, and reload the page.",
};

const tasks = signal(0);
export const busy = computed(() => tasks.value > 0);
/** The first screen is not painted yet, so what lies out of sight can wait. */
export const isStarting = signal(true);

export const resultOf = (key: string): StudyResult | undefined =>
  results.value.studies.find((study) => study.key === key);

let shelf: Shelf;
/** The columns that the chart has from this worker. */
let columnsShown = new Set<number>();
let spareBuffer: ArrayBuffer | undefined;
let queue: Promise<unknown> = Promise.resolve();
let runIsQueued = false;
let crashesInARow = 0;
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
  noteEnd();
  shelf = new Shelf(new EngineClient(recover));
  columnsShown = new Set();
}

function abandon(id: string | undefined): void {
  if (id) abandoned.value = [...abandoned.peek(), id];
}

function recover(reason: string): void {
  const during = reading.value ? ` while reading ${reading.value.name}` : "";
  const script = pauseRunning();
  const restarts = script !== undefined || ++crashesInARow <= 2;
  const next = restarts
    ? `It was restarted, and your workspace is as it was${script === undefined ? "" : `, with “${script}” paused`}.`
    : "It keeps stopping on this workspace: remove the largest file or the last study, or choose a longer timeframe.";
  notify(`The engine stopped${during}, perhaps for lack of memory (${reason}). ${next}`, "error");
  abandon(fileInHand);
  startWorker();
  if (restarts) recompute();
}

function restart(): void {
  shelf.engine.stop();
  startWorker();
  recompute();
}

export function cancelReading(): void {
  abandon(fileInHand);
  restart();
}

/** Stops the script that is running. It stays paused until it is resumed or changed. */
export function stopScript(): void {
  if (pauseRunning() !== undefined) restart();
}

/** Reads these files after all. */
export function resumeReading(ids: string[]): void {
  abandoned.value = abandoned.peek().filter((id) => !ids.includes(id));
  recompute();
}

/** Reads a file into the engine, showing progress. Call it from a queued task. */
export async function readFile(file: DataFile): Promise<DataInfo | null> {
  abandoned.value = abandoned.peek().filter((id) => id !== file.id);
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

async function takeSample(file: DataFile): Promise<void> {
  const info = await shelf.read(file);
  if (info) recordInfo(file.id, info);
  if (info?.problem) abandon(file.id);
}

/** Gives the readings of samples, which are not waited for: the worker takes them, and then the run, without a pause. */
async function readWhatIsNew(files: DataFile[]): Promise<Promise<void>[]> {
  await shelf.keepOnly(files);
  const wanted = files.filter((file) => !shelf.has(file) && !isUnread(file));
  for (const file of wanted.filter(({ sample }) => !sample)) {
    const [bytes, info] = [blobs.get(file.id), await readFile(file)];
    const isLost = info?.problem && (await bytes?.isLost());
    if (bytes !== blobs.get(file.id)) throw new Stopped();
    // The original is out of reach, so the user is asked for it.
    if (isLost) blobs.delete(file.id);
    if (info) recordInfo(file.id, info);
    if (info?.problem) abandon(file.id);
  }
  return wanted.filter(({ sample }) => sample).map(takeSample);
}

/** `held` are those that the chart had when the run was asked for. */
async function loadColumns(client: EngineClient, outcome: Outcome, held: Set<number>): Promise<void> {
  const loaded = outcome.columns.filter((id) => held.has(id));
  let { buffer } = outcome;
  for (const [place, batch] of outcome.batches.entries()) {
    if (place > 0) buffer = await client.call("columns", batch, buffer);
    for (const part of batch) {
      chart.load(part, valuesOf(part, buffer), loaded);
      if (part.first === 0) loaded.push(part.id);
    }
  }
  spareBuffer = buffer;
  columnsShown = new Set(outcome.columns);
}

async function run(): Promise<void> {
  runIsQueued = false;
  const current = workspace.value;
  let fresh: Results | undefined;
  try {
    checkWorkspace(JSON.stringify(current));
    const samples = await readWhatIsNew(current.data);
    const client = shelf.engine;
    client.onStart = (key): void => noteStart(current, key);
    client.onProgress = noteProgress;
    const end = replayEnd.peek();
    const held = columnsShown;
    const buffer = spareBuffer ?? newBuffer();
    spareBuffer = undefined;
    const running = timed("compute", async () => {
      const outcome = await client.call("run", current, pausedKeys(current), flags.peek(), end, held, buffer);
      return { outcome, figures: JSON.parse(outcome.results) as Results };
    });
    const [{ outcome, figures }] = await Promise.all([running.finally(noteEnd), ...samples]);
    fresh = figures;
    await timed("columns", () => loadColumns(client, outcome, held));
    crashesInARow = 0;
    batch(() => {
      chartProblem.value = null;
      results.value = figures;
      if (end !== undefined && !outcome.replayed) replayEnd.value = undefined;
    });
    await chart.show(outcome.scene, prepareView(chart.view, outcome.replayed));
  } catch (thrown) {
    const problem = thrown instanceof WebAssembly.RuntimeError ? CHART_STOPPED : thrown;
    if (!isProblem(problem)) throw thrown;
    // Figures that could not be drawn are right all the same.
    batch(() => {
      chartProblem.value = problem;
      results.value = fresh ?? results.value;
    });
    // What is on the chart is then of other figures. It may also be of another workspace, or have been given up.
    if (fresh || !results.value.chart || chart.isVacated()) {
      columnsShown = new Set();
      chart.clear();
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
  abandoned.value = [];
  crashesInARow = 0;
  replayEnd.value = undefined;
  replayed.value = null;
  isPicking.value = false;
  chart.view.setAhead(new Float64Array());
  results.value = { chart: null, studies: [] };
  startWorker();
  recompute();
}

export function startComputing(): void {
  const inputs = computed(() => {
    const { data, chart, settings, studies, scripts, view } = workspace.value;
    return JSON.stringify([
      data,
      chart,
      settings,
      studies,
      scripts,
      pausedKeys(workspace.value),
      sceneChoices(view),
      flags.value,
      replayEnd.value,
    ]);
  });
  effect(() => {
    if (inputs.value) recompute();
  });
  effect(() => {
    if (isOutdated.value) queueMicrotask(restart);
  });
  effect(() => {
    if (busy.value) return;
    isStarting.value = false;
    copyLargeFiles();
  });
}
