import { useEffect } from "preact/hooks";
import type { CheckFindings, Flag } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { enqueue, flags } from "../state/compute.ts";
import { dataInfo } from "../state/data.ts";
import { replayEnd } from "../state/replay.ts";
import { workspace } from "../state/workspace.ts";
import { lists, type TradeList } from "./lists.ts";
import { type Checked, checked, runCheck, type Subject, stopChecking } from "./run.ts";

const TYPING_MS = 200;

/** The lists whose first difference the chart has gone to. */
const revealed = new WeakSet<TradeList>();

export const goTo = (from: string, to = from): void => chart.reveal([Date.parse(from), Date.parse(to)]);

function flagsOf(findings: CheckFindings | undefined): Flag[] {
  const [repaint, difference] = [findings?.first_repaint, findings?.comparison?.first_difference];
  return [
    repaint && { time: repaint.time, price: null, label: "First repainting" },
    difference && { time: difference.time, price: difference.price, label: "First difference" },
  ].filter((flag) => !!flag);
}

function mark(last: Checked | undefined): void {
  flags.value = flagsOf(last?.findings);
  const [list, difference] = [last?.subject.list, last?.findings?.comparison?.first_difference];
  if (!list || revealed.has(list)) return;
  revealed.add(list);
  // After the chart has its marks, since a new scene takes the crosshair away.
  if (difference) void enqueue(async () => goTo(difference.time));
}

/** Keeps the findings, and their marks on the chart, in step with the workspace while a component is shown. */
export function useCheck(study: string, canRun: boolean): { last?: Checked; isFresh: boolean; run: () => void } {
  const { data, chart: source, settings, studies, scripts } = workspace.value;
  const inputs = JSON.stringify([data, source, settings, studies, scripts, replayEnd.value]);
  const subject: Subject = { study, list: lists.value[study], inputs, files: dataInfo.value };
  const last = canRun && checked.value?.subject.study === study ? checked.value : undefined;
  const isFresh = !!last && Object.entries(subject).every(([key, part]) => last.subject[key as keyof Subject] === part);
  const run = (): void => void runCheck(workspace.peek(), subject);

  useEffect(() => {
    if (isFresh || !canRun) return stopChecking();
    const timer = setTimeout(run, TYPING_MS);
    return () => clearTimeout(timer);
  }, [...Object.values(subject), canRun]);
  useEffect(() => mark(last), [last]);
  useEffect(
    () => () => {
      stopChecking();
      mark(undefined);
    },
    [],
  );
  return { last, isFresh, run };
}
