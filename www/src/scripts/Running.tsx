import type { VNode } from "preact";
import { stopScript } from "../state/compute.ts";
import { longRun } from "../state/running.ts";

/** Lies over the chart while a script takes long. */
export function Running(): VNode | null {
  const run = longRun.value;
  if (!run) return null;
  return (
    <div class="running">
      <span role="status">Running {run.title}</span>
      <progress aria-label="Share of the bars that are done" value={run.share} />
      <button type="button" class="outlined" onClick={stopScript}>
        Stop
      </button>
    </div>
  );
}
