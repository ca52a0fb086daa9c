// What is printed in the place of the workbench.

import { render, type VNode } from "preact";
import { studyInfo } from "../engine/catalogue.ts";
import type { SettingInfo, StudyUse, Value } from "../engine/types.ts";
import { inPageWords } from "../forms/wording.ts";
import { MonthlyTab } from "../results/Monthly.tsx";
import { SummaryTab, Tables } from "../results/Summary.tsx";
import { chart } from "../state/chart.ts";
import { resultOf } from "../state/compute.ts";
import { seriesLabel } from "../state/files.ts";
import { applies, captionOf, describeChart, settingValue } from "../state/studies.ts";
import { printing } from "../state/theme.ts";
import { titleOf } from "../state/title.ts";
import { workspace } from "../state/workspace.ts";

function written({ kind, choices, blank }: SettingInfo, value: Value | undefined): string {
  if (kind === "flag") return String(value) === "true" ? "yes" : "no";
  return choices.find(([choice]) => choice === String(value))?.[1] ?? String(value ?? blank);
}

/** The inputs and settings that are in force, each with its label. */
function termsOf(study: StudyUse): string[] {
  const info = studyInfo(study.id);
  const boundTo = (key: string): string | undefined => resultOf(study.key)?.inputs[key]?.map(seriesLabel).join(", ");
  const inputs = info.inputs.filter(({ key }) => boundTo(key));
  const settings = info.settings.filter(
    (setting) => applies(study, setting) && !(setting.kind === "source" && boundTo(setting.key)),
  );
  return [
    ...inputs.map(({ key, label }) => `${label}: ${boundTo(key)}`),
    ...settings.map((setting) => `${setting.label}: ${written(setting, settingValue(study, setting.key))}`),
  ];
}

function Study({ study }: { study: StudyUse }): VNode {
  const { summary, problem } = resultOf(study.key) ?? {};
  return (
    <section>
      <h2>{captionOf(study)}</h2>
      <p class="muted">{termsOf(study).join(" · ")}</p>
      {problem ? (
        <p>{inPageWords(problem.message, study)}</p>
      ) : (
        summary && <SummaryTab study={study} summary={{ ...summary, curves: [] }} />
      )}
      {!problem && summary?.performance && (
        <>
          <Tables tables={summary.tables} />
          <MonthlyTab performance={summary.performance} />
        </>
      )}
    </section>
  );
}

function Report(): VNode {
  const studies = workspace.value.studies.filter(({ hidden }) => !hidden);
  const svg = chart.svg(
    studies.flatMap(({ key }) => resultOf(key)?.summary?.curves ?? []),
    [1000, 640],
  );
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  return (
    <>
      <h2 class="title">{titleOf(workspace.value)}</h2>
      <p class="muted">{describeChart()}</p>
      <div ref={(holder) => holder?.replaceChildren(picture)} />
      {studies.map((study) => (
        <Study key={study.key} study={study} />
      ))}
      <p class="muted">Made with Evenkeel on {new Date().toLocaleDateString("en-CA")}. Not investment advice.</p>
    </>
  );
}

export function listenForPrinting(): void {
  const paper = Object.assign(document.createElement("article"), { className: "report" });
  addEventListener("beforeprint", () => {
    printing.value = true;
    render(<Report />, document.body.appendChild(paper));
  });
  addEventListener("afterprint", () => {
    render(null, paper);
    paper.remove();
    printing.value = false;
  });
}
