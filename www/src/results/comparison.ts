// The terms and the metrics of every strategy, a column each.

import { studyInfo } from "../engine/catalogue.ts";
import type { Performance, SettingInfo, StudyUse, SummaryLine } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { applies, captionOf, settingValue } from "../state/studies.ts";
import { workspace } from "../state/workspace.ts";

/** The folds of a form that say how much is traded, and at what cost. */
const TERMS = ["Position", "Capital and costs"];
/** The others get a row only where they differ. */
const ALWAYS = ["size", "size_mode", "capital", "commission_pct", "slippage_ticks"];

export function backtests(): { study: StudyUse; performance: Performance }[] {
  return workspace.value.studies.flatMap((study) => {
    const performance = resultOf(study.key)?.summary?.performance;
    return performance ? [{ study, performance }] : [];
  });
}

const onceEach = <T extends { key: string }>(all: T[]): T[] => [...new Map(all.map((it) => [it.key, it])).values()];

export const metricLines = (): SummaryLine[] => onceEach(backtests().flatMap(({ performance }) => performance.metrics));

const termsOf = (study: StudyUse): SettingInfo[] =>
  studyInfo(study.id).settings.filter((setting) => TERMS.includes(setting.group) && applies(study, setting));

/** Undefined if the study has no such setting. */
function termOf(study: StudyUse, key: string): string | number | undefined {
  const [setting, value] = [termsOf(study).find((each) => each.key === key), settingValue(study, key)];
  if (!setting) return undefined;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return setting.choices.find(([choice]) => choice === value)?.[1] ?? value ?? setting.blank ?? undefined;
}

export type Term = { key: string; label: string; values: (string | number | undefined)[]; differs: boolean };

export function terms(): Term[] {
  const studies = backtests().map(({ study }) => study);
  const all = onceEach(studies.flatMap(termsOf)).map(({ key, label }) => {
    const values = studies.map((study) => termOf(study, key));
    return { key, label, values, differs: new Set(values.filter((value) => value !== undefined)).size > 1 };
  });
  return all.filter(({ key, differs }) => differs || ALWAYS.includes(key));
}

/** For a file, where shares are fractions. */
export function comparisonRows(): (string | number | null | undefined)[][] {
  const all = backtests();
  const measured = (key: string): (number | null | undefined)[] =>
    all.map(({ performance }) => performance.metrics.find((line) => line.key === key)?.value.value);
  return [
    ["Key", "Name", ...all.map(({ study }) => captionOf(study))],
    ["period", "Period", ...all.map(({ performance }) => performance.period)],
    ...terms().map(({ key, label, values }) => [key, label, ...values]),
    ...metricLines().map(({ key, label }) => [key, label, ...measured(key)]),
  ];
}
