// The ways that files come in: the picker, a drop, or a paste.

import { signal } from "@preact/signals";
import { whileBusy } from "./state/compute.ts";
import { openFiles } from "./state/files.ts";
import { openDocument } from "./state/opening.ts";

/** Files are being dragged over the page. */
export const dragging = signal(false);

/** A saved workspace opens first, so that files which came with it go into it. */
export function takeFiles(given: Iterable<File>): void {
  const files = [...given];
  void whileBusy(async () => {
    const saved = files.find(({ name }) => /\.json$/i.test(name));
    const isWorkspace = saved && (await saved.slice(0, 200).text()).includes('"evenkeel"');
    if (isWorkspace) await openDocument(saved.name, await saved.text());
    await openFiles(files.filter((file) => !isWorkspace || file !== saved).map((blob) => ({ name: blob.name, blob })));
  });
}

export const isTyping = ({ target }: Event): boolean =>
  target instanceof Element &&
  target.matches("textarea, select, input:not([type=range], [type=checkbox], [type=file])");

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
    else if (/[\r\n]/.test(text.trim())) takeFiles([new File([text], "Pasted table")]);
  });
}
