// What a study of returns looks at: the chart's series, or a backtest.

import { studyInfo } from "../engine/catalogue.ts";
import type { Source, StudyUse, Workspace } from "../engine/types.ts";
import { resultOf } from "./compute.ts";
import { dataInfo } from "./data.ts";
import { growthOf } from "./growth.ts";

export const SUBJECT = "subject";

export const subjectOf = (study: StudyUse | undefined): Source | undefined => study?.inputs[SUBJECT]?.[0];

/** Round lengths of a retirement, the usual one first. */
const YEARS = [30, 25, 20, 15, 10, 5, 3, 2, 1];

/** The calendar years from one date to another, as far as they lie within the limits that are set. */
function between(dates: unknown[] = [], limits: unknown[] = []): number {
  const yearOf = (date: unknown): number => Number(/\d{4}/.exec(String(date))?.[0]);
  const [first, last] = [yearOf(dates[0]), yearOf(dates[1])];
  return Math.min(last, yearOf(limits[1]) || last) - Math.max(first, yearOf(limits[0]) || first);
}

function yearsOfHistory({ chart, settings }: Workspace, subject: Source | undefined): number {
  const source = subject ?? chart;
  if (!source) return Number.NaN;
  if ("study" in source) return between(resultOf(source.study)?.summary?.performance?.closes);
  const all = dataInfo.value[source.data]?.series;
  const series = all?.find(({ name }) => name === source.series) ?? all?.[0];
  return between(series?.span.split(" to "), [settings.from, settings.to]);
}

/** Gives a new study of returns the backtest that was in focus, or that which the study in focus looked at. */
export function takeSubject(draft: Workspace, study: StudyUse, focus: StudyUse | undefined): void {
  if (!studyInfo(study.id).inputs.some(({ key }) => key === SUBJECT)) return;
  const subject = (focus && growthOf(focus)) ?? subjectOf(focus);
  if (subject) study.inputs[SUBJECT] = [subject];
  if (study.id !== "withdrawal-rates") return;
  // Most histories are too short for thirty years, and a quarter is left for the starts to differ.
  const years = YEARS.find((years) => years <= 0.75 * yearsOfHistory(draft, subject));
  if (years) study.settings.years ??= years;
}
