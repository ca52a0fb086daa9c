import { titleOf } from "../state/title.ts";
import { workspace } from "../state/workspace.ts";

/** Saves a file that is named after the workspace. */
export function download(ending: string, type: string, content: BlobPart): void {
  const name = titleOf(workspace.value)
    .replace(/[\\/:*?"<>|]+/g, " ")
    .trim()
    .slice(0, 80);
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: `${name}${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
