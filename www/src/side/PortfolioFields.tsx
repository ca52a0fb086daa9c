// The parts of a portfolio's form that its declaration does not give.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SettingInfo, StudyUse } from "../engine/types.ts";
import { SettingField } from "../forms/SettingField.tsx";
import { StudySetting } from "../forms/Settings.tsx";
import { problemAt } from "../forms/wording.ts";
import { dataInfo } from "../state/data.ts";
import { fileOf, seriesLabel } from "../state/files.ts";
import { chooseSafe, holdingsOf, SAFE_ASSET, setTrendFilter } from "../state/holdings.ts";
import { bringIntoView, hasPicture, pictured } from "../state/picture.ts";
import { countsMonths } from "../state/presets.ts";
import { MONTHLY, switchToMonths } from "../state/roles.ts";
import { duplicateStudy, LONGEST_NAME, renameStudy } from "../state/studies.ts";
import { edit, editStudy, workspace } from "../state/workspace.ts";
import { openDialog } from "../ui/Dialog.tsx";
import { IconButton } from "../ui/Icon.tsx";
import { Caution } from "../ui/Message.tsx";
import { Presets } from "./Presets.tsx";

function Name({ study }: { study: StudyUse }): VNode {
  // What is being typed, which may end in a space.
  const [draft, setDraft] = useState("");
  return (
    <input
      type="text"
      aria-label="Portfolio's name"
      placeholder="Name"
      autocomplete="off"
      maxLength={LONGEST_NAME}
      value={draft.trim() === (study.name ?? "") ? draft : (study.name ?? "")}
      onInput={({ currentTarget: { value } }) => {
        setDraft(value);
        renameStudy(study.key, value);
      }}
    />
  );
}

/** Whether a preset's months have become bars of another length. */
function hasLostMonths(study: StudyUse): boolean {
  const { timeframe } = workspace.value.settings;
  const own = study.assets.flatMap((source) => dataInfo.value[fileOf(source) ?? ""]?.series[0]?.interval ?? []);
  return countsMonths(study) && (timeframe ? [timeframe] : own).some((bars) => bars !== MONTHLY);
}

export function PortfolioHead({ study }: { study: StudyUse }): VNode {
  return (
    <>
      <div class="portfolio-head">
        <Name study={study} />
        <button type="button" class="outlined" onClick={() => openDialog(<Presets study={study.key} />)}>
          Presets
        </button>
        <IconButton icon="copy" label="Duplicate as a variant" onClick={() => duplicateStudy(study)} />
        <IconButton
          icon="compare"
          label="Show it on the chart"
          disabled={!hasPicture(study) || pictured.value === study}
          onClick={() => bringIntoView(study.key)}
        />
      </div>
      {hasLostMonths(study) && (
        <>
          <Caution>This rule's lengths are meant as months, but they count the chart's bars.</Caution>
          <button type="button" class="outlined" onClick={() => edit(switchToMonths)}>
            Use monthly bars
          </button>
        </>
      )}
    </>
  );
}

/** The trend filter and the safe asset change the list of weights too. */
export function PortfolioSetting({ study, setting }: { study: StudyUse; setting: SettingInfo }): VNode {
  const problem = problemAt(study, setting.key);
  if (setting.key === "trend")
    return (
      <SettingField
        setting={setting}
        value={study.settings.trend}
        problem={problem}
        onChange={(trend) => editStudy(study.key, (draft) => setTrendFilter(draft, String(trend)))}
      />
    );
  if (setting.key !== SAFE_ASSET) return <StudySetting study={study} setting={setting} />;
  const rows = holdingsOf(study);
  const safe = rows.findIndex(({ isSafe }) => isSafe);
  const stray = safe < 0 && study.settings[SAFE_ASSET];
  const choices: [string, string][] = [
    ...(stray ? [["", String(stray)] satisfies [string, string]] : []),
    ["-1", "Cash"],
    ...(rows.length > 1 ? rows : []).map(({ source }, place): [string, string] => [String(place), seriesLabel(source)]),
  ];
  return (
    <SettingField
      setting={{
        ...setting,
        choices,
        help: "It takes the weight of those that fail the filter, and has none of its own.",
      }}
      value={stray ? "" : String(safe)}
      problem={problem}
      onChange={(place) => editStudy(study.key, (draft) => chooseSafe(draft, Number(place)))}
    />
  );
}
