import { engineModule } from "./load.ts";
import type { DataFile, DataInfo, Problem } from "./types.ts";
import type { Calls, Reply, Request } from "./worker.ts";
import EngineWorker from "./worker.ts?worker&inline";

/** The worker was stopped before it answered. */
export class Stopped extends Error {}

export const isProblem = (thrown: unknown): thrown is Problem =>
  typeof thrown === "object" && thrown !== null && "field" in thrown && "message" in thrown;

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error || isProblem(thrown) ? thrown.message : String(thrown);

let spare: Worker | undefined;

/** Starts the next client's worker, which takes as long as unpacking the engine does. */
export function startWorkerEarly(): void {
  spare = new EngineWorker();
}

function takeWorker(): Worker {
  const worker = spare ?? new EngineWorker();
  spare = undefined;
  return worker;
}

/** The page's handle on one worker. */
export class EngineClient {
  onProgress: (share: number) => void = () => {};
  /** Is given the key of each study that starts to run. */
  onStart: (key: string) => void = () => {};
  private readonly worker: Worker = takeWorker();
  private waiting: { resolve: (value: unknown) => void; reject: (reason: unknown) => void }[] = [];
  private stopped = false;
  private readonly readsBlobs: Promise<boolean>;

  constructor(private readonly onCrash: (reason: string) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if (this.stopped) return;
      if ("progress" in data) this.onProgress(data.progress);
      else if ("started" in data) this.onStart(data.started);
      else if ("crash" in data) this.crash(data.crash);
      else if ("problem" in data) this.waiting.shift()?.reject(data.problem);
      else this.waiting.shift()?.resolve(data.value);
    };
    this.worker.onerror = (event): void => {
      event.preventDefault();
      this.crash(event.message ?? "it could not start");
    };
    this.call("start", engineModule()).catch(() => {});
    this.readsBlobs = this.call("canRead", new Blob(["?"])).catch(() => true);
  }

  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<ReturnType<Calls[Method]>> {
    return new Promise((resolve, reject) => {
      if (this.stopped) throw new Stopped();
      const transfer = (args as unknown[]).filter((arg) => arg instanceof ArrayBuffer);
      this.worker.postMessage({ method, args } satisfies Request, transfer);
      this.waiting.push({ resolve: resolve as (value: unknown) => void, reject });
    });
  }

  /** In WebKit, the workers of a page that is a file can read no blob, so they are handed the bytes. */
  async openFile({ id, name, options }: DataFile, blob: Blob): Promise<DataInfo> {
    const content = (await this.readsBlobs) ? blob : await blob.arrayBuffer().catch(() => blob);
    return this.call("openFile", id, name, content, options ?? {});
  }

  /** The only way to interrupt the engine. Whatever it held is gone. */
  stop(): void {
    this.stopped = true;
    this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(new Stopped());
  }

  private crash(reason: string): void {
    if (this.stopped) return;
    this.stop();
    this.onCrash(reason);
  }
}
