// A worker: one copy of the engine, which answers calls in order.

import { Engine, initSync } from "../../generated/evenkeel.js";
import type {
  DataFile,
  DataInfo,
  Findings,
  ImportOptions,
  ListingKind,
  Page,
  PageRequest,
  Results,
  SweepLayout,
  SweepSetup,
  Workspace,
} from "./types.ts";

let engine: Engine;
/** The buffers of the reply that is being made, which move to the page instead of being copied. */
let transfer: ArrayBuffer[] = [];

function moved<T extends Float64Array | Uint8Array>(array: T): T {
  transfer.push(array.buffer as ArrayBuffer);
  return array;
}

const reportProgress = (progress: number): void => self.postMessage({ progress } satisfies Reply);

const calls = {
  start(module: WebAssembly.Module): void {
    initSync({ module });
    engine = new Engine();
  },
  openFile: (id: string, name: string, file: Blob, options: ImportOptions): DataInfo =>
    engine.openFile(id, name, file, JSON.stringify(options), reportProgress),
  openSample: (id: string, sample: string): DataInfo => engine.openSample(id, sample),
  close: (id: string): void => engine.close(id),
  run(workspace: Workspace): { results: Results; scene: string; columns: number[] } {
    const results: Results = engine.run(JSON.stringify(workspace));
    return { results, scene: engine.scene(), columns: [...engine.columnIds()] };
  },
  mismatch: (file: DataFile): string | undefined => engine.mismatch(JSON.stringify(file)),
  seal: (workspace: Workspace): string => engine.seal(JSON.stringify(workspace)),
  link: (workspace: Workspace, withData: boolean): string => engine.link(JSON.stringify(workspace), withData),
  planSweep: (workspace: Workspace, setup: SweepSetup): SweepLayout =>
    engine.planSweep(JSON.stringify(workspace), JSON.stringify(setup)),
  sweep: (from: number, to: number): Float64Array => moved(engine.sweep(from, to)),
  concludeSweep: (scores: Float64Array): Findings => engine.concludeSweep(scores),
  column: (id: number): Float64Array => moved(engine.column(id)),
  page: (request: PageRequest): Page => engine.page(JSON.stringify(request)),
  csv: (study: string, kind: ListingKind): Uint8Array => moved(engine.csv(study, JSON.stringify(kind))),
  story: (study: string, time: number): string[] => engine.story(study, time),
};

export type Calls = typeof calls;
export type Request = { method: keyof Calls; args: unknown[] };
export type Reply = { value: unknown } | { problem: unknown } | { crash: string } | { progress: number };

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
