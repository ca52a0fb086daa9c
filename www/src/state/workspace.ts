// The workspace that is open, and its history.

import { batch, computed, signal } from "@preact/signals";
import type { StudyUse, Value, View, Workspace } from "../engine/types.ts";

const HISTORY_LENGTH = 200;
/** Edits of one thing that follow each other this closely, such as a slider's, are undone together. */
const SAME_EDIT_MS = 1000;

export const blankWorkspace = (): Workspace => ({
  evenkeel: 1,
  name: "",
  data: [],
  chart: null,
  settings: {},
  studies: [],
  view: {
    range: null,
    line: false,
    log: false,
    recessions: false,
    palette: "standard",
    panes: {},
    focus: null,
    tab: "summary",
    monthly_decimals: 1,
    monthly_from_year: null,
    monthly_colors: null,
  },
});

export const workspace = signal<Workspace>(blankWorkspace());
export const view = computed(() => workspace.value.view);

const past = signal<Workspace[]>([]);
const future = signal<Workspace[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);
let lastEdit = { subject: "", at: 0 };

/** Changes a copy of the workspace, as one step that can be undone. */
export function edit(change: (draft: Workspace) => void, subject = ""): void {
  const before = workspace.value;
  const draft = structuredClone(before);
  change(draft);
  if (JSON.stringify(draft) === JSON.stringify(before)) return;
  const continues = subject !== "" && subject === lastEdit.subject && Date.now() - lastEdit.at < SAME_EDIT_MS;
  lastEdit = { subject, at: Date.now() };
  batch(() => {
    if (!continues) past.value = [...past.value.slice(1 - HISTORY_LENGTH), before];
    future.value = [];
    workspace.value = draft;
  });
}

export function editStudy(key: string, change: (study: StudyUse) => void, subject = ""): void {
  edit((draft) => draft.studies.filter((study) => study.key === key).forEach(change), subject && `${key}/${subject}`);
}

export function setStudySetting(key: string, setting: string, value: Value): void {
  editStudy(key, (study) => Object.assign(study.settings, { [setting]: value }), setting);
}

export function setChartSetting(setting: string, value: Value): void {
  edit((draft) => Object.assign(draft.settings, { [setting]: value }), setting);
}

/** How the results are looked at is saved, but is not a step of the history. */
export function setView(change: Partial<View>): void {
  workspace.value = { ...workspace.value, view: { ...workspace.value.view, ...change } };
}

function step(from: typeof past, to: typeof past): void {
  const target = from.value.at(-1);
  if (!target) return;
  lastEdit = { subject: "", at: 0 };
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, workspace.value];
    workspace.value = { ...target, view: workspace.value.view };
  });
}

export const undo = (): void => step(past, future);
export const redo = (): void => step(future, past);

/** Puts another workspace in the place of this one, with a history of its own. */
export function replaceWorkspace(next: Workspace): void {
  batch(() => {
    past.value = [];
    future.value = [];
    workspace.value = next;
  });
}

/** A short id that nothing else is likely to have. */
export function freshId(): string {
  return [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => (byte % 36).toString(36)).join("");
}
