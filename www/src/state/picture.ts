// What the chart is of: its file with the studies of that, or the assets of one study, such as a portfolio.

import { computed } from "@preact/signals";
import { studyInfo } from "../engine/catalogue.ts";
import type { StudyUse, Workspace } from "../engine/types.ts";
import { resultOf, results } from "./compute.ts";
import { setView, view, workspace } from "./workspace.ts";

export const hasAssets = ({ id }: StudyUse): boolean => !!studyInfo(id).assets_sample;

export const isPortfolio = (study: StudyUse): boolean => hasAssets(study) && studyInfo(study.id).trades;

/** The study whose assets are on the chart, in the place of the file. */
export const pictured = computed(() => workspace.value.studies.find(({ key }) => key === results.value.subject));

/** Whether it has assets of its own, and something to draw of them. */
export const hasPicture = (study: StudyUse): boolean =>
  hasAssets(study) && !study.hidden && !!resultOf(study.key)?.summary?.plots.length;

/** The key of the study whose assets one is about: its own, or that at the end of a chain of plots. Else empty. */
function rootOf(study: StudyUse, { studies }: Workspace): string {
  const chain = new Set([study]);
  for (const each of chain) {
    if (hasAssets(each)) return each.key;
    // A strategy trades the chart's file, whatever it reads.
    const read = studyInfo(each.id).trades ? [] : Object.values(each.inputs).flatMap((sources) => sources ?? []);
    const key = read.find((source) => "study" in source)?.study;
    for (const other of studies) if (other.key === key) chain.add(other);
  }
  return "";
}

/** Has a workspace's chart show the picture that a study is part of; without one, its file. */
export function picture(draft: Workspace, study?: StudyUse): void {
  if (draft.studies.some(hasAssets)) draft.view.subject = study ? rootOf(study, draft) : "";
}

/** The same for the open workspace. A study that has assets also takes the results, and so does any with `focuses`. */
export function bringIntoView(key?: string, focuses = false): void {
  const next = { ...workspace.value, view: { ...view.value } };
  const study = next.studies.find((study) => study.key === key);
  const summary = study && resultOf(study.key)?.summary;
  // One that has only tables and curves leaves the chart as it is.
  if (!summary || summary.performance || summary.plots.length > 0) picture(next, study);
  if (study && (focuses || hasAssets(study))) next.view.focus = study.key;
  if (next.view.subject !== view.value.subject || next.view.focus !== view.value.focus) setView(next.view);
}
