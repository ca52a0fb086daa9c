import type { VNode } from "preact";
import type { StudyUse } from "../engine/types.ts";
import { sourceValue } from "../forms/SourceSelect.tsx";
import { growthOf } from "../state/growth.ts";
import { addStudy } from "../state/studies.ts";
import { subjectOf } from "../state/subjects.ts";
import { setView, workspace } from "../state/workspace.ts";
import { Popover } from "../ui/Popover.tsx";

const STEPS = {
  "monte-carlo": ["Simulate", "What could saving or spending come to?"],
  "withdrawal-rates": ["Withdrawal rates", "How much could have been spent?"],
  factors: ["Factors", "Is it the market, or is it alpha?"],
};

/** Leads from the backtest in focus to the studies that take it as their subject. Each is added only once. */
export function NextSteps({ study }: { study: StudyUse }): VNode | null {
  const growth = growthOf(study);
  if (!growth) return null;
  const looksAtIt = (other: StudyUse): boolean => {
    const subject = subjectOf(other);
    return !!subject && sourceValue(subject) === sourceValue(growth);
  };
  const go = (id: string): void => {
    const known = workspace.value.studies.find((other) => other.id === id && looksAtIt(other));
    if (known) setView({ focus: known.key, tab: "summary" });
    else addStudy(id, {});
    // The menu goes with the summary that it is in.
    document.getElementById("tab-panel")?.focus({ preventScroll: true });
  };
  return (
    <Popover label="Explore this backtest" button="Explore…" menu>
      {Object.entries(STEPS).map(([id, [label, question]]) => (
        <button key={id} type="button" class="next-step" onClick={() => go(id)}>
          {label} <small>{question}</small>
        </button>
      ))}
    </Popover>
  );
}
