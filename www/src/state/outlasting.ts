// Which of the user's choices in a study's form outlast an edit of its script.

import type { SettingInfo, StudyInfo, StudyUse, Value } from "../engine/types.ts";

/** Whether what the user chose for a setting still makes sense. A new default in the text is taken to be meant. */
function outlasts(value: Value | undefined, before: SettingInfo | undefined, after: SettingInfo | undefined): boolean {
  if (!after || (before && (before.kind !== after.kind || before.default !== after.default))) return false;
  if (value === undefined) return true;
  if (after.choices.length > 0) return after.choices.some(([choice]) => choice === String(value));
  return typeof value !== "number" || (value >= after.min && value <= after.max);
}

export function dropStaleSettings(study: StudyUse, before: StudyInfo, after: StudyInfo): void {
  const spec = ({ settings }: StudyInfo, key: string): SettingInfo | undefined => settings.find((s) => s.key === key);
  for (const [key, value] of Object.entries(study.settings))
    if (!outlasts(value, spec(before, key), spec(after, key))) delete study.settings[key];
  const declares = ({ inputs }: StudyInfo, key: string): boolean => inputs.some((input) => input.key === key);
  const isSymbol = (key: string): boolean => after.takes_symbols && !declares(before, key) && !key.startsWith("input.");
  for (const key of Object.keys(study.inputs)) if (!declares(after, key) && !isSymbol(key)) delete study.inputs[key];
}
