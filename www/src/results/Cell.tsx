import type { VNode } from "preact";
import type { Shown } from "../engine/types.ts";
import { Tip } from "../ui/Tip.tsx";

/** A value as the engine wrote it: a gain or a loss in its colour, and a dash with its reason. */
export function Cell({ shown }: { shown: Shown | null | undefined }): VNode {
  const tone = ["down", "", "up"][(shown?.sign ?? 0) + 1];
  const isText = shown?.value === null && !shown.reason;
  return (
    <td class={isText ? "text" : tone}>{shown?.reason ? <Tip text={shown.reason}>{shown.text}</Tip> : shown?.text}</td>
  );
}
