// The exported lists of trades that were set beside strategies. They last as long as the page, and are not shared.

import { signal } from "@preact/signals";
import type { StudyUse } from "../engine/types.ts";
import { enqueue, resultOf } from "../state/compute.ts";
import { notify } from "../state/notices.ts";
import { bringIntoView } from "../state/picture.ts";
import { focused } from "../state/studies.ts";
import { setView, workspace } from "../state/workspace.ts";

export type TradeList = { name: string; bytes: Uint8Array };

const MOST_BYTES = 100e6;

/** By the key of the study. */
export const lists = signal<Record<string, TradeList | undefined>>({});

export function hasTrades(study: StudyUse | undefined): boolean {
  const result = study && resultOf(study.key);
  return !!result?.summary?.performance && result.assets.length === 0;
}

export function setList(key: string, list: TradeList | undefined): void {
  lists.value = { ...lists.value, [key]: list };
}

/** Sets it beside the strategy whose results are shown, or else the last one. */
export async function takeTradeList({ name, blob }: { name: string; blob: Blob }): Promise<void> {
  await enqueue(async () => {
    // A script that came with it has run by now.
    const study = hasTrades(focused.value) ? focused.value : workspace.value.studies.findLast(hasTrades);
    if (!study) throw new Error(`${name} is a list of trades. Add its strategy first, and then open it again.`);
    if (blob.size > MOST_BYTES) return notify(`${name} is over 100 MB. Export a shorter period.`, "error");
    setList(study.key, { name: name.toWellFormed(), bytes: new Uint8Array(await blob.arrayBuffer()) });
    bringIntoView(study.key, true);
    setView({ tab: "check" });
  });
}
