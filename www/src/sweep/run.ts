// Hands a sweep's runs to the workers, and collects what they give.

import { batch, signal } from "@preact/signals";
import { type EngineClient, messageOf, Stopped } from "../engine/client.ts";
import type { Findings, SweepLayout, SweepSetup, Workspace } from "../engine/types.ts";
import { setView, workspace } from "../state/workspace.ts";
import { closePool, closePoolWhenIdle, openPool } from "./pool.ts";

export type Sweep = {
  setup: SweepSetup;
  /** Tells whether the workspace has since changed in a way that matters. */
  basis: string;
  layout: SweepLayout;
  cells: number;
  /** Each run's metrics in turn. Infinity until it is done, and NaN where there is no value. */
  values: Float64Array;
  done: number;
  findings?: Findings;
};

/** A worker is given about this much at a time, so that the map fills in evenly. */
const BATCH_MS = 40;
/** Drawing the map more often would take a core from the workers. */
const REDRAW_MS = 200;

export const sweep = signal<Sweep | null>(null);
export const sweeping = signal(false);
export const sweepProblem = signal("");

export const valueAt = ({ values, layout, cells }: Sweep, period: number, cell: number, metric = 0): number =>
  values[(period * cells + cell) * layout.metrics.length + metric] ?? Number.NaN;

/** All that a sweep's results depend on, but for the period, which it states. */
export function basisOf({ data, chart, settings, studies }: Workspace, setup: SweepSetup): string {
  const unswept = studies.map(({ key, id, settings, inputs, assets }) => {
    const kept = Object.entries(settings).filter(
      ([name]) => key !== setup.study || setup.axes.every((axis) => axis.key !== name),
    );
    return [id, kept, inputs, assets];
  });
  return JSON.stringify([data, chart, { ...settings, from: undefined, to: undefined }, unswept, setup]);
}

export function cancelSweep(problem = ""): void {
  closePool();
  batch(() => {
    sweeping.value = false;
    sweepProblem.value = problem;
  });
}

async function work(document: Workspace, setup: SweepSetup): Promise<void> {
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
    state ??= {
      setup,
      basis: basisOf(document, setup),
      layout,
      cells,
      values: new Float64Array(runs * width).fill(Infinity),
      done: 0,
    };
    for (let size = 4; next < runs; ) {
      const [from, started] = [next, performance.now()];
      next += Math.min(size, Math.max(Math.ceil((runs - next) / workers.length), 8));
      const values = await engine.call("sweep", from, next);
      size = Math.ceil((BATCH_MS * values.length) / width / Math.max(performance.now() - started, 1));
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
  const width = state.layout.metrics.length;
  sweep.value = {
    ...state,
    findings: await engine.call(
      "concludeSweep",
      state.values.filter((_, place) => place % width === 0),
    ),
  };
}

/** The period that the last sweep was asked for. */
let asked: Workspace["settings"] = {};

/** A period that came from a click on the last sweep is not one that the user chose, and must not narrow the next. */
function withChosenPeriod(document: Workspace): Workspace {
  const { from = null, to = null } = document.settings;
  if (!sweep.value?.layout.periods.some((period) => period[1] === from && period[2] === (to ?? "")))
    asked = { from, to };
  return { ...document, settings: { ...document.settings, ...asked } };
}

export async function runSweep(setup: SweepSetup): Promise<void> {
  setView({ sweep: setup });
  const document = withChosenPeriod(workspace.value);
  if (sweeping.value) cancelSweep();
  const start = performance.now();
  batch(() => {
    sweep.value = null;
    sweeping.value = true;
    sweepProblem.value = "";
  });
  try {
    await work(document, setup);
    sweeping.value = false;
    performance.measure("sweep", { start });
    closePoolWhenIdle();
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) cancelSweep(messageOf(thrown));
  }
}
