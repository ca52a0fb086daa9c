import type { VNode } from "preact";
import { gainAndLoss } from "../state/colors.ts";
import { apply, type Sweep, settingsAt, valueAt, write } from "./model.ts";

type ReadoutProps = {
  swept: Sweep;
  cell: number;
  isApplied: boolean;
  periods: number[];
  onSelect: (cell: number) => void;
};

/** The figures of one cell. */
export function Readout({ swept, cell, isApplied, periods, onSelect }: ReadoutProps): VNode {
  const [gain, loss] = gainAndLoss();
  return (
    <div class="readout">
      <table class="figures" aria-live="polite">
        <caption>
          {settingsAt(swept, cell)
            .map(([, label, value]) => `${label} ${value}`)
            .join(", ")}
        </caption>
        {periods.length > 1 && (
          <thead>
            <tr>
              <td />
              <th scope="col">In</th>
              <th scope="col">Out</th>
            </tr>
          </thead>
        )}
        <tbody>
          {swept.layout.metrics.map(({ key, label, unit }, metric) => (
            <tr key={key} data-key={key}>
              <th scope="row">{label}</th>
              {periods.map((period) => (
                <td key={period}>{write(valueAt(swept, period, cell, metric), unit)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {swept.layout.axes.length === 1 && (
        <input
          type="range"
          aria-label="Run to show"
          max={swept.cells - 1}
          value={cell}
          onInput={({ currentTarget }) => onSelect(currentTarget.valueAsNumber)}
        />
      )}
      {swept.layout.axes.length > 1 && (
        <p class="scale muted">
          worst <i style={{ background: `linear-gradient(to right, ${loss}, transparent, ${gain})` }} /> best
        </p>
      )}
      <button type="button" class="outlined" disabled={isApplied} onClick={() => apply(swept, 0, cell)}>
        {isApplied ? "On the chart" : "Apply these settings"}
      </button>
    </div>
  );
}
