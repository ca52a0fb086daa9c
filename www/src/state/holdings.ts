// A study's assets as rows. It is the one place that keeps `assets`, `roles`, `weights` and `safe_asset` in step.

import { studyInfo } from "../engine/catalogue.ts";
import type { SettingInfo, Source, StudyUse } from "../engine/types.ts";
import { resultOf } from "./compute.ts";
import { labelInFile } from "./data.ts";
import { workspace } from "./workspace.ts";

export const SAFE_ASSET = "safe_asset";

export type Holding = {
  source: Source;
  /** What it stands for in a preset; empty if nothing. */
  role: string;
  /** As it was typed; undefined while no weights are given. */
  weight?: string;
  isSafe: boolean;
};

/** It holds the place of a role that has no file. The engine runs no study that has one. */
export const vacancy = (role: string): Source => ({ data: "", series: role });
export const isVacant = (source: Source): boolean => "data" in source && source.data === "";

export const weightsOf = ({ id }: StudyUse): SettingInfo | undefined =>
  studyInfo(id).settings.find(({ kind }) => kind === "weights");

/** Whether the study works its weights out, and the typed ones do not apply. */
export const computesWeights = (study: StudyUse): boolean => (study.settings.weighting ?? "fixed") !== "fixed";

export const hasTrendFilter = (study: StudyUse): boolean => (study.settings.trend ?? "none") !== "none";

const nameOf = (source: Source): string => ("data" in source ? labelInFile(source) : "");

const fileName = (source: Source): string | undefined =>
  workspace.value.data.find(({ id }) => "data" in source && id === source.data)?.name;

/** The place of the asset that `safe_asset` names, found as the engine finds it; −1 if there is none. */
export function namedAsSafe(study: StudyUse, sources: Source[]): number {
  const name = String(study.settings[SAFE_ASSET] ?? "").trim();
  const exact = sources.findIndex((source) => nameOf(source) === name);
  const fits = (source: Source): boolean =>
    nameOf(source).toLowerCase() === name.toLowerCase() || fileName(source) === name;
  return exact >= 0 || !name ? exact : sources.findIndex(fits);
}

export function holdingsOf(study: StudyUse): Holding[] {
  const sources = study.assets.length > 0 ? study.assets : (resultOf(study.key)?.assets ?? []);
  const written = study.settings[weightsOf(study)?.key ?? ""] ?? "";
  const typed = written === "" ? undefined : String(written).split(/[,/]/);
  const safe = hasTrendFilter(study) || typed?.length === sources.length - 1 ? namedAsSafe(study, sources) : -1;
  return sources.map((source, place) => ({
    source,
    role: study.roles?.[place] ?? "",
    weight: typed && (place === safe ? "0" : (typed[safe >= 0 && place > safe ? place - 1 : place] ?? "")),
    isSafe: place === safe,
  }));
}

/** Two files may have series of one name, and then only the file's name tells the later one. */
function safeName(rows: Holding[], { source }: Holding): string {
  const label = nameOf(source);
  const isFirst = rows.find((row) => nameOf(row.source) === label)?.source === source;
  return (!isFirst && fileName(source)) || label;
}

/** From here on the assets are the user's, and no longer follow the open files. */
export function hold(study: StudyUse, rows: Holding[]): void {
  study.assets = rows.map(({ source }) => source);
  study.roles = rows.some(({ role }) => role) ? rows.map(({ role }) => role) : undefined;
  const [weights, weighed] = [weightsOf(study), rows.filter(({ isSafe }) => !isSafe)];
  const isGiven = weighed.some(({ weight }) => weight !== undefined);
  if (weights) study.settings[weights.key] = isGiven ? weighed.map(({ weight }) => weight ?? "0").join(",") : null;
  const safe = rows.find(({ isSafe }) => isSafe);
  // Without a filter the name is kept for when there is one again, as long as that asset is.
  const isKept = !hasTrendFilter(study) && namedAsSafe(study, study.assets) >= 0;
  if (safe) study.settings[SAFE_ASSET] = safeName(rows, safe);
  else if (study.settings[SAFE_ASSET] && !isKept) study.settings[SAFE_ASSET] = null;
}

/** −1 leaves it without one. */
export function chooseSafe(study: StudyUse, safe: number, rows = holdingsOf(study)): void {
  const others = rows.filter((_, place) => place !== safe);
  // The asset that had all the weight has become the safe one.
  const isSpent = others.every(({ weight }) => Number(weight) === 0);
  hold(
    study,
    rows.map((row, place) => ({ ...row, weight: isSpent ? undefined : row.weight, isSafe: place === safe })),
  );
}

/** The safe asset has a number among the weights only while there is no filter. */
export function setTrendFilter(study: StudyUse, trend: string): void {
  const rows = holdingsOf(study);
  const safe = namedAsSafe(
    study,
    rows.map(({ source }) => source),
  );
  study.settings.trend = trend;
  if (safe >= 0) chooseSafe(study, hasTrendFilter(study) ? safe : -1, rows);
}

/** An asset that had a role leaves it vacant, so that a preset does not go on without it. */
export function dropHoldings(study: StudyUse, isGone: (source: Source) => boolean): void {
  if (!study.assets.some(isGone)) return;
  const kept = holdingsOf(study).filter(({ source, role }) => role || !isGone(source));
  hold(
    study,
    kept.map((row) => (isGone(row.source) ? { ...row, source: vacancy(row.role) } : row)),
  );
}
