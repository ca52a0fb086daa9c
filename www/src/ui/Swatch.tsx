import type { VNode } from "preact";
import { studyColor } from "../state/colors.ts";

/** A dot in the colour at a place in the studies' palette. */
export function Swatch({ color }: { color: number }): VNode {
  return <i class="swatch" style={{ background: studyColor(color) }} />;
}
