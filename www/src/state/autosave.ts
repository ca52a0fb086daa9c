// Writes each change of the open workspace to this browser's storage.

import { effect, signal } from "@preact/signals";
import { completeWorkspace } from "../../generated/evenkeel.js";
import { messageOf } from "../engine/client.ts";
import type { Workspace } from "../engine/types.ts";
import { blobs, dataInfo } from "./data.ts";
import { Memory } from "./memory.ts";
import { notify } from "./notices.ts";
import { type Stored, store } from "./storage.ts";
import { titleOf } from "./title.ts";
import { freshId, workspace } from "./workspace.ts";

/** Where a workspace is stored, and what was last written there. Revision 0 is not stored yet. */
type Slot = { id: string; revision: number; written: Snapshot };
type Snapshot = { document: Workspace; files: Map<string, Blob> };

export const saving = signal<"untouched" | "saving" | "saved" | "failed">("untouched");

let slot: Slot | undefined;
let waiting: [Slot, Snapshot][] = [];
let writing: Promise<void> = Promise.resolve();

export const storedId = (): string | undefined => slot?.id;
/** Resolves when every change so far has been written, or has failed. */
export const allWritten = (): Promise<void> => writing;

/** The id of the workspace that this tab had open, which outlasts a reload. */
export const tabMemory = new Memory("sessionStorage", `evenkeel.workspace:${location.pathname}`);

export function dropFragment(): void {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

function snapshot(): Snapshot {
  const document = workspace.value;
  return { document, files: new Map([...blobs].filter(([id]) => document.data.some((file) => file.id === id))) };
}

/** Compares all but the view, and what `ofView` takes of that. */
function differ(a: Snapshot, b: Snapshot, ofView: (view: Workspace["view"]) => unknown): boolean {
  const text = ({ document, files }: Snapshot): string =>
    JSON.stringify([{ ...document, view: ofView(document.view) }, files.size]);
  return text(a) !== text(b);
}

async function write(into: Slot, now: Snapshot): Promise<void> {
  // Only looking around is no new revision: it gets in no other tab's way, and is not worth a second copy.
  const step = into.revision === 0 || differ(now, into.written, () => null) ? 1 : 0;
  const record = (): Stored => ({
    id: into.id,
    revision: into.revision + step,
    title: titleOf(now.document),
    savedAt: Date.now(),
    document: completeWorkspace(JSON.stringify(now.document)),
  });
  if (!(await store(record(), now.files, into.revision))) {
    if (step === 0) return;
    Object.assign(into, { id: freshId(), revision: 0 });
    await store(record(), now.files, into.revision);
    notify(
      "Another tab has changed or deleted this workspace, so this tab's version is now saved as a separate one.",
      "warning",
    );
  }
  Object.assign(into, { revision: into.revision + step, written: now });
  if (into !== slot) return;
  tabMemory.set(into.id);
  // From here on a reload must give the work, and not the link that it started from.
  if (step === 1 && into.revision === 1) dropFragment();
}

let hasWarned = false;

async function writeNext(): Promise<void> {
  const next = waiting.shift();
  if (!next) return;
  try {
    await write(...next);
    hasWarned = false;
    if (waiting.length === 0 && next[0] === slot) saving.value = "saved";
  } catch (thrown) {
    saving.value = "failed";
    const isFull = thrown instanceof DOMException && thrown.name === "QuotaExceededError";
    const why = isFull ? "is full" : `is blocked (${messageOf(thrown)})`;
    if (!hasWarned)
      notify(
        `Your work is not being saved: this browser's storage ${why}. Share can still save it as a file.`,
        "warning",
      );
    hasWarned = true;
  }
}

/** Takes the open workspace as it is now to be `stored`, or else a new one, which is stored once it changes. */
export function track(stored?: Stored): void {
  slot = { id: stored?.id ?? freshId(), revision: stored?.revision ?? 0, written: snapshot() };
  saving.value = stored ? "saved" : "untouched";
  tabMemory.set(stored?.id ?? null);
}

export function startSaving(): void {
  effect(() => {
    // A file that was asked for arrives without a change to the document.
    const [now] = [snapshot(), dataInfo.value];
    if (!slot) return;
    // The chart settles on its range by itself, which is no reason to store an untouched workspace.
    const changed = differ(now, slot.written, (view) => (slot?.revision ? view : { ...view, range: null }));
    if (!changed && saving.peek() !== "saving") return;
    saving.value = "saving";
    waiting = [...waiting.filter(([into]) => into !== slot), [slot, now]];
    writing = writing.then(writeNext);
  });
  addEventListener("beforeunload", (event) => {
    if (saving.peek() === "failed") event.preventDefault();
  });
}
