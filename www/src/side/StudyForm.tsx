import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import { isScriptInput } from "../engine/scripts.ts";
import type { InputInfo, SettingInfo, StudyUse } from "../engine/types.ts";
import { FactorField } from "../forms/FactorField.tsx";
import { InputField } from "../forms/InputField.tsx";
import { StudySetting } from "../forms/Settings.tsx";
import { SubjectField } from "../forms/SubjectField.tsx";
import { SymbolField, symbolsOf } from "../forms/SymbolField.tsx";
import { building, isRule, readingOf } from "../rules/state.ts";
import { resultOf } from "../state/compute.ts";
import { addSample } from "../state/files.ts";
import { isVacant } from "../state/holdings.ts";
import { bringIntoView, isPortfolio } from "../state/picture.ts";
import { applies, captionOf, isOfUse, samplesFor } from "../state/studies.ts";
import { SUBJECT } from "../state/subjects.ts";
import { edit, editStudy, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Caution } from "../ui/Message.tsx";
import { AssetsEditor } from "./AssetsEditor.tsx";
import { PortfolioHead, PortfolioSetting } from "./PortfolioFields.tsx";
import { StudyProblem } from "./StudyProblem.tsx";

/** The groups of a script's inputs start open, as far as this many inputs. */
const OPEN_INPUTS = 10;

const isWindow = ({ key }: SettingInfo): boolean => ["lookback", "momentum_length", "trend_length"].includes(key);

type FoldProps = { title: string; detail?: string; startsOpen?: boolean; insist: boolean; children: ComponentChildren };

/** It opens by itself when something in it needs attention. */
function Fold({ title, detail, startsOpen = false, insist, children }: FoldProps): VNode {
  const [open, setOpen] = useState(startsOpen);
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

/** More symbols than this are folded. */
const UNFOLDED_SYMBOLS = 4;

function Symbols({ study }: { study: StudyUse }): VNode {
  const all = symbolsOf(study);
  const rows = all.map((use) => <SymbolField key={use.symbol} study={study} use={use} />);
  if (all.length <= UNFOLDED_SYMBOLS) return <>{rows}</>;
  const bound = all.filter(({ source }) => source).length;
  return (
    <Fold title="Other symbols" detail={`${bound} of ${all.length}`} startsOpen={bound < all.length} insist={false}>
      <div class="symbols">{rows}</div>
    </Fold>
  );
}

/** A study's assets, inputs and settings, all from its declaration. */
export function StudyForm({ study }: { study: StudyUse }): VNode {
  const info = studyInfo(study.id);
  const result = resultOf(study.key);
  const faulty = result?.problem?.field;
  const settings = info.settings.filter(
    (setting) => setting.kind !== "weights" && (isOfUse(study, setting) || setting.key === faulty),
  );
  const Setting = isPortfolio(study) ? PortfolioSetting : StudySetting;
  const rows = (group: string): VNode[] =>
    settings
      .filter((setting) => setting.group === group)
      .map((setting) => <Setting key={setting.key} study={study} setting={setting} />);
  const groups = [...new Set(settings.map(({ group }) => group))].filter(Boolean);
  const startsOpen = (group: string): boolean => {
    // A preset's rule is in sight.
    if (study.roles) return settings.some((it) => it.group === group && it.key in study.settings && isWindow(it));
    const earlier = ["", ...groups.slice(0, groups.indexOf(group))];
    const own = settings.filter(isScriptInput);
    return (
      own.some((setting) => setting.group === group) &&
      own.filter((setting) => earlier.includes(setting.group)).length < OPEN_INPUTS
    );
  };
  // A source's input is chosen in the setting of the same key.
  const isSource = (input: InputInfo): boolean =>
    info.settings.some(({ key, kind }) => key === input.key && kind === "source");
  const inputsOf = (group: string): InputInfo[] =>
    info.inputs.filter((input) => input.group === group && !isSource(input) && applies(study, input));
  const inputRows = (group: string): VNode[] =>
    inputsOf(group).map((input) => {
      const Field = input.key === SUBJECT ? SubjectField : input.key === "factor" ? FactorField : InputField;
      return <Field key={input.key} study={study} input={input} />;
    });
  const inputs = inputsOf("");
  const bound = inputs.filter(({ key }) => result?.inputs[key]?.length);
  const spareSamples = samplesFor(study).filter(
    (sample) => !workspace.value.data.some((file) => file.sample === sample),
  );
  const isWaiting = !faulty && study.assets.some(isVacant);
  const isPlaced = isWaiting || [...info.settings, ...info.inputs].some(({ key }) => key === faulty);
  // What is changed comes into view. A menu's or a box's value is read only at its change, and would be reset before it.
  const onEdit = ({ type, target }: Event): void => {
    const isTyped = target instanceof HTMLInputElement && ["text", "range"].includes(target.type);
    if (isTyped === (type === "input")) bringIntoView(study.key);
  };
  return (
    <div class="form" onInput={onEdit} onChange={onEdit}>
      {isPortfolio(study) && <PortfolioHead study={study} />}
      {isRule(study) && building.value !== study.key && <p class="rule-words">{readingOf(study)?.sentence}</p>}
      {result?.problem && !isPlaced && <StudyProblem study={study} problem={result.problem} />}
      {info.takes_symbols && result?.hindsight && (
        <Caution>
          It looks ahead: longer bars' values show before they could be known, so the past looks too good.
        </Caution>
      )}
      <Symbols study={study} />
      {spareSamples.length > 0 && result?.problem && !study.roles && (
        <button
          type="button"
          class="outlined"
          onClick={() => edit((draft) => spareSamples.map((sample) => addSample(draft, sample)))}
        >
          Add the bundled data for it
        </button>
      )}
      {info.assets_sample && <AssetsEditor study={study} />}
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
          key={`${group} ${study.roles}`}
          title={group}
          startsOpen={startsOpen(group)}
          insist={[...settings, ...info.inputs].some((field) => field.group === group && field.key === faulty)}
        >
          {rows(group)}
          {inputRows(group)}
        </Fold>
      ))}
    </div>
  );
}
