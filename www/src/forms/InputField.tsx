import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { isScriptInput } from "../engine/scripts.ts";
import type { InputInfo, SettingInfo, Source, StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { addSample, seriesLabel } from "../state/files.ts";
import { edit, editStudy, workspace } from "../state/workspace.ts";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { tipHandlers } from "../ui/Tip.tsx";
import { SourceSelect, sourceValue } from "./SourceSelect.tsx";
import { problemAt } from "./wording.ts";

const nameOf = (source: Source): string =>
  ("data" in source && source.series === null && workspace.value.data.find(({ id }) => id === source.data)?.name) ||
  seriesLabel(source);

type Props = {
  study: StudyUse;
  input: InputInfo;
  /** A link in the place of the usual one. */
  whence?: VNode;
  /** The form says elsewhere that it is needed, and where to get it. */
  isAskedFor?: boolean;
};

/** Chooses the series for one of a study's inputs. */
export function InputField({ study, input, whence, isAskedFor }: Props): VNode {
  const id = useId();
  const result = resultOf(study.key);
  const bound = study.inputs[input.key] ?? result?.inputs[input.key] ?? [];
  const bind = (sources: Source[]): void =>
    editStudy(study.key, ({ inputs }) => Object.assign(inputs, { [input.key]: sources }));
  const known = result?.known[input.key];
  const [first] = bound;
  const offered = input.by_choice && !first ? input.sample : null;
  const takeSample = (sample: string): void =>
    edit((draft) => {
      const source = { data: addSample(draft, sample), series: input.usual[0] ?? null };
      for (const own of draft.studies.filter(({ key }) => key === study.key)) own.inputs[input.key] = [source];
    });
  return (
    <div class="field">
      <label for={id} {...tipHandlers(`${input.label}: ${input.help}.`)}>
        {input.label}
      </label>
      <SourceSelect
        id={id}
        value={first && !input.many ? sourceValue(first) : ""}
        plotsExcept={input.many ? undefined : study.key}
        backtestsExcept={input.key === "benchmark" ? study.key : undefined}
        wholeFiles={input.many}
        onChange={(chosen) => bind(typeof chosen === "string" ? [] : [...(input.many ? bound : []), chosen])}
      >
        <option value="">{input.many ? "Add…" : input.key === "benchmark" ? "Holding the asset" : "None"}</option>
      </SourceSelect>
      {input.many &&
        bound.map((source) => (
          <span key={sourceValue(source)} class="chip">
            <span>{nameOf(source)}</span>
            <IconButton
              icon="close"
              label={`Unbind ${nameOf(source)}`}
              onClick={() => bind(bound.filter((other) => other !== source))}
            />
          </span>
        ))}
      {(known || input.url) && !isAskedFor && (
        <small>
          {whence}
          {input.url && !whence && (
            <a href={input.url} target="_blank" rel="noreferrer" title={`Download ${input.help}`}>
              {input.usual[0] ?? "Download"}
              <Icon name="external" />
            </a>
          )}
          {offered && (
            <button type="button" class="as-link" onClick={() => takeSample(offered)}>
              Use the US sample
            </button>
          )}
          {known && <span>Known {known}</span>}
        </small>
      )}
      {!isAskedFor && <Alert text={problemAt(study, input.key)} />}
    </div>
  );
}

/** Chooses a price of the chart's bars, or else any series or another study's plot. */
export function SourceField({ study, setting }: { study: StudyUse; setting: SettingInfo }): VNode {
  const id = useId();
  const bound = study.inputs[setting.key]?.[0];
  const choose = (chosen: Source | string): void =>
    editStudy(study.key, ({ settings, inputs }) => {
      if (typeof chosen === "string") settings[setting.key] = chosen;
      inputs[setting.key] = typeof chosen === "string" ? [] : [chosen];
    });
  return (
    <div class="field">
      <label for={id} {...tipHandlers(isScriptInput(setting) ? setting.help : "")}>
        {setting.label}
      </label>
      <SourceSelect
        id={id}
        value={bound ? sourceValue(bound) : String(study.settings[setting.key] ?? setting.default)}
        plotsExcept={study.key}
        onChange={choose}
      >
        {setting.choices.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SourceSelect>
      <Alert text={problemAt(study, setting.key)} />
    </div>
  );
}
