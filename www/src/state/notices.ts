// Messages that belong to no one control.

import { signal } from "@preact/signals";

export type Notice = { text: string; kind: "info" | "warning" | "error" };

const INFO_MS = 6000;

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

/** Information goes away by itself; warnings and errors stay until they are dismissed. */
export function notify(text: string, kind: Notice["kind"] = "info"): void {
  const notice = { text, kind };
  notices.value = [...notices.value.filter((other) => other.text !== text), notice].slice(-4);
  if (kind === "info") setTimeout(() => dismiss(notice), INFO_MS);
}
