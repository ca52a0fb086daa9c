// Starts, steps, plays and ends a replay.

import { batch, computed, effect, signal } from "@preact/signals";
import { busy, chartProblem, engine, enqueue } from "../state/compute.ts";
import { isPicking, replayEnd, replayed } from "../state/replay.ts";
import { workspace } from "../state/workspace.ts";

export const isPlaying = signal(false);
export const barsASecond = signal(3);
export const isOn = computed(() => isPicking.value || replayEnd.value !== undefined);

/** Counts the replays that have ended, so that a late answer starts none again. */
let ended = 0;
let steppedAt = 0;

/** `from` is read when its turn comes, so that quick steps add up. */
function goTo(from: () => number | undefined, by: number, isPartial: boolean): Promise<void> {
  const own = ended;
  return enqueue(async () => {
    const time = from();
    const end = time === undefined ? time : await engine().call("findReplayBar", workspace.value, time, by, isPartial);
    if (own === ended) replayEnd.value = end;
  });
}

export async function startAt(time: number): Promise<void> {
  await goTo(() => time, 0, false);
  isPicking.value = false;
}

function step(by: number): void {
  steppedAt = performance.now();
  void goTo(() => replayEnd.value, by, true);
}

export function stepByHand(by: number): void {
  isPlaying.value = false;
  step(by);
}

export function togglePlaying(): void {
  isPlaying.value = !isPlaying.value;
}

export function end(): void {
  ended++;
  batch(() => {
    isPicking.value = false;
    replayEnd.value = undefined;
  });
}

/** Each step waits for the one before it to be drawn, so slow studies slow the replay and skip no bar. */
export const keepPlaying = (): (() => void) =>
  effect(() => {
    if (!isPlaying.value || busy.value) return;
    if (isPicking.value || !isOn.value || !replayed.value?.left || chartProblem.value) {
      isPlaying.value = false;
      return;
    }
    const timer = setTimeout(step, steppedAt + 1000 / barsASecond.value - performance.now(), 1);
    return () => clearTimeout(timer);
  });
