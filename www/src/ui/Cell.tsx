import type { VNode } from "preact";
import type { Shown } from "../engine/types.ts";
import { Tip } from "./Tip.tsx";

/** Whether a column has words or dates, which are set to the left. */
export const isTextColumn = (rows: Shown[][], column: number): boolean =>
  rows.some((row) => row[column]?.value === null && !row[column].reason);

type Props = { shown: Shown | null | undefined; isText?: boolean; background?: string };

/** A value as the engine wrote it: a gain or a loss in its colour, and a dash with its reason. */
export function Cell({ shown, isText, background }: Props): VNode {
  const tone = ["down", "", "up"][(shown?.sign ?? 0) + 1];
  return (
    <td class={isText ? "text" : tone} style={background && { background }}>
      {shown?.reason ? <Tip text={shown.reason}>{shown.text}</Tip> : shown?.text}
    </td>
  );
}
