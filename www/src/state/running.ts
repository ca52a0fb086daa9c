// The script that is running, and those that are paused. Being paused is this browser's affair, and is not shared.

import { computed, signal } from "@preact/signals";
import { studyInfo } from "../engine/catalogue.ts";
import { mayImport, scriptOf } from "../engine/scripts.ts";
import type { StudyUse, Workspace } from "../engine/types.ts";
import { Memory } from "./memory.ts";
import { markOf } from "./pine.ts";
import { workspace } from "./workspace.ts";

/** A run that takes longer than this shows its progress. */
const LONG_MS = 400;
const MOST_REMEMBERED = 100;

type Run = { mark: string; title: string; share: number };

const memory = new Memory("localStorage", "evenkeel-paused");
const remembered = (): string[] => memory.get()?.split("\n") ?? [];

function remember(mark: string, isPaused: boolean): void {
  const marks = [...remembered().filter((other) => other !== mark), ...(isPaused ? [mark] : [])];
  memory.set(marks.slice(-MOST_REMEMBERED).join("\n") || null);
}

/** The marks of the studies that are paused. Another text has another mark, so an edit runs. */
const paused = signal(remembered());
/** The script that has been running for long. */
export const longRun = signal<Run | null>(null);
let current: Run | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function markIn(document: Workspace, study: StudyUse): string | undefined {
  const script = scriptOf(document, study);
  if (!script) return undefined;
  // What takes long may be in a library.
  const texts = document.scripts?.filter(
    (other) => other === script || (mayImport(script) && /^library\b/m.test(other.source)),
  );
  return markOf(
    encodeURIComponent(study.key),
    texts?.map(({ source, rule }) => (rule ? JSON.stringify(rule) : source)).join() ?? "",
  );
}

export const pausedKeys = (document: Workspace): string[] =>
  document.studies.filter((study) => paused.value.includes(markIn(document, study) ?? "")).map(({ key }) => key);

/** The long run is of a script that has since been changed or removed. */
export const isOutdated = computed(() => {
  const mark = longRun.value?.mark;
  return !!mark && workspace.value.studies.every((study) => markIn(workspace.value, study) !== mark);
});

export function noteEnd(): void {
  clearTimeout(timer);
  if (current && longRun.peek()) remember(current.mark, false);
  current = undefined;
  longRun.value = null;
}

/** A long run is noted as paused until it ends, so that it is if the tab crashes or is closed first. */
export function noteStart(document: Workspace, key: string): void {
  noteEnd();
  const study = document.studies.find((each) => each.key === key);
  const mark = study && markIn(document, study);
  if (!mark) return;
  const run = { mark, title: studyInfo(study.id).title, share: 0 };
  current = run;
  timer = setTimeout(() => {
    remember(mark, true);
    longRun.value = { ...run };
  }, LONG_MS);
}

export function noteProgress(share: number): void {
  if (current) current.share = share;
  if (current && longRun.peek()) longRun.value = { ...current };
}

/** Pauses the script that is running, if there is one, and gives its title. */
export function pauseRunning(): string | undefined {
  const run = current;
  if (!run) return undefined;
  noteEnd();
  remember(run.mark, true);
  paused.value = [...paused.peek(), run.mark];
  return run.title;
}

export function resume(study: StudyUse): void {
  const mark = markIn(workspace.value, study);
  if (!mark || !paused.value.includes(mark)) return;
  remember(mark, false);
  paused.value = paused.value.filter((other) => other !== mark);
}
