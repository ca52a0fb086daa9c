// What the user chooses about the price, the panes and single lines. It is saved with the view.

import { computed } from "@preact/signals";
import type { Arrangement, Compared, LineChoice } from "../engine/types.ts";
import { setView, view } from "./workspace.ts";

export const MOST_COMPARED = 8;

const UNTOUCHED: Arrangement = {
  style: "plain",
  percent: false,
  compared: [],
  room_pct: null,
  order: [],
  folded: [],
  hidden: [],
  maximised: null,
  lines: [],
};

export const arrangement = computed(() => view.value.arrangement ?? UNTOUCHED);

/** `line` is the view's own flag for a price that is drawn from its closes. */
export function arrange(change: Partial<Arrangement>, line = view.value.line): void {
  const next = { ...arrangement.value, ...change };
  setView({ line, arrangement: JSON.stringify(next) === JSON.stringify(UNTOUCHED) ? undefined : next });
}

/** Folds or hides a pane, or undoes that. */
export function setPane(list: "folded" | "hidden", key: string, isListed: boolean): void {
  const others = arrangement.value[list].filter((other) => other !== key);
  arrange({ [list]: isListed ? [...others, key] : others, ...(isListed && { maximised: null }) });
}

export const toggleMaximised = (key: string): void =>
  arrange({ maximised: arrangement.value.maximised === key ? null : key });

/** `shown` are the keys of the panes, from the top. */
export function movePane(shown: string[], key: string, by: number): void {
  const order = shown.filter((other) => other !== key);
  order.splice(Math.max(shown.indexOf(key) + by, 0), 0, key);
  arrange({ order });
}

type Line = Pick<LineChoice, "study" | "name">;
const isSame = (a: Line, b: Line): boolean => a.study === b.study && a.name === b.name;

export const choiceFor = (line: Line): LineChoice | undefined =>
  arrangement.value.lines.find((choice) => isSame(choice, line));

export function chooseLine({ study, name }: Line, change: Partial<LineChoice>): void {
  const plain: LineChoice = { study, name, hidden: false, color: null, width: null, dash: null };
  const next = { ...plain, ...choiceFor(plain), ...change };
  const others = arrangement.value.lines.filter((choice) => !isSame(choice, plain));
  arrange({ lines: JSON.stringify(next) === JSON.stringify(plain) ? others : [...others, next] });
}

export const resetLines = (lines: Line[]): void =>
  arrange({ lines: arrangement.value.lines.filter((choice) => !lines.some((line) => isSame(choice, line))) });

/** What the chart knows it by, in the place of a study's key. */
export const keyOfCompared = ({ data, series }: Compared): string => `vs:${data}:${series ?? ""}`;

export const stopComparing = (key: string): void =>
  arrange({ compared: arrangement.value.compared.filter((other) => keyOfCompared(other) !== key) });
