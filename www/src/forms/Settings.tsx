// Fields that are bound to the open workspace.
import type { VNode } from "preact";
import type { SettingInfo, StudyUse, Value } from "../engine/types.ts";
import { chartProblem } from "../state/compute.ts";
import { showPeriodNext } from "../state/period.ts";
import { settingValue } from "../state/studies.ts";
import { setChartSetting, setStudySetting, workspace } from "../state/workspace.ts";
import { SourceField } from "./InputField.tsx";
import { SettingField } from "./SettingField.tsx";
import { inPageWords, problemAt } from "./wording.ts";

export function StudySetting({ study, setting }: { study: StudyUse; setting: SettingInfo }): VNode {
  if (setting.kind === "source") return <SourceField study={study} setting={setting} />;
  return (
    <SettingField
      setting={setting}
      value={study.settings[setting.key]}
      problem={problemAt(study, setting.key)}
      isPercent={setting.key === "size" ? !/units|cash/.test(String(settingValue(study, "size_mode"))) : undefined}
      onChange={(value) => setStudySetting(study.key, setting.key, value)}
    />
  );
}

export function ChartSetting({ setting }: { setting: SettingInfo }): VNode {
  const problem = chartProblem.value;
  const change = (value: Value): void => {
    const before = workspace.value;
    setChartSetting(setting.key, value);
    if (setting.kind === "date" && workspace.value !== before) showPeriodNext(workspace.value.settings);
  };
  return (
    <SettingField
      setting={setting}
      value={workspace.value.settings[setting.key]}
      problem={problem?.field === setting.key ? inPageWords(problem.message) : undefined}
      onChange={change}
    />
  );
}
