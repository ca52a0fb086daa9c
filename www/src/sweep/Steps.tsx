import type { VNode } from "preact";
import type { Findings } from "../engine/types.ts";
import { type Sweep, write } from "./model.ts";

/** The steps of a walk forward. */
export function Steps({ swept, findings }: { swept: Sweep; findings: Findings }): VNode {
  const {
    axes,
    metrics: [metric],
  } = swept.layout;
  const headings = [
    "Picked on",
    "Traded",
    ...axes.map(([, label]) => label),
    `${metric?.label} when picked`,
    "When traded",
    "Net profit",
  ];
  return (
    <section class="scrolls table" tabIndex={0} aria-label="Steps">
      <table class="grid">
        <thead>
          <tr>
            {headings.map((heading, place) => (
              <th key={heading} scope="col" class={place < 2 ? "text" : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {findings.steps.map((step) => (
            <tr key={step.period}>
              <td class="text">{step.window}</td>
              <td class="text">{step.period}</td>
              {axes.map(([key]) => (
                <td key={key}>{step.settings[key]}</td>
              ))}
              <td>{write(step.in_sample, metric?.unit)}</td>
              <td>{write(step.out_of_sample ?? Number.NaN, metric?.unit)}</td>
              <td>{write(step.net_profit, { fraction: 2 })}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
