// Finds the series that play a preset's roles. Only a ticker or the user chooses one; nothing is guessed.

import { namesSymbol } from "../../generated/evenkeel.js";
import type { DataFile, Source, StudyUse, Workspace } from "../engine/types.ts";
import { dataInfo, labelInFile } from "./data.ts";
import { hold, holdingsOf, isVacant } from "./holdings.ts";
import { notify } from "./notices.ts";
import { LONG_SAMPLE, type Role, roleNamed } from "./presets.ts";

export const MONTHLY = "1mo";

/** The user's files come before the long sample; then the more usual ticker, and then the newer file. */
export function playerOf({ tickers, sampled }: Role, files: DataFile[]): Extract<Source, { data: string }> | undefined {
  const own = files.filter(({ sample }) => !sample).reverse();
  for (const ticker of tickers) {
    for (const { id } of own) {
      const found = dataInfo.value[id]?.series.find(
        ({ name, label, is_side }) => !is_side && (namesSymbol(name, ticker) || namesSymbol(label, ticker)),
      );
      if (found) return { data: id, series: found.name };
    }
  }
  const sample = files.find(({ sample }) => sample === LONG_SAMPLE);
  return sample && sampled ? { data: sample.id, series: sampled } : undefined;
}

/** The bars are the whole chart's, so the user is told when they change under other studies. */
export function switchToMonths(draft: Workspace): void {
  if (draft.settings.timeframe === MONTHLY) return;
  draft.settings.timeframe = MONTHLY;
  if (draft.studies.length > 1)
    notify("The chart's bars are now months, so every study's lengths count months.", "warning");
}

/** The long sample is monthly, and the assets of a portfolio need bars of one length. */
export function matchBars(draft: Workspace, { assets }: StudyUse): void {
  const held = assets.filter((source) => !isVacant(source));
  const sampled = held.filter(
    (source) => "data" in source && draft.data.some(({ id, sample }) => id === source.data && sample === LONG_SAMPLE),
  );
  if (sampled.length > 0 && sampled.length < held.length) switchToMonths(draft);
}

/** Gives vacant roles what `files` have for them, and says what went where. Gives the last study that took any. */
export function fillVacancies(draft: Workspace, files: DataFile[], studies = draft.studies): StudyUse | undefined {
  const filled = new Set<string>();
  const takers = studies.filter((study) => {
    const rows = study.assets.some(isVacant) ? holdingsOf(study) : [];
    const found = rows.filter((row) => {
      const role = isVacant(row.source) && roleNamed(row.role);
      const source = role && playerOf(role, files);
      if (!source) return false;
      row.source = source;
      const label = labelInFile(source);
      filled.add(label === row.role ? label : `${label} for ${row.role}`);
      return true;
    });
    if (found.length === 0) return false;
    hold(study, rows);
    matchBars(draft, study);
    return true;
  });
  if (filled.size > 0) notify(`Now using ${[...filled].join(", ")}.`);
  return takers.at(-1);
}

/** Puts a series in the place of one of a study's assets, with that one's weight and role. */
export function cast(draft: Workspace, study: StudyUse, place: number, source: Source): void {
  hold(
    study,
    holdingsOf(study).map((row, at) => (at === place ? { ...row, source } : row)),
  );
  matchBars(draft, study);
}
