// The workspaces and scripts that this browser keeps. The layout is in docs/workspace.md.

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { messageOf } from "../engine/client.ts";
import { Bytes } from "./bytes.ts";

export type Stored = {
  id: string;
  /** Counts its edits, so that a tab can tell when another has written. */
  revision: number;
  title: string;
  savedAt: number;
  /** The workspace document, as JSON. */
  document: string;
};

/** One of the user's scripts, as it was last typed. */
export type Kept = {
  id: string;
  /** Empty while it goes by the title in its text. */
  name: string;
  source: string;
  /** The marks of its versions that were put in workspaces, by which it knows them again. */
  runs: string[];
  /** Differs with each change, so that a tab can tell when another has written. */
  stamp: string;
};

/** By id, every file of a workspace: its bytes, or null to leave what is stored. */
type Files<Content> = Map<string, Content | null>;
/** Nothing is written if another tab has changed the workspace, or if it is gone. */
type Outcome = "written" | "changed" | "gone";

interface Schema extends DBSchema {
  workspaces: { key: string; value: Stored };
  files: { key: [workspace: string, file: string]; value: Blob | ArrayBuffer | Kept };
}

const STORES: ["workspaces", "files"] = ["workspaces", "files"];
/** Scripts are filed as the files of this workspace, which is no workspace's id. A store of their own would need a new version. */
const SCRIPTS = "scripts";

let opened: Promise<IDBPDatabase<Schema>> | undefined;
const clearedListeners: (() => void)[] = [];
let hasAskedToKeep = false;

/** Calls `listener` when the browser closes or deletes the database, as it does when site data is cleared. */
export function whenCleared(listener: () => void): void {
  clearedListeners.push(listener);
}

function onCleared(): void {
  for (const listener of clearedListeners) listener();
}

const isNamed = (thrown: unknown, name: string): boolean => thrown instanceof DOMException && thrown.name === name;

/** Why the storage failed, to follow a colon. */
export function storageFault(thrown: unknown): string {
  if (isNamed(thrown, "VersionError"))
    return "a newer version of Evenkeel has taken over this browser's storage, and has your workspaces. Use that version.";
  return `this browser's storage is ${isNamed(thrown, "QuotaExceededError") ? "full" : `blocked (${messageOf(thrown)})`}.`;
}

function disconnect(): void {
  opened?.then((held) => held.close()).catch(() => {});
  opened = undefined;
}

const connect = (): Promise<IDBPDatabase<Schema>> =>
  openDB<Schema>("evenkeel", 1, {
    upgrade(created): void {
      created.createObjectStore("workspaces", { keyPath: "id" });
      created.createObjectStore("files");
    },
    // A later release needs this tab to let go before it can upgrade, and so does whatever deletes the database.
    blocking(_, nextVersion): void {
      disconnect();
      if (nextVersion === null) onCleared();
    },
    terminated(): void {
      disconnect();
      onCleared();
    },
  });

/** Does all of `work` or none of it, and resolves once that is on disk. After a failure, the next one connects anew. */
async function transact<Mode extends "readonly" | "readwrite", T>(
  mode: Mode,
  work: (transaction: IDBPTransaction<Schema, typeof STORES, Mode>) => Promise<T>,
): Promise<T> {
  const begin = async (): Promise<IDBPTransaction<Schema, typeof STORES, Mode>> => {
    opened ??= connect();
    return (await opened).transaction(STORES, mode, { durability: "strict" });
  };
  let transaction: IDBPTransaction<Schema, typeof STORES, Mode> | undefined;
  try {
    // A connection can be closed without a word.
    transaction = await begin().catch(() => {
      disconnect();
      return begin();
    });
    return (await Promise.all([work(transaction), transaction.done]))[0];
  } catch (thrown) {
    try {
      transaction?.abort();
    } catch {}
    disconnect();
    // The requests that follow the one at fault only say that they were aborted.
    throw transaction?.error ?? thrown;
  }
}

const filesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

const isScript = (value: Schema["files"]["value"] | undefined): value is Kept => !!value && "source" in value;

/** The newest first. */
export async function listStored(): Promise<Stored[]> {
  const all = await transact("readonly", (transaction) => transaction.objectStore("workspaces").getAll());
  return all.sort((a, b) => b.savedAt - a.savedAt);
}

export const isStored = (id: string): Promise<boolean> =>
  transact("readonly", async (transaction) => (await transaction.objectStore("workspaces").count(id)) > 0);

/** A workspace as it is now, with its files. */
export const loadStored = (id: string): Promise<{ stored: Stored; files: Map<string, Bytes> }> =>
  transact("readonly", async (transaction) => {
    const shelf = transaction.objectStore("files");
    const [stored, keys, values] = await Promise.all([
      transaction.objectStore("workspaces").get(id),
      shelf.getAllKeys(filesOf(id)),
      shelf.getAll(filesOf(id)),
    ]);
    if (!stored) throw new Error("It is no longer in this browser's storage.");
    const files = new Map<string, Bytes>();
    for (const [place, content] of values.entries())
      if (!isScript(content)) files.set(keys[place]?.[1] ?? "", new Bytes(content));
    return { stored, files };
  });

const put = (record: Stored, files: Files<Blob | ArrayBuffer>, replaces: number): Promise<Outcome> =>
  transact("readwrite", async (transaction) => {
    const [workspaces, shelf] = [transaction.objectStore("workspaces"), transaction.objectStore("files")];
    const before = await workspaces.get(record.id);
    if ((before?.revision ?? 0) !== replaces) return before ? "changed" : "gone";
    const held = (await shelf.getAllKeys(filesOf(record.id))).map(([, file]) => file);
    for (const file of held) if (!files.has(file)) await shelf.delete([record.id, file]);
    for (const [file, content] of files) if (content) await shelf.put(content, [record.id, file]);
    await workspaces.put(record);
    return "written";
  });

/** Writes a workspace over the revision that it `replaces`. */
export async function store(record: Stored, files: Files<Blob>, replaces: number): Promise<Outcome> {
  try {
    return await put(record, files, replaces);
  } catch (thrown) {
    // That is how WebKit refuses a blob in a private window, where it does take plain bytes.
    if (!isNamed(thrown, "UnknownError")) throw thrown;
    const plain: Files<ArrayBuffer> = new Map();
    for (const [file, blob] of files) plain.set(file, blob && (await blob.arrayBuffer()));
    return put(record, plain, replaces);
  }
}

export const deleteStored = (id: string): Promise<void> =>
  transact("readwrite", async (transaction) => {
    await transaction.objectStore("workspaces").delete(id);
    await transaction.objectStore("files").delete(filesOf(id));
  });

export const listScripts = (): Promise<Kept[]> =>
  transact("readonly", async (transaction) =>
    (await transaction.objectStore("files").getAll(filesOf(SCRIPTS))).filter(isScript),
  );

/** Writes a script. If another tab has changed its text since the stamp that it `replaces`, that is `setAside` and given. */
export const storeScript = (
  script: Kept,
  replaces: string | undefined,
  setAside: (other: Kept) => Kept,
): Promise<Kept | undefined> =>
  transact("readwrite", async (transaction) => {
    const shelf = transaction.objectStore("files");
    const before = await shelf.get([SCRIPTS, script.id]);
    const clashes = isScript(before) && before.stamp !== replaces && before.source !== script.source;
    const other = clashes ? setAside(before) : undefined;
    if (other) await shelf.put(other, [SCRIPTS, other.id]);
    await shelf.put(script, [SCRIPTS, script.id]);
    return other;
  });

export const deleteScript = (id: string): Promise<void> =>
  transact("readwrite", (transaction) => transaction.objectStore("files").delete([SCRIPTS, id]));

/** Asks the browser, once, not to delete the storage of its own accord. */
export function askToKeep(): void {
  if (!hasAskedToKeep) navigator.storage?.persist?.().catch(() => {});
  hasAskedToKeep = true;
}

/** Whether the browser has agreed to that. */
export const isKept = async (): Promise<boolean> =>
  (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
