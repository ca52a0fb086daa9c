// The ways that files come in: the picker, a drop, or a paste.

import { signal } from "@preact/signals";
import { openFiles } from "./state/files.ts";

/** Files are being dragged over the page. */
export const dragging = signal(false);

export function takeFiles(files: Iterable<File>): void {
  void openFiles([...files].map((blob) => ({ name: blob.name, blob })));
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
