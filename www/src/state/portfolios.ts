// Starting a portfolio from a preset.

import type { StudyUse } from "../engine/types.ts";
import { chart } from "./chart.ts";
import { addSample } from "./files.ts";
import { hold, vacancy } from "./holdings.ts";
import { picture } from "./picture.ts";
import { LONG_SAMPLE, PRESETS, type Preset } from "./presets.ts";
import { fillVacancies, matchBars, playerOf, switchToMonths } from "./roles.ts";
import { addStudyTo } from "./studies.ts";
import { allows, edit, workspace } from "./workspace.ts";

/** The settings that say what is held and when. A preset decides all of them, and leaves costs and deposits alone. */
const RULE = [
  ...["weighting", "lookback", "max_weight_pct", "top", "momentum_length", "trend", "trend_length", "safe_asset"],
  ...["delay", "start_assets", "target_volatility_pct", "max_leverage", "cash_weight_pct"],
  ...["rebalance", "band_pct", "band_kind"],
];

const hasOwnName = ({ name }: StudyUse): boolean =>
  !!name && PRESETS.every((preset) => name.replace(/ \(\d+\)$/, "") !== preset.name);

/** Fills in the portfolio of this key, or else a new one, as one step that can be undone. */
export function applyPreset(preset: Preset, key?: string): void {
  const before = workspace.value;
  edit((draft) => {
    const study = draft.studies.find((study) => study.key === key) ?? addStudyTo(draft, "portfolio", {}, false);
    if (!allows(draft)) return;
    for (const setting of RULE) delete study.settings[setting];
    Object.assign(study.settings, preset.settings);
    // The other ways to rebalance are beside the point of a published rule.
    if (study.settings.compare === "auto") study.settings.compare = "table";
    if (!hasOwnName(study)) study.name = preset.name;
    const rows = preset.roles.map((role, place) => ({
      source: playerOf(role, draft.data) ?? vacancy(role.name),
      role: role.name,
      weight: preset.weights?.[place]?.toString(),
      isSafe: role === preset.safe,
    }));
    hold(study, rows);
    if (preset.isMonthly) switchToMonths(draft);
    else matchBars(draft, study);
    draft.view.focus = study.key;
    picture(draft, study);
  });
  if (workspace.value !== before) chart.showNext(null);
}

/** Gives the long sample those of a portfolio's vacant roles that it can play. */
export function fillFromSample(key: string): void {
  edit((draft) => {
    const studies = draft.studies.filter((study) => study.key === key);
    const id = addSample(draft, LONG_SAMPLE);
    const sample = draft.data.filter((file) => file.id === id);
    picture(draft, fillVacancies(draft, sample, studies));
  });
}
