import type { VNode } from "preact";
import { apply, isImpossible, type Sweep, settingsAt, valueAt, write } from "./model.ts";

type ReadoutProps = {
  swept: Sweep;
  cell: number;
  isApplied: boolean;
  periods: number[];
  onSelect: (cell: number) => void;
};

/** The figures of one cell. */
export function Readout({ swept, cell, isApplied, periods, onSelect }: ReadoutProps): VNode {
  const leftOut = swept.leftOut.get(cell);
  const weights = swept.layout.weights[cell];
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
      {weights && (
        <p class="muted">
          Weights:{" "}
          {weights
            .split(",")
            .map((weight) => Number(Number(weight).toFixed(1)))
            .join(" / ")}
        </p>
      )}
      {leftOut && <p class="left-out muted">Left out. {leftOut}</p>}
      <button
        type="button"
        class="outlined"
        disabled={isApplied || isImpossible(swept, cell)}
        onClick={() => apply(swept, 0, cell)}
      >
        {isApplied ? "On the chart" : "Apply these settings and period"}
      </button>
      <p class="muted" hidden={isApplied || isImpossible(swept, cell)}>
        Period: {swept.layout.periods[0]?.[0]}
        <button type="button" onClick={() => apply(swept, null, cell)}>
          Apply the settings only
        </button>
      </p>
    </div>
  );
}
