import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import type { InputInfo, SettingInfo, StudyUse } from "../engine/types.ts";
import { InputField } from "../forms/InputField.tsx";
import { StudySetting } from "../forms/Settings.tsx";
import { inPageWords } from "../forms/wording.ts";
import { resultOf } from "../state/compute.ts";
import { addSample } from "../state/files.ts";
import { applies, captionOf, samplesFor } from "../state/studies.ts";
import { edit, editStudy, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { AssetsEditor } from "./AssetsEditor.tsx";

type FoldProps = { title: string; detail?: string; insist: boolean; children: ComponentChildren };

/** It opens by itself when something in it needs attention. */
function Fold({ title, detail, insist, children }: FoldProps): VNode {
  const [open, setOpen] = useState(false);
  return (
    <details open={open || insist} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="chevron" />
        {title}
        <span class="muted">{detail}</span>
      </summary>
      {(open || insist) && children}
    </details>
  );
}

/** Buttons that fill in settings from the metrics of each backtest on the chart. */
function FromBacktest({ study, settings }: { study: StudyUse; settings: SettingInfo[] }): VNode {
  const fill = (other: StudyUse): void =>
    editStudy(study.key, (draft) => {
      const metrics = resultOf(other.key)?.summary?.performance?.metrics;
      for (const { key, from_metric } of settings) {
        const value = metrics?.find((metric) => metric.key === from_metric?.[0])?.value.value ?? 0;
        if (from_metric) draft.settings[key] = Number((value * from_metric[1]).toPrecision(6));
      }
    });
  const backtests = workspace.value.studies.filter((other) => resultOf(other.key)?.summary?.performance);
  return (
    <>
      {backtests.map((other) => (
        <button key={other.key} type="button" class="outlined" onClick={() => fill(other)}>
          Take figures from {captionOf(other)}
        </button>
      ))}
    </>
  );
}

/** A study's assets, inputs and settings, all from its declaration. */
export function StudyForm({ study }: { study: StudyUse }): VNode {
  const info = studyInfo(study.id);
  const result = resultOf(study.key);
  const faulty = result?.problem?.field;
  const settings = info.settings.filter(
    (setting) => setting.kind !== "weights" && (applies(study, setting) || setting.key === faulty),
  );
  const rows = (group: string): VNode[] =>
    settings
      .filter((setting) => setting.group === group)
      .map((setting) => <StudySetting key={setting.key} study={study} setting={setting} />);
  const groups = [...new Set(settings.map(({ group }) => group))].filter(Boolean);
  // The input `source` is chosen in the setting of that name.
  const inputsOf = (group: string): InputInfo[] =>
    info.inputs.filter((input) => input.group === group && input.key !== "source");
  const inputRows = (group: string): VNode[] =>
    inputsOf(group).map((input) => <InputField key={input.key} study={study} input={input} />);
  const inputs = inputsOf("");
  const bound = inputs.filter(({ key }) => result?.inputs[key]?.length);
  const spareSamples = samplesFor(info).filter(
    (sample) => !workspace.value.data.some((file) => file.sample === sample),
  );
  const isPlaced = [...info.settings, ...info.inputs].some(({ key }) => key === faulty);
  return (
    <div class="form">
      {result?.problem && !isPlaced && <Alert text={inPageWords(result.problem.message, study)} />}
      {spareSamples.length > 0 && result?.problem && (
        <button
          type="button"
          class="outlined"
          onClick={() => edit((draft) => spareSamples.map((sample) => addSample(draft, sample)))}
        >
          Add the bundled data for it
        </button>
      )}
      {info.assets_sample && (
        <AssetsEditor study={study} weights={info.settings.find(({ kind }) => kind === "weights")} />
      )}
      {info.settings.some(({ from_metric }) => from_metric) && <FromBacktest study={study} settings={info.settings} />}
      {inputs.length <= 4 && inputRows("")}
      {rows("")}
      {inputs.length > 4 && (
        <Fold
          title="Inputs"
          detail={`${bound.length} of ${inputs.length}`}
          insist={inputs.some(({ key }) => key === faulty)}
        >
          {inputRows("")}
        </Fold>
      )}
      {groups.map((group) => (
        <Fold
          key={group}
          title={group}
          insist={[...settings, ...info.inputs].some((field) => field.group === group && field.key === faulty)}
        >
          {inputRows(group)}
          {rows(group)}
        </Fold>
      ))}
    </div>
  );
}
