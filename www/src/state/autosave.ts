// Writes each change of the open workspace to this browser's storage.

import { effect, signal } from "@preact/signals";
import { completeWorkspace } from "../../generated/evenkeel.js";
import type { View, Workspace } from "../engine/types.ts";
import { type Bytes, copyLargeFiles } from "./bytes.ts";
import { blobs, dataInfo } from "./data.ts";
import { Memory } from "./memory.ts";
import { dismiss, notices, notify } from "./notices.ts";
import { askToKeep, isStored, type Stored, storageFault, store, whenCleared } from "./storage.ts";
import { titleOf } from "./title.ts";
import { freshId, workspace } from "./workspace.ts";

type Snapshot = { document: Workspace; files: Map<string, Bytes> };
type Slot = {
  id: string;
  /** 0 until it is stored. */
  revision: number;
  /** What can be had again: as it was last written, or as it was opened. Null if nothing can. */
  safe: Snapshot | null;
};

const NOT_SAVED = "Your work is not being saved";

export const saving = signal<"untouched" | "saving" | "saved" | "failed">("untouched");

let slot: Slot | undefined;
let waiting: [Slot, Snapshot][] = [];
let writing: Promise<void> = Promise.resolve();
let hasWarned = false;

export const storedId = (): string | undefined => slot?.id;
/** Resolves when every change so far has been written, or has failed. */
export const allWritten = (): Promise<void> => writing;

/** The id of the workspace that this tab had open, which outlasts a reload. */
export const tabMemory = new Memory("sessionStorage", `evenkeel.workspace:${location.pathname}`);

/** A workspace that is not stored because it is untouched, such as an example. It outlasts a reload too. */
export const untouched = new Memory("sessionStorage", `evenkeel.untouched:${location.pathname}`);

export function dropFragment(): void {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

function snapshot(): Snapshot {
  const document = workspace.peek();
  return { document, files: new Map([...blobs].filter(([id]) => document.data.some((file) => file.id === id))) };
}

/** The chart settles on its range by itself, which is no reason to store an untouched workspace. */
const withoutRange = (view: View): View => ({ ...view, range: null });
/** The rest of the view, such as a sweep's ranges, is the user's work. */
const withoutLookingAround = (view: View): View => ({
  ...view,
  range: null,
  panes: {},
  focus: null,
  subject: undefined,
  tab: "",
  results: undefined,
});

/** Compares all but the view, and what `ofView` takes of that. */
function differs(now: Snapshot, safe: Snapshot | null, ofView: (view: View) => View): boolean {
  const text = ({ document }: Snapshot): string => JSON.stringify({ ...document, view: ofView(document.view) });
  return !safe || text(now) !== text(safe) || [...now.files].some(([id, bytes]) => safe.files.get(id) !== bytes);
}

/** Whether anything would be lost if the workspace were closed now. */
export const hasUnsavedWork = (): boolean => !!slot && differs(snapshot(), slot.safe, withoutLookingAround);

class LostFile extends Error {}

export function warnOfStorage(thrown: unknown): void {
  const why = thrown instanceof LostFile ? thrown.message : storageFault(thrown);
  if (!hasWarned) notify(`${NOT_SAVED}: ${why} Share can still save it as a file.`, "warning");
}

function withdrawWarnings(): void {
  hasWarned = false;
  for (const notice of notices.peek()) if (notice.text.startsWith(NOT_SAVED)) dismiss(notice);
}

/** For each file, its bytes unless they are `stored` already. */
async function unstoredFiles(now: Snapshot, stored: Snapshot | null): Promise<Map<string, Blob | null>> {
  const files = new Map<string, Blob | null>();
  for (const { id, name } of now.document.data) {
    const bytes = now.files.get(id) === stored?.files.get(id) ? undefined : now.files.get(id);
    await bytes?.copied;
    if (await bytes?.isLost())
      throw new LostFile(`${name} changed before it could be copied. Close it and open it again.`);
    files.set(id, bytes?.blob ?? null);
  }
  return files;
}

async function write(into: Slot, now: Snapshot): Promise<void> {
  // Only looking around is no new revision: it gets in no other tab's way, and is not worth a second copy.
  const isEdit = differs(now, into.safe, withoutLookingAround);
  const attempt = async (): ReturnType<typeof store> => {
    const files = await unstoredFiles(now, into.revision > 0 ? into.safe : null);
    const record: Stored = {
      id: into.id,
      revision: into.revision + (isEdit || into.revision === 0 ? 1 : 0),
      title: titleOf(now.document),
      savedAt: Date.now(),
      document: completeWorkspace(JSON.stringify(now.document)),
    };
    const outcome = await store(record, files, into.revision);
    if (outcome !== "written") return outcome;
    // From here on a reload must give the work, and not the link that it started from.
    if (into === slot && into.revision === 0) dropFragment();
    Object.assign(into, { revision: record.revision, safe: now });
    return outcome;
  };
  const outcome = await attempt();
  if (outcome === "changed" && !isEdit) return;
  if (outcome !== "written") {
    Object.assign(into, { id: freshId(), revision: 0, safe: null });
    await attempt();
    if (outcome === "gone")
      notify("This workspace was no longer in the browser's storage, so it has been saved again.");
    else
      notify(
        "Another tab has changed this workspace, so this tab's version is now saved as a separate one.",
        "warning",
      );
  }
  if (isEdit) askToKeep();
  if (into === slot) {
    tabMemory.set(into.id);
    untouched.set(null);
  }
}

async function writeNext(): Promise<void> {
  const next = waiting.shift();
  if (!next) return;
  const [into, now] = next;
  const hasFailed = await write(into, now).then(
    () => false,
    (thrown: unknown) => {
      warnOfStorage(thrown);
      hasWarned = true;
      return true;
    },
  );
  if (into !== slot || waiting.length > 0) return;
  saving.value = hasFailed ? "failed" : "saved";
  if (!hasFailed) withdrawWarnings();
}

function save(into: Slot): void {
  saving.value = "saving";
  waiting = [...waiting.filter(([other]) => other !== into), [into, snapshot()]];
  writing = writing.then(writeNext);
}

/** Tries again if the last write failed, and resolves when no write is left. */
export async function finishSaving(): Promise<void> {
  if (slot && saving.peek() === "failed") save(slot);
  copyLargeFiles();
  while (saving.peek() === "saving") await writing;
}

/** Takes the open workspace as it is now to be `stored`, or else a new one, which is stored once it changes. */
export function track(stored?: Stored): void {
  slot = { id: stored?.id ?? freshId(), revision: stored?.revision ?? 0, safe: snapshot() };
  saving.value = stored ? "saved" : "untouched";
  tabMemory.set(stored?.id ?? null);
  untouched.set(null);
  hasWarned = false;
}

/** Goes on in a copy of the open workspace, and leaves what is stored of it as it is. */
export function trackCopy(): void {
  slot = { id: freshId(), revision: 0, safe: null };
}

/** It is not written back at once, because whoever deleted it may have meant to. */
function noteLoss(): void {
  if (!slot?.revision || !slot.safe) return;
  slot.safe = null;
  if (saving.peek() === "saved") saving.value = "failed";
  notify(`${NOT_SAVED}: its stored copy was deleted. Your next change saves it again.`, "warning");
}

/** Another tab may have deleted the workspace while this one was out of use. */
async function checkStillStored(): Promise<void> {
  const id = saving.peek() === "saved" && slot?.id;
  if (id && !(await isStored(id).catch(() => true)) && id === slot?.id) noteLoss();
}

export function startSaving(): void {
  effect(() => {
    // A file that was asked for arrives without a change to the document.
    void [workspace.value, dataInfo.value];
    if (!slot) return;
    const isBehind = saving.peek() === "saving" || saving.peek() === "failed";
    if (isBehind || differs(snapshot(), slot.safe, slot.revision ? (view) => view : withoutRange)) save(slot);
  });
  whenCleared(noteLoss);
  addEventListener("focus", () => void checkStillStored());
  addEventListener("beforeunload", (event) => {
    if (hasUnsavedWork()) event.preventDefault();
  });
}
