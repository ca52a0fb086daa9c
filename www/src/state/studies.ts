// Adding, removing and ordering studies.

import { computed } from "@preact/signals";
import { studyInfo } from "../engine/catalogue.ts";
import type { InputInfo, SettingInfo, StudyUse, Value, Workspace } from "../engine/types.ts";
import { chart } from "./chart.ts";
import { resultOf, results } from "./compute.ts";
import { addSample, seriesLabel } from "./files.ts";
import { notify } from "./notices.ts";
import { isPortfolio, picture, pictured } from "./picture.ts";
import { takeSubject } from "./subjects.ts";
import { edit, editStudy, freshId, view, workspace } from "./workspace.ts";

/** The second colour comes last, because studies use the one after their own for a second line. */
const COLOR_ORDER = [0, 2, 3, 4, 5, 6, 7, 1];

/** It is on the first screen. */
export const FIRST_STUDY = "bayes-kelly";

/** The study whose results are shown. */
export const focused = computed((): StudyUse | undefined => {
  const { studies } = workspace.value;
  return studies.find(({ key }) => key === view.value.focus) ?? studies[0];
});

export const captionOf = (study: StudyUse): string =>
  resultOf(study.key)?.summary?.caption ?? study.name ?? studyInfo(study.id).title;

/** The engine refuses a longer one. */
export const LONGEST_NAME = 60;

/** A blank name gives the study its caption back. */
export function renameStudy(key: string, name: string): void {
  editStudy(key, (study) => Object.assign(study, { name: name.trim() || undefined }), "name");
}

export function settingValue(study: StudyUse, key: string): Value | undefined {
  const given = study.settings[key];
  return given === undefined ? studyInfo(study.id).settings.find((setting) => setting.key === key)?.default : given;
}

export function applies(study: StudyUse, { only_when }: InputInfo | SettingInfo): boolean {
  return !only_when || only_when[1].includes(String(settingValue(study, only_when[0])));
}

/** A portfolio's settings that count only while another is given, or is not. `only_when` cannot say that. */
const NEEDS: Record<string, ((given: (key: string) => Value | undefined) => boolean) | undefined> = {
  lookback: (given) => given("weighting") !== "fixed" || given("target_volatility_pct") !== null,
  momentum_length: (given) => given("top") !== null,
  max_leverage: (given) => given("target_volatility_pct") !== null,
  cash_weight_pct: (given) => given("target_volatility_pct") === null,
};

/** Whether a setting has any effect. It has none while the one that it depends on has none. */
export function isOfUse(study: StudyUse, setting: SettingInfo): boolean {
  const needs = isPortfolio(study) ? NEEDS[setting.key] : undefined;
  return (
    applies(study, setting) &&
    (needs?.((key) => settingValue(study, key)) ?? true) &&
    studyInfo(study.id).settings.every((other) => other.key !== setting.only_when?.[0] || applies(study, other))
  );
}

/** The chart in a sentence. */
export function describeChart(): string {
  const study = pictured.value;
  const assets = study && resultOf(study.key)?.assets.map(seriesLabel);
  return study && assets?.length
    ? `${captionOf(study)} of ${assets.join(", ")}.`
    : (results.value.chart?.description ?? "");
}

/** The samples that have a study's inputs or assets. */
export function samplesFor(study: StudyUse, onlyAlways = false): string[] {
  const info = studyInfo(study.id);
  const ofInputs = info.inputs
    .filter((input) => applies(study, input) && !input.by_choice && (input.always_sampled || !onlyAlways))
    .map((input) => input.sample);
  return [...new Set([...ofInputs, onlyAlways ? null : info.assets_sample])].filter((sample) => sample !== null);
}

/** Each has a long form, and the new one must be in sight. */
function foldOtherPortfolios({ studies, view }: Workspace, study: StudyUse): void {
  const others = studies.filter((other) => other !== study && isPortfolio(other)).map(({ key }) => key);
  if (others.length === 0) return;
  view.results = { ...view.results, folded: [...new Set([...(view.results?.folded ?? []), ...others])] };
}

/** Adds a study. While the workspace has none of the user's files, the samples that it can run on come with it. */
export function addStudyTo(
  draft: Workspace,
  id: string,
  given: StudyUse["settings"] = {},
  withSamples = true,
): StudyUse {
  const info = studyInfo(id);
  const uses = (color: number): number => draft.studies.filter((study) => study.color === color).length;
  const color = COLOR_ORDER.reduce((best, next) => (uses(next) < uses(best) ? next : best));
  const presets = info.settings.flatMap(({ key, preset }) => (preset === null ? [] : [[key, preset] as const]));
  const settings = { ...Object.fromEntries(presets), ...given };
  const study = { key: freshId().slice(0, 4), id, settings, inputs: {}, assets: [], hidden: false, color };
  draft.studies.push(study);
  const samples = withSamples ? samplesFor(study, !draft.data.every((file) => file.sample)) : [];
  for (const sample of samples) addSample(draft, sample);
  if (isPortfolio(study)) foldOtherPortfolios(draft, study);
  picture(draft, study);
  const hasResults = info.trades || !["Overlays", "Oscillators"].includes(info.family);
  if (hasResults) Object.assign(draft.view, { focus: study.key, tab: "summary" });
  return study;
}

export function addStudy(id: string, settings: StudyUse["settings"]): void {
  const before = workspace.value;
  edit((draft) => {
    const study = addStudyTo(draft, id, settings);
    takeSubject(draft, study, focused.value);
    picture(draft, study);
  });
  if (workspace.value === before) return;
  const { assets_sample, family } = studyInfo(id);
  // An oscillator for each of several assets can only be read close up.
  if (assets_sample) chart.showNext(family === "Allocation" ? null : "6M");
  // A sample that came with the study may cover other years than those in view.
  else if (workspace.value.data.length > before.data.length) chart.showNext(null);
}

export function removeStudy(key: string): void {
  edit((draft) => {
    draft.studies = draft.studies.filter((study) => study.key !== key);
    for (const { id, inputs } of draft.studies) {
      for (const [role, sources] of Object.entries(inputs)) {
        if (!sources?.some((source) => "study" in source && source.study === key)) continue;
        delete inputs[role];
        notify(`${studyInfo(id).title} read a plot of that study, and is back on its default. Undo brings both back.`);
      }
    }
  });
}

export function moveStudy(key: string, by: number): void {
  edit(({ studies }) => {
    const from = studies.findIndex((study) => study.key === key);
    studies.splice(Math.max(from + by, 0), 0, ...studies.splice(from, 1));
  });
}

/** A name that no study has yet: "60/40 (2)". */
function numbered(name: string, { studies }: Workspace): string {
  const stem = name.replace(/ \(\d+\)$/, "").slice(0, LONGEST_NAME - 5);
  let number = 2;
  while (studies.some((study) => study.name === `${stem} (${number})`)) number++;
  return `${stem} (${number})`;
}

export function duplicateStudy(original: StudyUse): void {
  edit((draft) => {
    const { settings, inputs, assets, roles, name } = structuredClone(original);
    const { tab } = draft.view;
    const copy = Object.assign(addStudyTo(draft, original.id, settings, false), { settings, inputs, assets, roles });
    picture(draft, copy);
    if (!isPortfolio(copy)) return;
    // A variant is made to be compared, so the results stay on their tab.
    copy.name = name && numbered(name, draft);
    draft.view.tab = tab;
  });
}
