// The test period: the user's own, or one that a sweep's cell has put in its place.
import type { DataInfo, Workspace } from "../engine/types.ts";
import { chart } from "./chart.ts";
import { notify } from "./notices.ts";
import { edit, workspace } from "./workspace.ts";

type Period = [from: string | null, to: string | null, tradeFrom: string | null];

export const periodOf = ({ settings: { from, to, trade_from } }: Workspace): Period => [
  from ? String(from) : null,
  to ? String(to) : null,
  trade_from ? String(trade_from) : null,
];

function ownPeriod(document: Workspace): Period {
  const [now, record] = [periodOf(document), document.view.sweep_period];
  const [applied = null, own = null] = record?.trade_from ?? [];
  return record && String([...record.applied, applied]) === String(now) ? [...record.own, own] : now;
}

export function applyPeriod(draft: Workspace, applied: Period): void {
  const [[from, to, tradeFrom], own] = [applied, ownPeriod(draft)];
  draft.view.sweep_period = { applied: [from, to], own: [own[0], own[1]], trade_from: [tradeFrom, own[2]] };
  Object.assign(draft.settings, { from, to, trade_from: tradeFrom });
}

/** The chart's settings, without a period that came from a sweep. */
export function ownSettings(document: Workspace): Workspace["settings"] {
  const [from, to, trade_from] = ownPeriod(document);
  const isOwn = String([from, to, trade_from]) === String(periodOf(document));
  return isOwn ? document.settings : { ...document.settings, from, to, trade_from };
}

/** Whether a sweep's period stands in for the user's own. */
export const hasSweepPeriod = (document: Workspace): boolean => ownSettings(document) !== document.settings;

/** Moves one end of the test period or both, and shows it. */
export function setPeriod(ends: { from?: string; to?: string }): void {
  edit(({ settings }) => Object.assign(settings, ends, ends.from && { trade_from: null }));
  showPeriodNext(workspace.value.settings);
}

export function restorePeriod(): void {
  showPeriodNext(ownSettings(workspace.value));
  edit((draft) => Object.assign(draft, { settings: ownSettings(draft) }));
}

/**
 * The timeframe and the period carry over to another file, unless it has no such bars. Where they are `shared` with
 * portfolios, whose results must not change with the file that is looked at, they stay if they possibly can.
 */
export function dropWhatDoesNotFit(settings: Workspace["settings"], info: DataInfo | undefined, shared: boolean): void {
  if (shared && !info) return;
  const [{ timeframe }, own] = [settings, info?.series[0]?.interval];
  if (!info?.timeframes.includes(String(timeframe)) && !(shared && timeframe === own)) {
    delete settings.timeframe;
    if (shared && timeframe)
      notify(`This file has no ${timeframe} bars, so the portfolios are back on their files' own.`, "warning");
  }
  const [first = "", last = ""] = info?.series[0]?.span.split(" to ") ?? [];
  const { from, to } = settings;
  if ((!from || String(from) < last) && (!to || (first && String(to) > first))) return;
  delete settings.from;
  delete settings.to;
  delete settings.trade_from;
  if (info) notify("The test period lies outside this file, so it was cleared.");
}

/** Has the next result open on the test period, which is all bars unless the user has set one. */
export function showPeriodNext({ from }: Workspace["settings"]): void {
  const start = Date.parse(String(from ?? "").slice(0, 10));
  chart.showNext(Number.isFinite(start) ? [start, Number.MAX_SAFE_INTEGER] : null);
}
