// Which settings a sweep offers, and the ranges that it proposes for them.

import { studyInfo } from "../engine/catalogue.ts";
import { isScriptInput } from "../engine/scripts.ts";
import type { Axis, SettingInfo, StudyUse, SweepSetup } from "../engine/types.ts";
import { isNumeric } from "../forms/parse.ts";
import { seriesLabel } from "../state/files.ts";
import { computesWeights, holdingsOf, weightsOf } from "../state/holdings.ts";
import { isOfUse, settingValue } from "../state/studies.ts";
import { view } from "../state/workspace.ts";

const MOST_STEPS = 20;

/** The engine takes `weight_2` for the percent that a portfolio's second asset gets. */
export const isWeight = ({ key }: { key: string }): boolean => /^weight_\d+$/.test(key);

/** Each asset's weight as a setting of its own, where another asset can take the rest. */
function singleWeights(study: StudyUse): SettingInfo[] {
  const list = weightsOf(study);
  if (!list || computesWeights(study)) return [];
  const all = holdingsOf(study).flatMap(({ source, isSafe }, place) =>
    isSafe ? [] : [{ ...list, key: `weight_${place + 1}`, label: `Weight of ${seriesLabel(source)}` }],
  );
  return all.length > 1 ? all : [];
}

export const sweepable = (study: StudyUse): SettingInfo[] => [
  ...singleWeights(study),
  ...studyInfo(study.id).settings.filter((setting) => isNumeric(setting) && isOfUse(study, setting)),
];

/** A script may have a “Length” in each of its groups. */
export function labelOf(study: StudyUse, { label, group }: SettingInfo): string {
  const isShared = studyInfo(study.id).settings.filter((other) => other.label === label).length > 1;
  return group && isShared ? `${group}: ${label}` : label;
}

const tidy = (value: number): number => Number(value.toPrecision(12));

/** The least of 1, 2, 5, 10, 20 and so on times `unit` that is at least `least`. */
function roundStep(least: number, unit: number): number {
  const power = unit * 10 ** Math.max(Math.floor(Math.log10(least / unit)), 0);
  return tidy(([1, 2, 5].find((times) => times * power >= least * (1 - 1e-9)) ?? 10) * power);
}

/** The range that a script's author gave an input, unless it is so wide that it only keeps nonsense out. */
function declaredAxis(setting: SettingInfo, value: number): Axis | undefined {
  const { key, min, max, slider } = setting;
  if (!isScriptInput(setting) || !slider || max - min > 10 * (Math.abs(value) || 10)) return undefined;
  const step = roundStep((max - min) / MOST_STEPS, slider[2]);
  const round = tidy(Math.ceil(min / step - 1e-9) * step);
  return { key, from: step > slider[2] && round <= max ? round : min, to: max, step };
}

/** About twenty round values: over the declared range, or else from a quarter of the present one to twice it. */
export function axisFor(study: StudyUse, setting: SettingInfo): Axis {
  if (isWeight(setting)) return { key: setting.key, from: 0, to: 100, step: 10 };
  if (setting.key === "top" && weightsOf(study))
    return { key: setting.key, from: 1, to: holdingsOf(study).filter(({ isSafe }) => !isSafe).length, step: 1 };
  const value = Number(settingValue(study, setting.key)) || 0;
  const size = Math.abs(value) || (setting.key === "commission_pct" ? 0.1 : 5);
  const step = roundStep(size / 16, setting.kind === "integer" ? 1 : 10 ** Math.floor(Math.log10(size / 16)));
  const onGrid = (value: number): number => tidy(Math.ceil(value / step) * step);
  const [low, high] = value < 0 ? [-onGrid(size * 2), -onGrid(size / 4)] : [onGrid(size / 4), onGrid(size * 2)];
  const from = Math.min(Math.max(low, setting.min), setting.max);
  return (
    declaredAxis(setting, value) ?? { key: setting.key, from, to: Math.max(Math.min(high, setting.max), from), step }
  );
}

/** What a portfolio's result turns on, the most telling first. */
const OF_PORTFOLIO = ["momentum_length", "trend_length", "lookback", "band_pct", "weight_1", "weight_2"];

/** The first two of the study's own settings, or else the first that it shares. */
export function usualAxes(study: StudyUse): Axis[] {
  const all = sweepable(study);
  const telling = OF_PORTFOLIO.flatMap((key) => all.filter((setting) => setting.key === key));
  const own = (
    weightsOf(study)
      ? telling.filter((setting) => !isWeight(setting) || setting === telling.find(isWeight))
      : all.filter((setting) => !setting.group || isScriptInput(setting))
  ).slice(0, 2);
  return (own.length > 0 ? own : all.slice(0, 1)).map((setting) => axisFor(study, setting));
}

export function setupFor(study: StudyUse): SweepSetup {
  const fresh: SweepSetup = { study: study.key, axes: usualAxes(study), metric: "sharpe", check: { kind: "none" } };
  const saved = view.value.sweep;
  if (saved?.study !== study.key || saved.axes.length > 2) return fresh;
  // An edit of a script may have taken an input away, and one of a portfolio an asset or a window.
  const settings = weightsOf(study) ? sweepable(study) : studyInfo(study.id).settings;
  const axes = saved.axes.filter((axis) => settings.some(({ key }) => key === axis.key));
  return axes.length === saved.axes.length ? saved : { ...saved, axes: axes.length > 0 ? axes : fresh.axes };
}
