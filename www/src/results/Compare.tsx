import type { VNode } from "preact";
import { results } from "../state/compute.ts";
import { setPeriod } from "../state/period.ts";
import { bringIntoView } from "../state/picture.ts";
import { captionOf, focused } from "../state/studies.ts";
import { Cell } from "../ui/Cell.tsx";
import { Caution } from "../ui/Message.tsx";
import { Swatch } from "../ui/Swatch.tsx";
import { Tip } from "../ui/Tip.tsx";
import { backtests, metricLines, terms } from "./comparison.ts";
import { groupsOf } from "./Summary.tsx";

/** Why the periods differ, and the way to make them alike where there is one. */
function Periods(): VNode {
  const common = results.value.common_period;
  if (!common) return <Caution>The periods differ, and no dates are in all of them.</Caution>;
  const { from, to } = common;
  if (!from && !to) return <p class="muted">The periods are as close as their bars allow.</p>;
  return (
    <div class="periods">
      <Caution>The periods differ, so the figures are not like for like.</Caution>
      <button type="button" class="outlined" onClick={() => setPeriod({ ...(from && { from }), ...(to && { to }) })}>
        Use the common period
      </button>
    </div>
  );
}

/** Every strategy's metrics, side by side. */
export function CompareTab(): VNode {
  const all = backtests();
  const heading = (group: string): VNode => (
    <tr>
      <th scope="rowgroup" colSpan={all.length + 1} class="group">
        {group}
      </th>
    </tr>
  );
  const termRows = (title: string, differing: boolean): VNode | false => {
    const rows = terms().filter(({ differs }) => differs === differing);
    return (
      rows.length > 0 && (
        <tbody>
          {heading(title)}
          {rows.map(({ key, label, values }) => (
            <tr key={key} data-term={key} class={differing ? "differs" : undefined}>
              <th scope="row">{label}</th>
              {values.map((value, column) => (
                <td key={column}>{value?.toLocaleString("en", { maximumFractionDigits: 8 }) ?? "–"}</td>
              ))}
            </tr>
          ))}
        </tbody>
      )
    );
  };
  const samePeriod = new Set(all.map(({ performance }) => performance.period)).size === 1;
  return (
    <>
      {!samePeriod && <Periods />}
      <table class="grid compare">
        <thead>
          <tr>
            <td />
            {all.map(({ study, performance }) => (
              <th key={study.key} scope="col">
                <button
                  type="button"
                  title="Show it on the chart, and in the other tabs"
                  aria-pressed={study === focused.value}
                  onClick={() => bringIntoView(study.key, true)}
                >
                  <Swatch color={study.color} />
                  <b>{captionOf(study)}</b>
                </button>
                <div>{performance.period}</div>
              </th>
            ))}
          </tr>
        </thead>
        {termRows("Size and costs that differ", true)}
        {groupsOf(metricLines()).map(([group, lines]) => (
          <tbody key={group}>
            {heading(group)}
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
        {termRows("Size and costs", false)}
      </table>
    </>
  );
}
