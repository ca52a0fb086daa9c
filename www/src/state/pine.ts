// What the page reads from a script's text without compiling it, and the scripts that it comes with.

import type { Script } from "../engine/types.ts";
import type { Kept } from "./storage.ts";

export const LONGEST_NAME = 120;

export const TEMPLATE = `//@version=6
indicator("My script", overlay = true)

length = input.int(20, "Length", minval = 1)
plot(ta.sma(close, length), "Average", color.orange, 2)
`;

/** With the line ends that the editor has, and without a byte-order mark. */
export const asTyped = (source: string): string => source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");

export const looksLikePine = (text: string): boolean =>
  /^[^\S\r\n]*(\/\/ ?@version ?=|(indicator|study|strategy|library) ?\( ?(["']|\w+ ?=|$)|plot\()/m.test(text);

/** It has the call that a script has one of. */
export const isWholeScript = (text: string): boolean => /^(indicator|study|strategy|library) ?\(/m.test(text);

function titleIn(source: string): string | undefined {
  const call = /^(?:indicator|study|strategy|library) ?\(([\s\S]{0,600})/m.exec(source)?.[1] ?? "";
  return /(?:^|\btitle\s*=)\s*(["'])(.*?)\1/.exec(call)?.[2]?.trim().slice(0, LONGEST_NAME);
}

export const nameOf = ({ name, source }: Kept): string =>
  (name.trim() || titleIn(source) || "Untitled script").toWellFormed();

/** The comment that follows the version, as in the examples, or else its length. */
export function summaryOf(source: string): string {
  const lines = source.trimEnd().split("\n").length;
  const comment = /^\/\/@version=\d\n\/\/ (\p{L}.{9,120})$/mu.exec(source)?.[1];
  return comment ?? `${lines.toLocaleString("en")} ${lines === 1 ? "line" : "lines"}`;
}

/** Short, and almost sure to differ for another text. */
export function markOf(id: string, source: string): string {
  let [low, high] = [0x811c9dc5, source.length];
  for (let at = 0; at < source.length; at++) {
    low = Math.imul(low ^ source.charCodeAt(at), 0x01000193);
    high = Math.imul(high, 31) + (low >>> 15);
  }
  return [id, (low >>> 0).toString(36), (high >>> 0).toString(36)].join("/");
}

export const markOfScript = ({ id, source }: Script): string => markOf(id, source);

export const EXAMPLE_SCRIPTS: Kept[] = Object.entries(
  import.meta.glob<string>("../../../examples/pine/*.pine", { query: "?raw", import: "default", eager: true }),
).map(([path, source]) => ({ id: path.replace(/.*\//, ""), name: "", source: asTyped(source), runs: [], stamp: "" }));
