// The workspaces that this browser keeps. The layout is in docs/workspace.md.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";

export type Stored = {
  id: string;
  /** Counts its edits, so that a tab can tell when another has written. */
  revision: number;
  title: string;
  savedAt: number;
  /** The workspace document, as JSON. */
  document: string;
};

interface Schema extends DBSchema {
  workspaces: { key: string; value: Stored };
  files: { key: [workspace: string, file: string]; value: Blob };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  opened ??= openDB<Schema>("evenkeel", 1, {
    upgrade(created): void {
      created.createObjectStore("workspaces", { keyPath: "id" });
      created.createObjectStore("files");
    },
    // A later release needs this tab to let go before it can upgrade.
    blocking(): void {
      void opened?.then((held) => held.close());
    },
  });
  return opened;
}

const filesOf = (id: string): IDBKeyRange => IDBKeyRange.bound([id], [id, []]);

/** The newest first. */
export async function listStored(): Promise<Stored[]> {
  return (await (await database()).getAll("workspaces")).sort((a, b) => b.savedAt - a.savedAt);
}

export async function storedFiles(id: string): Promise<Map<string, Blob>> {
  const { store } = (await database()).transaction("files");
  const [keys, values] = await Promise.all([store.getAllKeys(filesOf(id)), store.getAll(filesOf(id))]);
  return new Map(values.map((blob, place) => [keys[place]?.[1] ?? "", blob]));
}

/** Writes a workspace and its new files over the revision that it `replaces`. False if another tab got there first. */
export async function store(record: Stored, files: Map<string, Blob>, replaces: number): Promise<boolean> {
  const transaction = (await database()).transaction(["workspaces", "files"], "readwrite");
  const write = async (): Promise<boolean> => {
    const [workspaces, shelf] = [transaction.objectStore("workspaces"), transaction.objectStore("files")];
    if (((await workspaces.get(record.id))?.revision ?? 0) !== replaces) return false;
    const held = (await shelf.getAllKeys(filesOf(record.id))).map(([, file]) => file);
    await Promise.all([
      ...held.filter((file) => !files.has(file)).map((file) => shelf.delete([record.id, file])),
      ...[...files].filter(([file]) => !held.includes(file)).map(([file, blob]) => shelf.put(blob, [record.id, file])),
      workspaces.put(record),
    ]);
    return true;
  };
  return (await Promise.all([write(), transaction.done]))[0];
}

export async function deleteStored(id: string): Promise<void> {
  const transaction = (await database()).transaction(["workspaces", "files"], "readwrite");
  await Promise.all([
    transaction.objectStore("workspaces").delete(id),
    transaction.objectStore("files").delete(filesOf(id)),
    transaction.done,
  ]);
}
