// The user's scripts. They belong to no workspace, and each change of one is stored at once, whether it is run or not.

import { signal } from "@preact/signals";
import { dismiss, notices, notify } from "./notices.ts";
import { LONGEST_NAME, nameOf } from "./pine.ts";
import { askToKeep, deleteScript, type Kept, listScripts, storageFault, storeScript, whenCleared } from "./storage.ts";
import { freshId } from "./workspace.ts";

const NOT_SAVED = "Your scripts are not being saved";

/** By name. It is empty until it is first refreshed. */
export const library = signal<Kept[]>([]);
export const keeping = signal<"saving" | "saved" | "failed">("saved");

/** By id, the stamp of what the storage was last known to have. */
const storedStamps = new Map<string, string>();
let queue: Promise<unknown> = Promise.resolve();
let isWanted = false;
let hasWarned = false;

const isUnsaved = ({ id, stamp }: Kept): boolean => storedStamps.get(id) !== stamp;

function list(scripts: Kept[]): void {
  const named = scripts.map((script) => ({ script, name: nameOf(script) }));
  named.sort((a, b) => a.name.localeCompare(b.name) || a.script.id.localeCompare(b.script.id));
  library.value = named.map(({ script }) => script);
}

function inTurn(task: () => Promise<void>): Promise<void> {
  const done = queue.then(task);
  queue = done.catch(() => {});
  return done;
}

function fail(why: string): void {
  keeping.value = "failed";
  if (!hasWarned) notify(`${NOT_SAVED}: ${why} The editor can still download them.`, "warning");
  hasWarned = true;
}

/** A copy that is in no workspace. */
export const copyOf = (script: Kept, remark: string): Kept => ({
  ...script,
  id: freshId(),
  name: `${nameOf(script).slice(0, LONGEST_NAME - 20)} (${remark})`,
  runs: [],
});

async function writeUnsaved(): Promise<void> {
  try {
    for (const script of library.peek().filter(isUnsaved)) {
      const other = await storeScript(script, storedStamps.get(script.id), (theirs) => copyOf(theirs, "other tab"));
      storedStamps.set(script.id, script.stamp);
      if (!other) continue;
      storedStamps.set(other.id, other.stamp);
      list([...library.peek(), other]);
      notify(`Another tab has changed this script too. Its version is now “${other.name}”.`, "warning");
    }
  } catch (thrown) {
    return fail(storageFault(thrown));
  }
  if (!library.peek().some(isUnsaved)) keeping.value = "saved";
  hasWarned = false;
  for (const notice of notices.peek()) if (notice.text.startsWith(NOT_SAVED)) dismiss(notice);
  askToKeep();
}

/** Adds a script, or changes the one of its id. */
export function keep(script: Kept): Kept {
  const stamped = { ...script, stamp: freshId() };
  list([...library.peek().filter(({ id }) => id !== script.id), stamped]);
  if (keeping.peek() === "saved") keeping.value = "saving";
  void inTurn(writeUnsaved);
  return stamped;
}

export function forget(id: string): Promise<void> {
  return inTurn(async () => {
    if (storedStamps.has(id)) await deleteScript(id);
    storedStamps.delete(id);
    list(library.peek().filter((script) => script.id !== id));
    if (!library.peek().some(isUnsaved)) keeping.value = "saved";
  });
}

/** Takes in what other tabs have done. What is not yet stored stays as it is. */
export function refreshLibrary(): Promise<void> {
  isWanted = true;
  return inTurn(async () => {
    const stored = await listScripts().catch(() => null);
    if (!stored) return;
    const unsaved = library.peek().filter(isUnsaved);
    const rest = stored.filter((script) => unsaved.every(({ id }) => id !== script.id));
    for (const { id, stamp } of rest) storedStamps.set(id, stamp);
    list([...unsaved, ...rest]);
  });
}

export function guardScripts(): void {
  whenCleared(() => {
    storedStamps.clear();
    if (library.peek().length > 0) fail("their stored copies were deleted. Your next change to one saves them again.");
  });
  addEventListener("focus", () => isWanted && void refreshLibrary());
  addEventListener("beforeunload", (event) => {
    if (library.peek().some(isUnsaved)) event.preventDefault();
  });
}
