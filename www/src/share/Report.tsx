// What is printed in the place of the workbench.

import { render, type VNode } from "preact";
import { chart } from "../chart/controller.ts";
import { studyInfo } from "../engine/catalogue.ts";
import type { StudyUse } from "../engine/types.ts";
import { MonthlyTab } from "../results/Monthly.tsx";
import { SummaryTab, Tables } from "../results/Summary.tsx";
import { applies, settingValue } from "../side/StudyForm.tsx";
import { titleOf } from "../state/autosave.ts";
import { resultOf, results } from "../state/compute.ts";
import { captionOf } from "../state/studies.ts";
import { printing } from "../state/theme.ts";
import { workspace } from "../state/workspace.ts";

function Study({ study }: { study: StudyUse }): VNode {
  const { summary, problem } = resultOf(study.key) ?? {};
  const inForce = studyInfo(study.id).settings.filter((setting) => applies(study, setting));
  const settings = inForce
    .filter(({ key }) => settingValue(study, key) !== null)
    .map(({ key, label }) => `${label}: ${settingValue(study, key)}`);
  return (
    <section>
      <h2>{captionOf(study)}</h2>
      <p class="muted">{settings.join(" · ")}</p>
      {problem ? (
        <p>{problem.message}</p>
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
      <p class="muted">{results.value.chart?.description}</p>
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
