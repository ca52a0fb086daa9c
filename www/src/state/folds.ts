// What is folded, chosen or resized in the results and the list of studies. It is saved with the view.

import { signal } from "@preact/signals";
import type { ListingKind, ResultsView } from "../engine/types.ts";
import { setView, view, workspace } from "./workspace.ts";

export const resultsView = (): ResultsView => view.value.results ?? {};

export const setResultsView = (change: ResultsView): void => setView({ results: { ...resultsView(), ...change } });

/** Whether a study's settings are folded away. */
export const folded = (key: string): boolean => !!resultsView().folded?.includes(key);

export function setFolded(key: string, isFolded: boolean): void {
  const keys = workspace.value.studies.map((study) => study.key);
  setResultsView({ folded: keys.filter((each) => (each === key ? isFolded : folded(each))) });
}

/** The key of the study whose settings are to be brought into sight. Its card clears it. */
export const wantedSettings = signal<string | undefined>(undefined);

export function showSettings(key: string): void {
  setFolded(key, false);
  wantedSettings.value = key;
}

type Sorting = { sort_by: number; descending: boolean };

/** Undefined while a table is in its own order. */
export function sorting(study: string, kind: ListingKind): Sorting | undefined {
  const column = resultsView().sorted?.[`${study}/${kind}`] ?? 0;
  if (!Number.isInteger(column) || column === 0 || Math.abs(column) > 10_000) return undefined;
  return { sort_by: Math.abs(column) - 1, descending: column < 0 };
}

export function setSorting(study: string, kind: ListingKind, sort?: Sorting): void {
  const sorted = { ...resultsView().sorted };
  if (sort) sorted[`${study}/${kind}`] = (sort.sort_by + 1) * (sort.descending ? -1 : 1);
  else delete sorted[`${study}/${kind}`];
  setResultsView({ sorted });
}
