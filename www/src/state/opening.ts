// The ways that a workspace is opened: from a link, a saved page, a file or this browser's storage.

import { batch } from "@preact/signals";
import { readLink, readWorkspace } from "../../generated/evenkeel.js";
import { messageOf } from "../engine/client.ts";
import { bytesOfBase64 } from "../engine/load.ts";
import type { Workspace } from "../engine/types.ts";
import { dropFragment, tabMemory, track } from "./autosave.ts";
import { chart } from "./chart.ts";
import { startAfresh, whileBusy } from "./compute.ts";
import { blobs, dataInfo } from "./data.ts";
import { notify } from "./notices.ts";
import { listStored, type Stored, storedFiles } from "./storage.ts";
import { replaceWorkspace } from "./workspace.ts";

/** The element in which a saved page has its workspace. */
export const EMBEDDED = "workspace";

/** Moves the data that a workspace carries out of it. */
function takeContent(next: Workspace): Map<string, Blob> {
  const files = new Map<string, Blob>();
  for (const file of next.data) {
    try {
      if (file.content) files.set(file.id, new Blob([bytesOfBase64(file.content)]));
    } catch {
      throw new Error(`Its copy of ${file.name} is damaged.`);
    }
    delete file.content;
  }
  return files;
}

function show(next: Workspace, files: Map<string, Blob>, stored?: Stored): void {
  batch(() => {
    blobs.clear();
    for (const [id, blob] of files) blobs.set(id, blob);
    dataInfo.value = {};
    chart.showNext(next.view.range);
    replaceWorkspace(next);
    track(stored);
    startAfresh();
  });
}

/** Opens a workspace beside those that are stored. */
export function openAsNew(next: Workspace): void {
  show(next, takeContent(next));
  dropFragment();
}

async function attempt(what: string, open: () => void | Promise<void>): Promise<boolean> {
  try {
    await whileBusy(async () => open());
    return true;
  } catch (thrown) {
    notify(`${what} could not be opened. ${messageOf(thrown)} Nothing that you have saved was changed.`, "error");
    return false;
  }
}

export const openStored = (stored: Stored): Promise<boolean> =>
  attempt(`The workspace “${stored.title}”`, async () => {
    show(JSON.parse(readWorkspace(stored.document)), await storedFiles(stored.id), stored);
    dropFragment();
  });

export const openDocument = (name: string, text: string): Promise<boolean> =>
  attempt(name, () => openAsNew(JSON.parse(readWorkspace(text))));

async function openLink(): Promise<boolean> {
  if (location.hash.length < 2) return false;
  const opened = await attempt("The link", () => {
    const next: Workspace = JSON.parse(readLink(location.hash.slice(1)));
    const files = takeContent(next);
    show(next, files);
    if (files.size > 0) notify("This link contains data: whoever has the link has the data.");
  });
  if (!opened) dropFragment();
  return opened;
}

/** Opens the first of these that there is: a link, this tab's work, a saved page's, the last work in any tab. */
export async function openAtStart(): Promise<boolean> {
  addEventListener("hashchange", () => void openLink());
  if (await openLink()) return true;
  const all = await listStored().catch((): Stored[] => []);
  const [own, embedded] = [
    all.find(({ id }) => id === tabMemory.get()),
    document.getElementById(EMBEDDED)?.textContent,
  ];
  if (embedded && !own) return openDocument("This page's workspace", embedded);
  const last = own ?? all[0];
  return last !== undefined && openStored(last);
}
