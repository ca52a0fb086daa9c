// The test period: the user's own, or one that a sweep's cell has put in its place.
import type { DataInfo, Workspace } from "../engine/types.ts";
import { chart } from "./chart.ts";
import { notify } from "./notices.ts";

type Period = [from: string | null, to: string | null];

export const periodOf = ({ settings: { from, to } }: Workspace): Period => [
  from ? String(from) : null,
  to ? String(to) : null,
];

function ownPeriod(document: Workspace): Period {
  const [now, record] = [periodOf(document), document.view.sweep_period];
  return record && String(record.applied) === String(now) ? record.own : now;
}

export function applyPeriod(draft: Workspace, applied: Period): void {
  draft.view.sweep_period = { applied, own: ownPeriod(draft) };
  [draft.settings.from, draft.settings.to] = applied;
}

/** The chart's settings, without a period that came from a sweep. */
export function ownSettings(document: Workspace): Workspace["settings"] {
  const [from, to] = ownPeriod(document);
  return String([from, to]) === String(periodOf(document)) ? document.settings : { ...document.settings, from, to };
}

/** The timeframe and the period carry over to another file, unless it has no such bars. */
export function dropWhatDoesNotFit(settings: Workspace["settings"], info: DataInfo | undefined): void {
  if (!info?.timeframes.includes(String(settings.timeframe))) delete settings.timeframe;
  const [first = "", last = ""] = info?.series[0]?.span.split(" to ") ?? [];
  const { from, to } = settings;
  if ((!from || String(from) < last) && (!to || (first && String(to) > first))) return;
  delete settings.from;
  delete settings.to;
  if (info) notify("The test period lies outside this file, so it was cleared.");
}

/** Has the next result open on the test period, which is all bars unless the user has set one. */
export function showPeriodNext({ from }: Workspace["settings"]): void {
  const start = Date.parse(String(from ?? "").slice(0, 10));
  chart.showNext(Number.isFinite(start) ? [start, Number.MAX_SAFE_INTEGER] : null);
}
