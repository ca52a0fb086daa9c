// A sweep's runs as rows, the best first.

import { downloadCsv } from "../ui/download.ts";
import { type Sweep, settingsAt, valueAt } from "./model.ts";

/** The cells that are done and have a value, by their first period. */
export function ranked(swept: Sweep): number[] {
  const sign = swept.layout.metrics[0]?.more_is_better ? -1 : 1;
  const scores = Array.from({ length: swept.cells }, (_, cell) => sign * valueAt(swept, 0, cell));
  const cells = [...scores.keys()].filter((cell) => Number.isFinite(scores[cell]));
  return cells.sort((a, b) => Number(scores[a]) - Number(scores[b]));
}

/** Each metric, in sample and then out of sample if there is a split. */
export function columnsOf({ layout, setup }: Sweep): { period: number; metric: number; key: string; label: string }[] {
  return (setup.check.kind === "split" ? [0, 1] : [0]).flatMap((period) =>
    layout.metrics.map(({ key, label }, metric) =>
      period ? { period, metric, key: `out_of_sample_${key}`, label: `Out: ${label}` } : { period, metric, key, label },
    ),
  );
}

/** Every run. Those without a rank come last, with the reason. */
export function saveSweep(swept: Sweep): void {
  const [best, columns] = [ranked(swept), columnsOf(swept)];
  const cells = [...new Set([...best, ...Array(swept.cells).keys()])];
  downloadCsv("sweep", [
    ["rank", ...swept.layout.axes.map(([key]) => key), ...columns.map(({ key }) => key), "left_out"],
    ...cells.map((cell, place) => [
      place < best.length ? place + 1 : null,
      ...settingsAt(swept, cell).map(([, , value]) => value),
      ...columns.map(({ period, metric }) => valueAt(swept, period, cell, metric)),
      swept.leftOut.get(cell),
    ]),
  ]);
}
