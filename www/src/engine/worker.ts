// A worker: one copy of the engine, which answers calls in order.

import { diagnoseScript, Engine, initSync, watchRuns } from "../../generated/evenkeel.js";
import { batchesOf, type Part, valuesOf } from "./batches.ts";
import type {
  Analysis,
  CheckFindings,
  DataFile,
  DataInfo,
  Diagnostic,
  Findings,
  Flag,
  ImportOptions,
  ListingKind,
  Page,
  PageRequest,
  ReplayInfo,
  Script,
  SweepLayout,
  SweepSetup,
  Workspace,
} from "./types.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

let engine: Engine;
/** The buffers of the reply that is being made, which move to the page instead of being copied. */
let transfer: ArrayBuffer[] = [];

function moved<T extends Float64Array | Uint8Array>(array: T): T {
  transfer.push(array.buffer as ArrayBuffer);
  return array;
}

const reportProgress = (progress: number): void => self.postMessage({ progress } satisfies Reply);

const PROGRESS_MS = 50;
let reportedAt = 0;

/** Passes on the key of a study that starts, and now and then the share that it has done. */
function reportRun(news: string | number): void {
  if (typeof news === "string") self.postMessage({ started: news } satisfies Reply);
  else if (performance.now() - reportedAt < PROGRESS_MS) return;
  else reportProgress(news);
  reportedAt = performance.now();
}

/** Gives the buffer back, with these parts in it. */
function columns(batch: Part[], buffer: ArrayBuffer): ArrayBuffer {
  for (const part of batch) engine.copyPart(part.id, part.first, valuesOf(part, buffer));
  transfer.push(buffer);
  return buffer;
}

export type Outcome = {
  /** `Results`, as JSON. */
  results: string;
  scene: string;
  /** The ids of the scene's columns, and the batches of those that the page lacks. The buffer has the first. */
  columns: number[];
  batches: Part[][];
  buffer: ArrayBuffer;
  replayed: ReplayInfo | null;
};

const calls = {
  start(module: WebAssembly.Module): void {
    initSync({ module });
    engine = new Engine();
  },
  canRead(blob: Blob): boolean {
    try {
      return new FileReaderSync().readAsArrayBuffer(blob).byteLength === blob.size;
    } catch {
      return false;
    }
  },
  openFile(id: string, name: string, file: Blob | ArrayBuffer, options: ImportOptions): DataInfo {
    if (file instanceof Blob) return engine.openFile(id, name, file, JSON.stringify(options), reportProgress);
    const info = engine.openBytes(id, name, new Uint8Array(file), JSON.stringify(options), reportProgress);
    // Frees it now, and not at the next collection.
    file.transfer?.(0);
    return info;
  },
  openSample: (id: string, sample: string): DataInfo => engine.openSample(id, sample),
  close: (id: string): void => engine.close(id),
  diagnose: (source: string, libraries: Script[]): Diagnostic[] => diagnoseScript(source, JSON.stringify(libraries)),
  replayTo: (last: number | undefined): void => engine.replayTo(last),
  findReplayBar: (workspace: Workspace, time: number, by: number, isPartial: boolean): number =>
    engine.findReplayBar(JSON.stringify(workspace), time, by, isPartial),
  run(
    workspace: Workspace,
    paused: string[],
    flags: Flag[],
    replayEnd: number | undefined,
    held: Set<number>,
    buffer: ArrayBuffer,
  ): Outcome {
    watchRuns(reportRun);
    engine.replayTo(replayEnd);
    engine.pause(paused);
    engine.flag(JSON.stringify(flags));
    const results = engine.runToJson(JSON.stringify(workspace));
    const [scene, ids, lengths] = [engine.scene(), [...engine.columnIds()], engine.columnLengths()];
    const batches = batchesOf(ids.flatMap((id, place) => (held.has(id) ? [] : { id, length: lengths[place] ?? 0 })));
    const replayed = engine.replayed();
    return { results, scene, columns: ids, batches, buffer: columns(batches[0] ?? [], buffer), replayed };
  },
  mismatch: (file: DataFile): string | undefined => engine.mismatch(JSON.stringify(file)),
  seal: (workspace: Workspace, onlyNamed: string[]): string => engine.seal(JSON.stringify(workspace), onlyNamed),
  link: (workspace: Workspace, withData: boolean, onlyNamed: string[]): string =>
    engine.link(JSON.stringify(workspace), withData, onlyNamed),
  planSweep: (workspace: Workspace, setup: SweepSetup): SweepLayout =>
    engine.planSweep(JSON.stringify(workspace), JSON.stringify(setup)),
  sweep: (from: number, to: number): { values: Float64Array; leftOut: [number, string][] } => ({
    values: moved(engine.sweep(from, to)),
    leftOut: engine.leftOut(),
  }),
  concludeSweep: (scores: Float64Array, sharpes: Float64Array): Findings => engine.concludeSweep(scores, sharpes),
  check: (workspace: Workspace, study: string, name: string, list?: Uint8Array): CheckFindings =>
    engine.check(JSON.stringify(workspace), study, name, list),
  columns,
  page: (request: PageRequest): Page => engine.page(JSON.stringify(request)),
  csv: (study: string, kind: ListingKind): Uint8Array => moved(engine.csv(study, JSON.stringify(kind))),
  analysis: (study: string): Analysis => engine.analysis(study),
  story: (study: string, time: number): string[] => engine.story(study, time),
};

export type Calls = typeof calls;
export type Request = { method: keyof Calls; args: unknown[] };
export type Reply =
  { value: unknown } | { problem: unknown } | { crash: string } | { progress: number } | { started: string };

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  transfer = [];
  try {
    const value = (calls[data.method] as (...args: unknown[]) => unknown)(...data.args);
    self.postMessage({ value } satisfies Reply, { transfer });
  } catch (thrown) {
    // The engine throws what the user can fix as a plain object. Anything else has left it unusable.
    self.postMessage((thrown instanceof Error ? { crash: thrown.message } : { problem: thrown }) satisfies Reply);
  }
};
