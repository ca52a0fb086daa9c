import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { metrics } from "../engine/catalogue.ts";
import type { Axis, StudyUse, SweepCheck, SweepSetup } from "../engine/types.ts";
import { resultsView } from "../state/folds.ts";
import { setView } from "../state/workspace.ts";
import { Select } from "../ui/Select.tsx";
import { axisFor, labelOf, setupFor, sweepable } from "./axes.ts";
import { NumberField } from "./NumberField.tsx";
import { changeMetric, runSweep, stopSweep, sweeping } from "./run.ts";

const CHECKS: [SweepCheck, string][] = [
  [{ kind: "none" }, "Whole period"],
  [{ kind: "split", date: null }, "Split in two"],
  [{ kind: "walk", steps: 6, window_pct: 40 }, "Walk forward"],
];

export function SweepForm({ study }: { study: StudyUse }): VNode {
  const [setup, all] = [setupFor(study), sweepable(study)];
  const change = (part: Partial<SweepSetup>): void =>
    setView({ sweep: { ...setup, ...part }, results: { ...resultsView(), swept: false } });
  const { check } = setup;
  const form = useRef<HTMLDivElement>(null);
  const run = (): void => {
    const invalid = form.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (invalid) invalid.focus();
    else runSweep(setupFor(study));
  };
  const axisFields = (place: 0 | 1): VNode => {
    const axis = setup.axes[place];
    const put = (next?: Axis): void => change({ axes: setup.axes.toSpliced(place, 1, ...(next ? [next] : [])) });
    const offered = all.filter(({ key }) => key !== setup.axes[1 - place]?.key);
    const name = place === 0 ? "First setting" : "Second setting";
    return (
      <span class="axis">
        <Select
          label={name}
          value={axis?.key ?? ""}
          options={[
            ...(place ? [["", "No second setting"] as const] : []),
            ...offered.map((setting) => [setting.key, labelOf(study, setting)] as const),
          ]}
          onChange={(chosen) =>
            put(offered.filter(({ key }) => key === chosen).map((setting) => axisFor(study, setting))[0])
          }
        />
        {axis &&
          (["from", "to", "step"] as const).map((part) => (
            <NumberField
              key={`${axis.key} ${part}`}
              of={axis.key}
              label={part}
              name={`${name} ${part}`}
              value={axis[part]}
              onChange={(value) => put({ ...axis, [part]: value })}
            />
          ))}
      </span>
    );
  };
  return (
    <div ref={form} class="controls sweep-form">
      {axisFields(0)}
      {axisFields(1)}
      <span class="axis">
        <Select
          label="Metric"
          value={setup.metric}
          options={metrics().map(({ key, label }) => [key, label])}
          onChange={(metric) => changeMetric(study, metric) || change({ metric })}
        />
        <Select
          label="Check"
          value={check.kind}
          options={CHECKS.map(([{ kind }, label]) => [kind, label])}
          onChange={(chosen) => change({ check: CHECKS.find(([{ kind }]) => kind === chosen)?.[0] ?? check })}
        />
        {check.kind === "split" && (
          <input
            type="date"
            aria-label="Split date"
            title="The first date out of sample. Left blank, the last 30% are."
            value={check.date ?? ""}
            onChange={({ currentTarget }) => change({ check: { ...check, date: currentTarget.value || null } })}
          />
        )}
        {check.kind === "walk" && (
          <span class="walk">
            <NumberField
              of="steps"
              label="Steps"
              value={check.steps}
              onChange={(steps) => change({ check: { ...check, steps } })}
            />
            <NumberField
              of="window_pct"
              label="Window %"
              value={check.window_pct}
              onChange={(window_pct) => change({ check: { ...check, window_pct } })}
            />
          </span>
        )}
      </span>
      <button type="button" class="primary" onClick={() => (sweeping.value ? stopSweep() : run())}>
        {sweeping.value ? "Cancel" : "Run sweep"}
      </button>
    </div>
  );
}
