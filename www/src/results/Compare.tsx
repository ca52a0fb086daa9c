import type { VNode } from "preact";
import type { Performance, StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { captionOf } from "../state/studies.ts";
import { workspace } from "../state/workspace.ts";
import { Caution } from "../ui/Message.tsx";
import { Swatch } from "../ui/Swatch.tsx";
import { Tip } from "../ui/Tip.tsx";
import { Cell } from "./Cell.tsx";
import { groupsOf } from "./Summary.tsx";

export function backtests(): { study: StudyUse; performance: Performance }[] {
  return workspace.value.studies.flatMap((study) => {
    const performance = resultOf(study.key)?.summary?.performance;
    return performance ? [{ study, performance }] : [];
  });
}

/** Every strategy's metrics, side by side. */
export function CompareTab(): VNode {
  const all = backtests();
  const lines = [
    ...new Map(all.flatMap(({ performance }) => performance.metrics).map((line) => [line.key, line])).values(),
  ];
  const samePeriod = new Set(all.map(({ performance }) => performance.period)).size === 1;
  return (
    <>
      {!samePeriod && (
        <Caution>The periods differ. Set “Test from” in the chart's settings to compare like with like.</Caution>
      )}
      <table class="grid compare">
        <thead>
          <tr>
            <td />
            {all.map(({ study, performance }) => (
              <th key={study.key} scope="col">
                <Swatch color={study.color} />
                <b>{captionOf(study)}</b>
                <div>{performance.period}</div>
              </th>
            ))}
          </tr>
        </thead>
        {groupsOf(lines).map(([group, lines]) => (
          <tbody key={group}>
            <tr>
              <th scope="rowgroup" colSpan={all.length + 1} class="group">
                {group}
              </th>
            </tr>
            {lines.map((line) => (
              <tr key={line.key} data-key={line.key}>
                <th scope="row">
                  <Tip text={line.help}>{line.label}</Tip>
                </th>
                {all.map(({ study, performance }) => (
                  <Cell key={study.key} shown={performance.metrics.find(({ key }) => key === line.key)?.value} />
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </>
  );
}
