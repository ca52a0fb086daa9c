import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { apply, type Sweep, settingsAt, valueAt, write } from "./model.ts";
import { columnsOf, ranked } from "./ranking.ts";

const MOST_ROWS = 100;

/** The best runs. A click on one applies it, as on a map. */
export function Ranked({ swept, applied }: { swept: Sweep; applied: number | undefined }): VNode {
  const [cells, columns] = [useMemo(() => ranked(swept), [swept]), columnsOf(swept)];
  const { axes, metrics, periods } = swept.layout;
  const shown = cells.length > MOST_ROWS ? `The best ${MOST_ROWS} of` : "All";
  return (
    <section class="scrolls table ranked" tabIndex={0} aria-label="Ranked runs">
      <table class="grid">
        <caption>
          {shown} {cells.length.toLocaleString("en")} runs, by {metrics[0]?.label}, {periods[0]?.[0]}
        </caption>
        <thead>
          <tr>
            {["Rank", ...axes.map(([, label]) => label), ...columns.map(({ label }) => label)].map((label, column) => (
              <th key={column} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cells.slice(0, MOST_ROWS).map((cell, place) => (
            <tr key={cell} aria-current={cell === applied || undefined} onClick={() => apply(swept, 0, cell)}>
              <td>
                <button type="button" aria-label={`Apply the settings and period of rank ${place + 1}`}>
                  {place + 1}
                </button>
              </td>
              {settingsAt(swept, cell).map(([key, , value]) => (
                <td key={key}>{value}</td>
              ))}
              {columns.map(({ key, period, metric }) => (
                <td key={`metric ${key}`}>{write(valueAt(swept, period, cell, metric), metrics[metric]?.unit)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
