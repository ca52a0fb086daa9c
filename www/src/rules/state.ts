// The rule in the builder, and how a change of it gets into the workspace.

import { batch, effect, signal } from "@preact/signals";
import { readRule } from "../../generated/evenkeel.js";
import { messageOf } from "../engine/client.ts";
import { declareScripts, scriptOf, studyIdOf } from "../engine/scripts.ts";
import type { Rule, RuleReading, Script, Source, StudyUse, Workspace } from "../engine/types.ts";
import { dataInfo } from "../state/data.ts";
import { notify } from "../state/notices.ts";
import { bringIntoView } from "../state/picture.ts";
import { closeEditor, newScript, opened } from "../state/scripts.ts";
import { addStudyTo } from "../state/studies.ts";
import { edit, freshId, workspace } from "../state/workspace.ts";
import { ruleOf } from "./vocabulary.ts";

export const UNNAMED = "My rule";

/** The key of the study in the builder; null while that is closed. A key that no study has stands for a new rule. */
export const building = signal<string | null>(null);
effect(() => {
  if (opened.value) building.value = null;
});

export const isRule = (study: StudyUse): boolean => !!scriptOf(workspace.value, study)?.rule;
export const built = (): StudyUse | undefined => workspace.value.studies.find(({ key }) => key === building.value);

export function openBuilder(key = ""): void {
  batch(() => {
    if (opened.value) closeEditor();
    building.value = key;
    if (key) bringIntoView(key, true);
  });
}

export function toggleBuilder(): void {
  if (building.value === null) openBuilder(workspace.value.studies.find(isRule)?.key);
  else building.value = null;
}

const read = (script: Script, settings: StudyUse["settings"] = {}): RuleReading =>
  readRule(JSON.stringify(script), JSON.stringify(settings));

/** With the numbers that the study's sliders have. Undefined if the rule is damaged, which its study says. */
export function readingOf(study: StudyUse | undefined): RuleReading | undefined {
  const script = study && scriptOf(workspace.value, study);
  try {
    return read(script ?? { id: "", name: UNNAMED, source: "", rule: ruleOf([]) }, study?.settings);
  } catch {
    return undefined;
  }
}

type Named = { name: string; label: string; source: Source };

/** The open series but the charted one: the columns of its file, and those of other files. */
export function otherSeries(): { columns: Named[]; symbols: Named[] } {
  const { chart, data } = workspace.value;
  const own = chart && "data" in chart ? chart : undefined;
  const named = (id: string): Named[] =>
    (dataInfo.value[id]?.series ?? [])
      .slice(0, 200)
      .map(({ name, label }) => ({ name, label, source: { data: id, series: name } }));
  return {
    columns: named(own?.data ?? "").filter(({ name }, place) => (own?.series ? name !== own.series : place > 0)),
    symbols: data.filter(({ id }) => id !== own?.data).flatMap(({ id }) => named(id)),
  };
}

/** Each column and symbol keeps the series that it had, or else gets the open one of its name. */
function inputsFor(after: RuleReading, study: StudyUse, before: RuleReading | undefined): StudyUse["inputs"] {
  const { columns, symbols } = otherSeries();
  const inputs: StudyUse["inputs"] = study.inputs.benchmark ? { benchmark: study.inputs.benchmark } : {};
  const bind = (key: string, name: string, formerKey: string | undefined): void => {
    const found = [...columns, ...symbols].find((series) => series.name === name)?.source;
    const sources =
      (formerKey && Object.hasOwn(study.inputs, formerKey) && study.inputs[formerKey]) || (found && [found]);
    if (sources) inputs[key] = sources;
  };
  for (const [key, name] of after.columns) bind(key, name, before?.columns.find((column) => column[1] === name)?.[0]);
  const sides = after.rule.signals.flatMap(({ conditions }) => conditions.flatMap(({ sides }) => sides));
  for (const { symbol } of sides) if (symbol) bind(symbol, symbol, symbol);
  return inputs;
}

function put(draft: Workspace, script: Script, after: RuleReading, before: RuleReading | undefined): string {
  draft.scripts = [...(draft.scripts ?? []).filter(({ id }) => id !== script.id), script];
  declareScripts([script]);
  const study = draft.studies.find(({ key }) => key === building.value) ?? addStudyTo(draft, studyIdOf(script));
  const settings = Object.entries(study.settings).filter(([key]) => !key.startsWith("input."));
  const inputs = inputsFor(after, study, before);
  return Object.assign(study, { id: studyIdOf(script), settings: Object.fromEntries(settings), inputs }).key;
}

/** Changes the rule in the builder. What its sliders have changed becomes part of it. */
export function editRule(change: (rule: Rule) => void, subject = "", name?: string): void {
  const study = built();
  const [held, before] = [study && scriptOf(workspace.value, study), readingOf(study)];
  const rule = structuredClone(before?.rule ?? ruleOf([]));
  change(rule);
  // A duplicate has the same rule only until one of the two is changed.
  const isShared = workspace.value.studies.some((other) => other !== study && other.id === study?.id);
  const script = { id: (!isShared && held?.id) || freshId(), name: name ?? held?.name ?? UNNAMED, source: "", rule };
  try {
    const after = read(script);
    batch(() =>
      edit((draft) => {
        building.value = put(draft, script, after, before);
      }, subject && `${script.id}/${subject}`),
    );
  } catch (thrown) {
    notify(`That change was not made. ${messageOf(thrown)}`, "error");
  }
  // A change that was refused has been declared all the same.
  declareScripts(workspace.value.scripts ?? []);
}

export function takeTemplate(name: string, template: Rule): void {
  editRule((rule) => Object.assign(rule, template), "", name);
}

export function addRule(name: string, template: Rule): void {
  batch(() => {
    openBuilder();
    takeTemplate(name, template);
  });
}

export function openAsScript(study: StudyUse): void {
  const source = readingOf(study)?.source;
  if (source) newScript(source);
}
