import type { VNode } from "preact";
import type { Findings, Shown, Unit } from "../engine/types.ts";
import { Table } from "../ui/Table.tsx";
import { type Sweep, write } from "./model.ts";

const words = (text: string): Shown => ({ text, value: null, sign: 0, reason: null });
const figure = (value: number, unit?: Unit): Shown => ({ ...words(write(value, unit)), value });

/** The steps of a walk forward. */
export function Steps({ swept, findings }: { swept: Sweep; findings: Findings }): VNode {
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
  const rows = findings.steps.map((step) => [
    words(step.window),
    words(step.period),
    ...axes.map(([key]) => ({ ...words(String(step.settings[key] ?? "")), value: Number(step.settings[key]) })),
    figure(step.in_sample, metric?.unit),
    figure(step.out_of_sample ?? Number.NaN, metric?.unit),
    figure(step.net_profit, { fraction: 2 }),
  ]);
  return <Table table={{ title: "Steps", headings, rows, is_shaded: false }} />;
}
