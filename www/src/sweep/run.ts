// Hands a sweep's runs to the workers, and collects what they give.

import { batch, signal } from "@preact/signals";
import { type EngineClient, messageOf, Stopped } from "../engine/client.ts";
import type { SweepSetup, Workspace } from "../engine/types.ts";
import { ownSettings } from "../state/period.ts";
import { edit, setView, workspace } from "../state/workspace.ts";
import type { Sweep } from "./model.ts";
import { closePool, closePoolWhenIdle, openPool } from "./pool.ts";

/** A worker is given about this much at a time, so that the map fills in evenly. */
const BATCH_MS = 40;
/** Drawing the map more often would take a core from the workers. */
const REDRAW_MS = 200;

export const sweep = signal<Sweep | null>(null);
export const sweeping = signal(false);
export const sweepProblem = signal("");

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
      document,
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

export async function runSweep(setup: SweepSetup): Promise<void> {
  setView({ sweep: setup });
  edit((draft) => Object.assign(draft, { settings: ownSettings(draft) }));
  const document = workspace.value;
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
