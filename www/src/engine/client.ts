import { engineModule } from "./load.ts";
import type { Problem } from "./types.ts";
import type { Calls, Reply, Request } from "./worker.ts";
import EngineWorker from "./worker.ts?worker&inline";

/** The worker was stopped before it answered. */
export class Stopped extends Error {}

export const isProblem = (thrown: unknown): thrown is Problem =>
  typeof thrown === "object" && thrown !== null && "field" in thrown && "message" in thrown;

export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error || isProblem(thrown) ? thrown.message : String(thrown);

/** The page's handle on one worker. */
export class EngineClient {
  onProgress: (share: number) => void = () => {};
  private readonly worker: Worker = new EngineWorker();
  private waiting: { resolve: (value: unknown) => void; reject: (reason: unknown) => void }[] = [];
  private stopped = false;

  constructor(private readonly onCrash: (reason: string) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ("progress" in data) this.onProgress(data.progress);
      else if ("crash" in data) this.crash(data.crash);
      else if ("problem" in data) this.waiting.shift()?.reject(data.problem);
      else this.waiting.shift()?.resolve(data.value);
    };
    this.worker.onerror = (event): void => {
      event.preventDefault();
      this.crash(event.message ?? "it could not start");
    };
    this.call("start", engineModule()).catch(() => {});
  }

  call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<ReturnType<Calls[Method]>> {
    return new Promise((resolve, reject) => {
      if (this.stopped) throw new Stopped();
      this.worker.postMessage({ method, args } satisfies Request);
      this.waiting.push({ resolve: resolve as (value: unknown) => void, reject });
    });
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
