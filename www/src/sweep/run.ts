// Hands a sweep's runs to the workers, and collects what they give.

import { batch, signal } from "@preact/signals";
import { type EngineClient, messageOf, Stopped } from "../engine/client.ts";
import type { StudyUse, SweepSetup, Workspace } from "../engine/types.ts";
import { storedId } from "../state/autosave.ts";
import { resultsView, setResultsView } from "../state/folds.ts";
import { ownSettings } from "../state/period.ts";
import { edit, setView, view, workspace } from "../state/workspace.ts";
import { setupFor } from "./axes.ts";
import { basisOf, hasWeightsOf, relaid, type Sweep, weightsIn } from "./model.ts";
import { closePool, closePoolWhenIdle, openPool } from "./pool.ts";

/** A worker is given about this much at a time, so that the map fills in evenly. */
const BATCH_MS = 40;
/** Drawing the map more often would take a core from the workers. */
const REDRAW_MS = 200;

export const sweep = signal<Sweep | null>(null);
export const sweeping = signal(false);
export const sweepProblem = signal("");

/** The workspace and the study of the last sweep that was started. */
let lastSwept = "";
const placeOf = (study: string): string => `${storedId()}/${study}`;

/** The last sweep, if running the study's setup now would give the same again. */
export function currentSweep(study: StudyUse): Sweep | undefined {
  const swept = sweep.value;
  const isCurrent = swept?.basis === basisOf(workspace.value, setupFor(study)) && hasWeightsOf(swept, workspace.value);
  return isCurrent ? swept : undefined;
}

function cancelSweep(problem = ""): void {
  closePool();
  batch(() => {
    sweeping.value = false;
    sweepProblem.value = problem;
  });
}

export function stopSweep(): void {
  cancelSweep();
  setResultsView({ swept: false });
}

/** `old` has the same runs, by another metric. */
async function work(document: Workspace, setup: SweepSetup, old?: Sweep): Promise<void> {
  const basis = basisOf(document, setup);
  const workers = openPool(document, (reason) =>
    cancelSweep(`A worker stopped, perhaps for lack of memory (${reason}). Run the sweep again, or on fewer bars.`),
  );
  let state: Sweep | undefined;
  let [next, shownAt] = [0, performance.now()];
  const share = async (ready: Promise<EngineClient>): Promise<void> => {
    const engine = await ready;
    const layout = await engine.call("planSweep", document, setup);
    const cells = layout.axes.reduce((count, [, , values]) => count * values.length, 1);
    const [runs, width] = [cells * layout.periods.length, layout.metrics.length];
    if (!state) {
      const known = old && relaid(old, layout);
      const values = known ?? new Float64Array(runs * width).fill(Infinity);
      next = known ? runs : 0;
      state = {
        setup,
        basis,
        weights: weightsIn(document, setup),
        layout,
        cells,
        values,
        leftOut: new Map(known && old.leftOut),
        done: next,
      };
    }
    for (let size = 4; next < runs; ) {
      const [from, started] = [next, performance.now()];
      next += Math.min(size, Math.max(Math.ceil((runs - next) / workers.length), 8));
      const { values, leftOut } = await engine.call("sweep", from, next);
      size = Math.ceil((BATCH_MS * values.length) / width / Math.max(performance.now() - started, 1));
      for (const [run, why] of leftOut) state.leftOut.set(run, why);
      state.values.set(values, from * width);
      state = { ...state, done: state.done + values.length / width };
      if (performance.now() - shownAt < REDRAW_MS) continue;
      shownAt = performance.now();
      sweep.value = state;
    }
  };
  await Promise.all(workers.map(share));
  const engine = await workers[0];
  if (!state || !engine) return;
  const { layout, values } = state;
  const column = (metric: number): Float64Array => values.filter((_, at) => at % layout.metrics.length === metric);
  const sharpes = column(layout.metrics.findIndex(({ key }) => key === "sharpe"));
  sweep.value = { ...state, findings: await engine.call("concludeSweep", column(0), sharpes) };
}

async function begin(setup: SweepSetup, old?: Sweep): Promise<void> {
  const document = { ...workspace.value, settings: ownSettings(workspace.value) };
  // The same runs need the same weights to start from, whichever cell is on the chart by now.
  if (old?.layout.weights.length)
    document.studies = document.studies.map((study) =>
      study.key === setup.study ? { ...study, settings: { ...study.settings, weights: old.weights } } : study,
    );
  lastSwept = placeOf(setup.study);
  if (sweeping.value) cancelSweep();
  const start = performance.now();
  batch(() => {
    sweep.value = null;
    sweeping.value = true;
    sweepProblem.value = "";
  });
  try {
    await work(document, setup, old);
    sweeping.value = false;
    performance.measure("sweep", { start });
    closePoolWhenIdle();
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) cancelSweep(messageOf(thrown));
  }
}

function record(setup: SweepSetup): void {
  setView({ sweep: setup });
  if (resultsView().swept === false) setResultsView({ swept: undefined });
}

export function runSweep(setup: SweepSetup): Promise<void> {
  record(setup);
  edit((draft) => Object.assign(draft, { settings: ownSettings(draft) }));
  return begin(setup);
}

/** Runs the sweep that a link or a stored workspace was left with. The chart stays as it is. */
export function resumeSweep(study: StudyUse): void {
  const isLeft = view.value.sweep?.study === study.key && resultsView().swept !== false;
  if (isLeft && lastSwept !== placeOf(study.key)) void begin(setupFor(study));
}

/** Maps the sweep that is shown by another metric. False if none is shown. */
export function changeMetric(study: StudyUse, metric: string): boolean {
  const old = currentSweep(study);
  if (!old) return false;
  const setup = { ...old.setup, metric };
  record(setup);
  void begin(setup, old);
  return true;
}
