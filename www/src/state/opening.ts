// The ways that a workspace is opened: from a link, a saved page, a file or this browser's storage.

import { batch, signal } from "@preact/signals";
import { readLink, readWorkspace } from "../../generated/evenkeel.js";
import { bytesOfBase64 } from "../engine/base64.ts";
import { messageOf } from "../engine/client.ts";
import type { Workspace } from "../engine/types.ts";
import { dropFragment, finishSaving, hasUnsavedWork, tabMemory, track, untouched, warnOfStorage } from "./autosave.ts";
import { Bytes } from "./bytes.ts";
import { chart } from "./chart.ts";
import { startAfresh, whileBusy } from "./compute.ts";
import { blobs, dataInfo } from "./data.ts";
import { refused } from "./files.ts";
import { notify } from "./notices.ts";
import { loadStored, type Stored } from "./storage.ts";
import { excessOf, replaceWorkspace } from "./workspace.ts";

/** The element in which a saved page has its workspace. */
export const EMBEDDED = "workspace";
/** How long a write is waited for before the user is asked whether to go on without it. */
const PATIENCE_MS = 10_000;

/** Is set to ask the user whether to leave work that is not saved, and takes the answer. */
export const answerLeaving = signal<((leaves: boolean) => void) | null>(null);

/** Moves the data that a workspace carries out of it. */
function takeContent(next: Workspace): Map<string, Bytes> {
  const files = new Map<string, Bytes>();
  for (const file of next.data) {
    try {
      if (file.content) files.set(file.id, new Bytes(bytesOfBase64(file.content)));
    } catch {
      throw new Error(`Its copy of ${file.name} is damaged.`);
    }
    delete file.content;
  }
  return files;
}

function show(next: Workspace, files: Map<string, Bytes>, stored?: Stored): void {
  batch(() => {
    blobs.clear();
    for (const [id, bytes] of files) blobs.set(id, bytes);
    refused.value = [];
    dataInfo.value = {};
    chart.open(next);
    replaceWorkspace(next);
    track(stored);
    startAfresh();
  });
}

/** Whether the open workspace may be replaced: it is saved, or the user gives it up. */
async function mayLeave(): Promise<boolean> {
  // What is being typed belongs to this workspace, and a field hands it over only as it loses the focus.
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.type !== "file") field.blur();
  if (!hasUnsavedWork()) return true;
  await whileBusy(() => Promise.race([finishSaving(), new Promise((done) => setTimeout(done, PATIENCE_MS))]));
  if (!hasUnsavedWork()) return true;
  return new Promise((answer) => {
    answerLeaving.value = answer;
  });
}

/** Puts a new workspace in the place of the open one, whether that is saved or not. */
export function discardFor(next: Workspace): void {
  show(next, takeContent(next));
  dropFragment();
}

/** Opens a workspace beside those that are stored. False if the user stays with work that is not saved. */
export async function openAsNew(next: Workspace): Promise<boolean> {
  if (!(await mayLeave())) return false;
  discardFor(next);
  if (blobs.size === 0) untouched.set(JSON.stringify(next));
  return true;
}

async function attempt(what: string, open: () => Promise<boolean>): Promise<boolean> {
  try {
    return await open();
  } catch (thrown) {
    notify(`${what} could not be opened. ${messageOf(thrown)} Nothing that you have saved was changed.`, "error");
    return false;
  }
}

export const openStored = ({ id, title }: Stored): Promise<boolean> =>
  attempt(`The workspace “${title}”`, async () => {
    if (!(await mayLeave())) return false;
    await whileBusy(async () => {
      const { stored, files } = await loadStored(id);
      show(JSON.parse(readWorkspace(stored.document)), files, stored);
    });
    dropFragment();
    return true;
  });

export const openDocument = (name: string, text: string): Promise<boolean> =>
  attempt(name, async () => {
    const next: Workspace = JSON.parse(readWorkspace(text));
    if (!(await openAsNew(next))) return false;
    const excess = excessOf(next);
    if (excess) notify(`${name} was opened so that you can cut it down. ${excess}`, "warning");
    return true;
  });

async function openLink(): Promise<boolean> {
  if (location.hash.length < 2) return false;
  const opened = await attempt("The link", async () => {
    const next: Workspace = JSON.parse(readLink(location.hash.slice(1)));
    const files = takeContent(next);
    if (!(await mayLeave())) return false;
    show(next, files);
    if (files.size > 0) notify("This link contains data: whoever has the link has the data.");
    return true;
  });
  if (!opened) dropFragment();
  return opened;
}

/** Opens the first of these that there is: a link, this tab's work, a saved page's, the last work in any tab. */
export async function openAtStart(listing: Promise<Stored[]>): Promise<boolean> {
  addEventListener("hashchange", () => void openLink());
  if (await openLink()) return true;
  const all = await listing.catch(warnOfStorage);
  const own = all?.find(({ id }) => id === tabMemory.get());
  if (all && !own && tabMemory.get())
    notify("The workspace that this tab had open is no longer in the browser's storage.", "warning");
  const kept = untouched.get();
  if (kept && !own && (await openDocument("This tab's workspace", kept))) return true;
  const embedded = document.getElementById(EMBEDDED)?.textContent;
  if (embedded && !own) return openDocument("This page's workspace", embedded);
  const last = own ?? all?.[0];
  return last !== undefined && openStored(last);
}
