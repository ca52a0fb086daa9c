import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { writeNumber } from "../../generated/evenkeel.js";
import { CurveView } from "../chart/CurveView.tsx";
import type { Curve, Findings, StudyUse, Unit } from "../engine/types.ts";
import { gainAndLoss } from "../results/Monthly.tsx";
import { edit, workspace } from "../state/workspace.ts";
import { HeatMap, type MapProps, spreadOf } from "./HeatMap.tsx";
import { basisOf, type Sweep, sweep, sweeping, sweepProblem, valueAt } from "./run.ts";
import { SweepForm, setupFor } from "./SweepForm.tsx";

const write = (value: number, unit: Unit = "auto"): string => writeNumber(value, JSON.stringify(unit));

/** Each swept setting's key, label and value. */
function settingsAt({ layout, cells }: Sweep, cell: number): [string, string, number][] {
  let stride = cells;
  return layout.axes.map(([key, label, values]) => {
    stride /= values.length;
    return [key, label, values[Math.floor(cell / stride) % values.length] ?? 0];
  });
}

/** Takes the period too, so that the chart shows the very run. */
function apply(swept: Sweep, period: number, cell: number): void {
  const [, from = "", to = ""] = swept.layout.periods[period] ?? [];
  edit((draft) => {
    Object.assign(draft.settings, { from, to: to || null });
    const study = draft.studies.find(({ key }) => key === swept.setup.study);
    for (const [key, , value] of settingsAt(swept, cell)) if (study) study.settings[key] = value;
  });
}

/** In the place of a map, where there is one setting. */
function Line({ sweep, period, title, onPoint, onPick }: MapProps): VNode {
  const [[, label = "", xs = []] = []] = sweep.layout.axes;
  const points = (cells: number[]): number[][] =>
    cells.map((cell) => [xs[cell] ?? 0, valueAt(sweep, period, cell)]).filter(([, y]) => Number.isFinite(y));
  const best = sweep.findings?.best;
  const traces = [
    { label: sweep.layout.metrics[0]?.label, style: "line", tone: { Own: 0 }, points: points([...xs.keys()]) },
    {
      label: period ? "Best in sample" : "Best",
      style: "point",
      tone: "Text",
      points: points(typeof best === "number" ? [best] : []),
    },
  ];
  const curve: Curve = {
    key: "sweep",
    title,
    x_label: label,
    x_unit: "auto",
    y_unit: sweep.layout.metrics[0]?.unit ?? "auto",
    traces,
  };
  const nearest = (x: number): number =>
    xs.reduce((near, value, cell) => (Math.abs(value - x) < Math.abs((xs[near] ?? 0) - x) ? cell : near), 0);
  return <CurveView curve={curve} onPoint={(x) => onPoint(nearest(x))} onPick={(x) => onPick(nearest(x))} />;
}

type ReadoutProps = { swept: Sweep; cell: number; periods: number[]; onPoint: (cell: number) => void };

function Readout({ swept, cell, periods, onPoint }: ReadoutProps): VNode {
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
          onInput={({ currentTarget }) => onPoint(currentTarget.valueAsNumber)}
        />
      )}
      {swept.layout.axes.length > 1 && (
        <p class="scale muted">
          worst <i style={{ background: `linear-gradient(to right, ${loss}, transparent, ${gain})` }} /> best
        </p>
      )}
      <button type="button" class="outlined" onClick={() => apply(swept, 0, cell)}>
        Apply these settings
      </button>
    </div>
  );
}

function Steps({ swept, findings }: { swept: Sweep; findings: Findings }): VNode {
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

function Maps({ swept }: { swept: Sweep }): VNode {
  const [pointedAt, point] = useState<number>();
  const { findings, layout, setup, done, cells } = swept;
  const pointed = pointedAt !== undefined && pointedAt < cells ? pointedAt : (findings?.best ?? undefined);
  const names = setup.check.kind === "split" ? ["In sample, ", "Out of sample, "] : [""];
  const [Plot, runs] = [layout.axes.length > 1 ? HeatMap : Line, cells * layout.periods.length];
  const titleOf = (period: number): string => {
    const [worst, , best] = spreadOf(swept, period).map((value) => write(value, layout.metrics[0]?.unit));
    return `${names[period]}${layout.periods[period]?.[0]}: from ${worst} to ${best}`;
  };
  return (
    <>
      <p class="sweep-status" role="status">
        {sweeping.value && <progress aria-label="Sweep" value={done} max={runs} />}
        {findings?.verdict ??
          `${sweeping.value ? "" : "Stopped after "}${done.toLocaleString("en")} of ${runs.toLocaleString("en")} runs`}
      </p>
      <div class="maps">
        {names.map((name, period) => (
          <Plot
            key={name}
            sweep={swept}
            period={period}
            title={titleOf(period)}
            pointed={pointed}
            onPoint={point}
            onPick={(cell) => apply(swept, period, cell)}
          />
        ))}
        {findings?.equity && <CurveView curve={findings.equity} />}
        <Readout swept={swept} cell={pointed ?? 0} periods={[...names.keys()]} onPoint={point} />
      </div>
      {findings?.equity && <Steps swept={swept} findings={findings} />}
    </>
  );
}

export function SweepTab({ study }: { study: StudyUse }): VNode {
  const swept = sweep.value;
  const isCurrent = swept?.basis === basisOf(workspace.value, setupFor(study));
  const hint =
    "Runs the strategy for every combination, all over the same period. Click a cell to put its settings and period on the chart.";
  return (
    <div class="sweep">
      <SweepForm study={study} />
      {sweepProblem.value && (
        <p class="problem" role="alert">
          {sweepProblem.value}
        </p>
      )}
      {swept && isCurrent ? (
        <Maps swept={swept} />
      ) : (
        !sweepProblem.value && <p class="empty">{sweeping.value ? "Working…" : hint}</p>
      )}
    </div>
  );
}
