import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { metrics, studyInfo } from "../engine/catalogue.ts";
import type { Axis, SettingInfo, StudyUse, SweepCheck, SweepSetup } from "../engine/types.ts";
import { isNumeric } from "../forms/parse.ts";
import { applies, settingValue } from "../state/studies.ts";
import { setView, view } from "../state/workspace.ts";
import { Select } from "../ui/Select.tsx";
import { cancelSweep, runSweep, sweeping } from "./run.ts";

const CHECKS: [SweepCheck, string][] = [
  [{ kind: "none" }, "Whole period"],
  [{ kind: "split", date: null }, "Split in two"],
  [{ kind: "walk", steps: 6, window_pct: 40 }, "Walk forward"],
];

const sweepable = (study: StudyUse): SettingInfo[] =>
  studyInfo(study.id).settings.filter((setting) => isNumeric(setting) && applies(study, setting));

/** About twenty round values, from a quarter of the present one to twice it. */
function axisFor(study: StudyUse, setting: SettingInfo): Axis {
  const size = Math.abs(Number(settingValue(study, setting.key))) || (setting.key === "commission_pct" ? 0.1 : 5);
  const power = 10 ** Math.floor(Math.log10(size / 16));
  const round = [1, 2, 5, 10].map((times) => times * power).find((step) => step >= size / 16) ?? power;
  const step = Number(Math.max(round, setting.kind === "integer" ? 1 : 0).toPrecision(1));
  const onGrid = (value: number): number => Number((Math.ceil(value / step) * step).toPrecision(12));
  return {
    key: setting.key,
    from: Math.max(onGrid(size / 4), setting.min),
    to: Math.min(onGrid(size * 2), setting.max),
    step,
  };
}

export function setupFor(study: StudyUse): SweepSetup {
  const [saved, all] = [view.value.sweep, sweepable(study)];
  if (saved?.study === study.key && saved.axes.length <= 2) return saved;
  const main = all.filter(({ group }) => !group).slice(0, 2);
  return {
    study: study.key,
    axes: (main.length > 0 ? main : all.slice(0, 1)).map((setting) => axisFor(study, setting)),
    metric: "sharpe",
    check: { kind: "none" },
  };
}

type NumberProps = { label: string; name?: string; value: number; onChange: (value: number) => void };

function NumberField({ label, name, value, onChange }: NumberProps): VNode {
  const [draft, setDraft] = useState<string | null>(null);
  const change = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    if (input.value.trim() && Number.isFinite(Number(input.value))) onChange(Number(input.value));
    setDraft(input.value);
  };
  return (
    <label>
      {label}
      <input
        type="text"
        class="number"
        inputMode="decimal"
        aria-label={name}
        value={draft ?? String(value)}
        onInput={change}
        onBlur={() => setDraft(null)}
      />
    </label>
  );
}

export function SweepForm({ study }: { study: StudyUse }): VNode {
  const [setup, all] = [setupFor(study), sweepable(study)];
  const change = (part: Partial<SweepSetup>): void => setView({ sweep: { ...setup, ...part } });
  const { check } = setup;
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
            ...offered.map(({ key, label }) => [key, label] as const),
          ]}
          onChange={(chosen) =>
            put(offered.filter(({ key }) => key === chosen).map((setting) => axisFor(study, setting))[0])
          }
        />
        {axis &&
          (["from", "to", "step"] as const).map((part) => (
            <NumberField
              key={part}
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
    <div class="controls sweep-form">
      {axisFields(0)}
      {axisFields(1)}
      <span class="axis">
        <Select
          label="Metric"
          value={setup.metric}
          options={metrics().map(({ key, label }) => [key, label])}
          onChange={(metric) => change({ metric })}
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
              label="Steps"
              value={check.steps}
              onChange={(steps) => change({ check: { ...check, steps } })}
            />
            <NumberField
              label="Window %"
              value={check.window_pct}
              onChange={(window_pct) => change({ check: { ...check, window_pct } })}
            />
          </span>
        )}
      </span>
      <button
        type="button"
        class="primary"
        onClick={() => (sweeping.value ? cancelSweep() : runSweep(setupFor(study)))}
      >
        {sweeping.value ? "Cancel" : "Run sweep"}
      </button>
    </div>
  );
}
