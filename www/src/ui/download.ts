import { titleOf } from "../state/title.ts";
import { workspace } from "../state/workspace.ts";

/** Saves a file, which is named after the workspace unless it has a title of its own. */
export function download(ending: string, type: string, content: BlobPart, title = titleOf(workspace.value)): void {
  const name = title
    .replace(/[\\/:*?"<>|]+/g, " ")
    .trim()
    .slice(0, 80);
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: `${name}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Numbers are written in full, and text that a spreadsheet would take for a formula is made plain. */
export function downloadCsv(name: string, rows: (string | number | null | undefined)[][]): void {
  const field = (value: string | number | null | undefined): string => {
    if (typeof value !== "string") return Number.isFinite(value) ? String(value) : "";
    const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  download(` ${name}.csv`, "text/csv", rows.map((row) => `${row.map(field).join()}\n`).join(""));
}
