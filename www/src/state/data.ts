// The files behind the workspace's data, and which of them a worker has read.

import { signal } from "@preact/signals";
import type { EngineClient } from "../engine/client.ts";
import type { DataFile, DataInfo, Source } from "../engine/types.ts";
import type { Bytes } from "./bytes.ts";
import { replayEnd } from "./replay.ts";
import { workspace } from "./workspace.ts";

/** The bytes of the user's files, by id. They outlive their place in the workspace, so that undo can bring them back. */
export const blobs = new Map<string, Bytes>();

/** How each file was read, by id. */
export const dataInfo = signal<Record<string, DataInfo | undefined>>({});

/** The ids of the files that are not to be read again unasked, because that was cancelled or failed. */
export const abandoned = signal<string[]>([]);

/** The workspace names this file without its bytes, as a link may, and it has not been opened since. */
export const isAwaited = (file: DataFile): boolean => !file.sample && !blobs.has(file.id);

/** The results are computed without this file. */
export const isUnread = (file: DataFile): boolean => abandoned.value.includes(file.id) || isAwaited(file);

/** What one of a file's series is called. */
export function labelInFile({ data, series }: Extract<Source, { data: string }>): string {
  const all = dataInfo.value[data]?.series;
  const found = series === null ? all?.[0] : all?.find(({ name }) => name === series);
  return found?.label ?? series ?? workspace.value.data.find(({ id }) => id === data)?.name ?? "A closed file";
}

/** Keeps one worker's data in step with a workspace. */
export class Shelf {
  /** For each id, what it was read from and with. */
  private readonly held = new Map<string, { bytes: Bytes | undefined; how: string }>();

  constructor(readonly engine: EngineClient) {}

  private static how(file: DataFile): string {
    return JSON.stringify([file.sample, file.options ?? {}]);
  }

  has(file: DataFile): boolean {
    const held = this.held.get(file.id);
    return held?.how === Shelf.how(file) && held.bytes === blobs.get(file.id);
  }

  /** Null if the file's bytes are not here. */
  async read(file: DataFile): Promise<DataInfo | null> {
    const bytes = blobs.get(file.id);
    let info: DataInfo;
    if (file.sample) info = await this.engine.call("openSample", file.id, file.sample);
    else if (bytes) info = await this.engine.openFile(file, bytes.blob);
    else return null;
    if (!info.problem) this.held.set(file.id, { bytes, how: Shelf.how(file) });
    return info;
  }

  /** Has the worker hold just these files, as far as a replay has come. It fails if one of them cannot be read. */
  async match(files: DataFile[]): Promise<void> {
    await this.engine.call("replayTo", replayEnd.peek());
    await this.keepOnly(files);
    for (const file of files.filter((file) => !this.has(file))) {
      const info = await this.read(file);
      if (!info || info.problem) throw new Error(info?.problem?.message ?? `${file.name} is no longer open.`);
    }
  }

  /** Closes all else, and whatever was read from other bytes or with other options. */
  async keepOnly(files: DataFile[]): Promise<void> {
    for (const id of [...this.held.keys()].filter((id) => !files.some((file) => file.id === id && this.has(file)))) {
      this.held.delete(id);
      await this.engine.call("close", id);
    }
  }
}
