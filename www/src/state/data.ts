// The files behind the workspace's data, and which of them a worker has read.

import { signal } from "@preact/signals";
import type { EngineClient } from "../engine/client.ts";
import type { DataFile, DataInfo } from "../engine/types.ts";

/** The bytes of the user's files, by id. They outlive their place in the workspace, so that undo can bring them back. */
export const blobs = new Map<string, Blob>();

/** How each file was read, by id. */
export const dataInfo = signal<Record<string, DataInfo | undefined>>({});

/** A link named this file without carrying it, and it has not been opened since. */
export const isAwaited = (file: DataFile): boolean => !file.sample && !blobs.has(file.id);

/** Keeps one worker's data in step with a workspace. */
export class Shelf {
  /** For each id, what it was read from and with. */
  private readonly held = new Map<string, { blob: Blob | undefined; how: string }>();

  constructor(readonly engine: EngineClient) {}

  private static how(file: DataFile): string {
    return JSON.stringify([file.sample, file.options ?? {}]);
  }

  has(file: DataFile): boolean {
    const held = this.held.get(file.id);
    return held?.how === Shelf.how(file) && held.blob === blobs.get(file.id);
  }

  /** Null if the file's bytes are not here. */
  async read(file: DataFile): Promise<DataInfo | null> {
    const blob = blobs.get(file.id);
    let info: DataInfo;
    if (file.sample) info = await this.engine.call("openSample", file.id, file.sample);
    else if (blob) info = await this.engine.call("openFile", file.id, file.name, blob, file.options ?? {});
    else return null;
    if (!info.problem) this.held.set(file.id, { blob, how: Shelf.how(file) });
    return info;
  }

  /** Closes all else, and whatever was read from other bytes or with other options. */
  async keepOnly(files: DataFile[]): Promise<void> {
    for (const id of [...this.held.keys()].filter((id) => !files.some((file) => file.id === id && this.has(file)))) {
      this.held.delete(id);
      await this.engine.call("close", id);
    }
  }
}
