// Runs checks in a worker of their own, so that the chart's is free meanwhile and a long one can be stopped.

import { signal } from "@preact/signals";
import { EngineClient, isProblem, messageOf, Stopped } from "../engine/client.ts";
import type { CheckFindings, Workspace } from "../engine/types.ts";
import { isUnread, Shelf } from "../state/data.ts";
import type { TradeList } from "./lists.ts";

/** All that a check depends on. */
export type Subject = { study: string; list: TradeList | undefined; inputs: string; files: object };

export type Checked = {
  subject: Subject;
  findings?: CheckFindings;
  problem?: string;
  /** Why the list was left out. */
  listProblem?: string;
};

/** The last check that ended. */
export const checked = signal<Checked | null>(null);
/** The user stopped the last one. */
export const isHalted = signal(false);

let isUnderWay = false;
let shelf: Shelf | undefined;
let onCrash: (reason: string) => void = () => {};

/** Stops the worker at once, and frees its memory. */
export function stopChecking(): void {
  shelf?.engine.stop();
  shelf = undefined;
  isUnderWay = false;
}

export function halt(): void {
  stopChecking();
  isHalted.value = true;
}

async function find(own: Shelf, document: Workspace, study: string, list?: TradeList): Promise<Partial<Checked>> {
  await own.match(document.data.filter((file) => !isUnread(file)));
  try {
    return { findings: await own.engine.call("check", document, study, list?.name ?? "", list?.bytes) };
  } catch (thrown) {
    if (!list || !isProblem(thrown) || thrown.field !== "trades") throw thrown;
    return { ...(await find(own, document, study)), listProblem: thrown.message };
  }
}

/** Takes the place of one that is under way. */
export async function runCheck(document: Workspace, subject: Subject): Promise<void> {
  const end = (outcome: Partial<Checked>): void => {
    isUnderWay = false;
    checked.value = { subject, ...outcome };
  };
  if (isUnderWay) stopChecking();
  onCrash = (reason): void => {
    stopChecking();
    end({ problem: `The check stopped, perhaps for lack of memory (${reason}). Try it on fewer bars.` });
  };
  shelf ??= new Shelf(new EngineClient((reason) => onCrash(reason)));
  isUnderWay = true;
  isHalted.value = false;
  try {
    end(await find(shelf, document, subject.study, subject.list));
  } catch (thrown) {
    if (!(thrown instanceof Stopped)) end({ problem: messageOf(thrown) });
  }
}
