// The drawings of the charted series, the one that is selected, and the edits of them.

import { batch, computed, signal } from "@preact/signals";
import type { HandDrawing } from "../engine/types.ts";
import { results } from "../state/compute.ts";
import { dataInfo } from "../state/data.ts";
import { edit, workspace } from "../state/workspace.ts";

/** `place` is among all the workspace's drawings. */
export type Placed = { drawing: HandDrawing; place: number };
type Owner = Pick<HandDrawing, "data" | "series">;

/** A file's main series goes by its name, or by none. */
const keyOf = ({ data, series }: Owner): string =>
  JSON.stringify([data, series ?? dataInfo.value[data]?.series[0]?.name]);

/** The charted series. It follows the results, so that the drawings change together with the bars. */
export const owner = computed((): Owner | undefined => {
  const source = results.value.chart && workspace.peek().chart;
  return source && "data" in source ? { data: source.data, series: source.series } : undefined;
});
export const ownerKey = computed(() => owner.value && keyOf(owner.value));

const all = computed(() => workspace.value.drawings);

export const charted = computed((): Placed[] =>
  (all.value ?? [])
    .map((drawing, place) => ({ drawing, place }))
    .filter((own) => keyOf(own.drawing) === ownerKey.value),
);

/** A place holds only while no drawing is added or removed, as by an undo. */
const choice = signal<{ place: number; among: number | undefined } | null>(null);
export const selected = computed(() =>
  charted.value.find(({ place }) => place === choice.value?.place && all.value?.length === choice.value.among),
);
/** The point of the selected drawing that the keys move, unless they move all of it. */
export const chosenPoint = signal<number | undefined>(undefined);
/** What is asked to take the focus, once the selected drawing's controls are there. */
export const wantsText = signal(false);

export function select(place: number | undefined, point?: number): void {
  batch(() => {
    choice.value = place === undefined ? null : { place, among: all.value?.length };
    chosenPoint.value = point;
  });
}

export function add(drawing: HandDrawing): void {
  const place = all.value?.length ?? 0;
  edit((draft) => Object.assign(draft, { drawings: [...(draft.drawings ?? []), drawing] }));
  select(place);
}

/** Changes that have the same `subject` and follow each other closely are undone together. */
export function change(place: number, changes: Partial<HandDrawing>, subject = ""): void {
  edit((draft) => Object.assign(draft.drawings?.[place] ?? {}, changes), subject && `drawing ${place}/${subject}`);
}

export function remove(gone: Placed[]): void {
  edit((draft) => {
    draft.drawings = draft.drawings?.filter((_, at) => gone.every(({ place }) => place !== at));
  });
  select(undefined);
}
