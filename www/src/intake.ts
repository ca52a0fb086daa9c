// The ways that files come in: the picker, a drop, or a paste.

import { signal } from "@preact/signals";
import { takeTradeList } from "./check/lists.ts";
import { workspaceInPage } from "./share/page.ts";
import { whileBusy } from "./state/compute.ts";
import { openFiles } from "./state/files.ts";
import { openDocument } from "./state/opening.ts";
import { looksLikePine } from "./state/pine.ts";
import { takeScript, takeScriptFile } from "./state/scripts.ts";
import { isTyping } from "./ui/typing.ts";

/** Files are being dragged over the page. */
export const dragging = signal(false);

/** The workspace in a JSON file or a saved page. Other JSON files hold candles: a workspace starts with its version. */
async function documentIn(file: File): Promise<string | undefined> {
  if (/\.html?$/i.test(file.name)) return workspaceInPage(await file.text());
  const isOne = /\.json$/i.test(file.name) && /^\s*\{.*"evenkeel"\s*:/s.test(await file.slice(0, 200).text());
  return isOne ? file.text() : undefined;
}

async function isScript(file: File): Promise<boolean> {
  if (/\.pine(script)?$/i.test(file.name)) return true;
  return (
    /^[^.]*$|\.(txt|ps)$/i.test(file.name) &&
    looksLikePine(
      await file
        .slice(0, 20_000)
        .text()
        .catch(() => ""),
    )
  );
}

/** A saved workspace opens first, so that files which came with it go into it. */
export function takeFiles(given: Iterable<File>): void {
  const files = [...given];
  void whileBusy(async () => {
    const documents = await Promise.all(files.map((file) => documentIn(file).catch(() => undefined)));
    const first = documents.findIndex((text) => text !== undefined);
    const saved = files[first];
    if (saved) await openDocument(saved.name, documents[first] ?? "");
    const areScripts = await Promise.all(files.map(isScript));
    const tables = files.filter((file, place) => file !== saved && !areScripts[place]);
    const lists = tables.length > 0 ? await openFiles(tables.map((blob) => ({ name: blob.name, blob }))) : [];
    for (const file of files.filter((_, place) => areScripts[place])) await takeScriptFile(file);
    for (const list of lists) await takeTradeList(list);
  });
}

export function listenForFiles(): void {
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    dragging.value = true;
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) dragging.value = false;
  });
  addEventListener("drop", (event) => {
    dragging.value = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    takeFiles(event.dataTransfer.files);
  });
  addEventListener("paste", (event) => {
    if (isTyping(event) || !event.clipboardData) return;
    // Spreadsheets put a picture of the cells beside their text.
    const text = event.clipboardData.getData("text/plain");
    const files = [...event.clipboardData.files].filter((file) => !text || !file.type.startsWith("image/"));
    if (files.length > 0) takeFiles(files);
    else if (looksLikePine(text)) void whileBusy(() => takeScript(text));
    else if (/[\r\n]|^[[{]\s*[[{"]/.test(text.trim())) takeFiles([new File([text], "Pasted table")]);
  });
}
