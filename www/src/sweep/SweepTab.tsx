import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { CurveView } from "../chart/CurveView.tsx";
import type { StudyUse } from "../engine/types.ts";
import { inPageWords } from "../forms/wording.ts";
import { storedId } from "../state/autosave.ts";
import { resultsView, setResultsView } from "../state/folds.ts";
import { workspace } from "../state/workspace.ts";
import { Alert } from "../ui/Message.tsx";
import { HeatMap } from "./HeatMap.tsx";
import { Line } from "./Line.tsx";
import { appliedCell, apply, type Sweep, spreadOf, write } from "./model.ts";
import { Ranked } from "./Ranked.tsx";
import { Readout } from "./Readout.tsx";
import { saveSweep } from "./ranking.ts";
import { currentSweep, resumeSweep, sweep, sweeping, sweepProblem } from "./run.ts";
import { Steps } from "./Steps.tsx";
import { SweepForm } from "./SweepForm.tsx";

function Maps({ swept }: { swept: Sweep }): VNode {
  const [hovered, hover] = useState<number>();
  const [selected, setSelected] = useState<number>();
  const { findings, layout, setup, done, cells } = swept;
  const applied = appliedCell(swept, workspace.value);
  const pointed = hovered ?? selected ?? applied ?? findings?.best ?? undefined;
  const select = (cell: number): void => {
    hover(undefined);
    setSelected(cell);
  };
  const isRanked = !!resultsView().ranked;
  const names = setup.check.kind === "split" ? ["In sample, ", "Out of sample, "] : [""];
  const [Plot, runs] = [layout.axes.length > 1 ? HeatMap : Line, cells * layout.periods.length];
  const titleOf = (period: number): string => {
    const [worst, , best] = spreadOf(swept, period).map((value) => write(value, layout.metrics[0]?.unit));
    return `${names[period]}${layout.periods[period]?.[0]}: from ${worst} to ${best}`;
  };
  return (
    <>
      <div class="sweep-head">
        <p class="sweep-status" role="status">
          {sweeping.value && <progress aria-label="Sweep" value={done} max={runs} />}
          {findings?.verdict ??
            `${sweeping.value ? "" : "Stopped after "}${done.toLocaleString("en")} of ${runs.toLocaleString("en")} runs`}
        </p>
        <fieldset class="segments" aria-label="Show the runs as">
          {["Map", "Ranking"].map((label, place) => (
            <button
              key={label}
              type="button"
              aria-pressed={isRanked === !!place}
              onClick={() => setResultsView({ ranked: !!place })}
            >
              {label}
            </button>
          ))}
        </fieldset>
        <button type="button" disabled={!findings} aria-label="Save the runs as CSV" onClick={() => saveSweep(swept)}>
          CSV
        </button>
      </div>
      {findings?.luck && <p class="muted luck">{findings.luck}</p>}
      {isRanked ? (
        <Ranked swept={swept} applied={applied} />
      ) : (
        <div class="maps">
          {names.map((name, period) => (
            <Plot
              key={name}
              sweep={swept}
              period={period}
              title={titleOf(period)}
              pointed={pointed}
              onHover={hover}
              onSelect={select}
              onPick={(cell) => {
                select(cell);
                apply(swept, period, cell);
              }}
            />
          ))}
          {findings?.equity && <CurveView curve={findings.equity} />}
          <Readout
            swept={swept}
            cell={pointed ?? 0}
            isApplied={pointed === applied}
            periods={[...names.keys()]}
            onSelect={select}
          />
        </div>
      )}
      {findings?.equity && <Steps swept={swept} findings={findings} />}
    </>
  );
}

export function SweepTab({ study }: { study: StudyUse }): VNode {
  const swept = currentSweep(study);
  useEffect(() => resumeSweep(study), [study.key, storedId()]);
  const isOutdated = sweep.value?.setup.study === study.key;
  const hint =
    "Runs the strategy for every combination, all over the same period. Click a cell to put its settings and period on the chart.";
  return (
    <div class="sweep">
      <SweepForm key={study.key} study={study} />
      <Alert text={inPageWords(sweepProblem.value, study)} />
      {swept ? (
        <Maps key={swept.values} swept={swept} />
      ) : (
        !sweepProblem.value && (
          <p class="empty">
            {sweeping.value
              ? "Working…"
              : isOutdated
                ? "The settings or the data have changed since the last sweep. Run it again."
                : hint}
          </p>
        )
      )}
    </div>
  );
}
