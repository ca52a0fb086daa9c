// A worker for each core. They share nothing, so no special headers are needed: each reads the files for itself.

import { EngineClient } from "../engine/client.ts";
import type { Workspace } from "../engine/types.ts";
import { blobs, isUnread, Shelf } from "../state/data.ts";

/** The workers together hold copies of at most this much of the user's files. */
const MOST_BYTES = 400e6;
const IDLE_MS = 60_000;

let shelves: Shelf[] = [];
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Stops the workers at once, and frees their memory. */
export function closePool(): void {
  for (const { engine } of shelves.splice(0)) engine.stop();
}

export function closePoolWhenIdle(): void {
  idleTimer = setTimeout(closePool, IDLE_MS);
}

/** Each worker, once it has the same files as the chart. It fails if one of them cannot be read. */
export function openPool(document: Workspace, onCrash: (reason: string) => void): Promise<EngineClient>[] {
  clearTimeout(idleTimer);
  const data = document.data.filter((file) => !isUnread(file));
  const bytes = data.reduce((sum, { id }) => sum + (blobs.get(id)?.blob.size ?? 0), 1);
  const size = Math.max(1, Math.min(navigator.hardwareConcurrency || 2, Math.floor(MOST_BYTES / bytes)));
  if (shelves.length !== size) {
    closePool();
    shelves = Array.from({ length: size }, () => new Shelf(new EngineClient(onCrash)));
  }
  return shelves.map(async (shelf) => {
    await shelf.match(data);
    return shelf.engine;
  });
}
