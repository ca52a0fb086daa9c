// Messages that belong to no one control.

import { signal } from "@preact/signals";

export type Notice = { text: string; kind: "info" | "warning" | "error" };

const READING_MS_A_LETTER = 80;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

/** Information goes away by itself, or with the next; warnings and errors stay until they are dismissed. */
export function notify(text: string, kind: Notice["kind"] = "info"): void {
  const notice = { text, kind };
  notices.value = [
    ...notices.value.filter((other) => other.text !== text && (other.kind !== "info" || kind !== "info")),
    notice,
  ].slice(-4);
  if (kind === "info") setTimeout(() => dismiss(notice), 2000 + text.length * READING_MS_A_LETTER);
}
