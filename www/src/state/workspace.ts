// The workspace that is open, and its history.

import { batch, computed, effect, signal } from "@preact/signals";
import { checkChange, checkWorkspace } from "../../generated/evenkeel.js";
import { messageOf } from "../engine/client.ts";
import { declareScripts, importedBy, studyIdOf } from "../engine/scripts.ts";
import type { StudyUse, Value, View, Workspace } from "../engine/types.ts";
import { notify } from "./notices.ts";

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
effect(() => declareScripts(workspace.value.scripts ?? []));

const past = signal<Workspace[]>([]);
const future = signal<Workspace[]>([]);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);
let lastEdit = { subject: "", at: 0 };

/** What a workspace has too much of, if anything. Only one that was opened that way can. */
export function excessOf(document: Workspace): string | undefined {
  try {
    checkWorkspace(JSON.stringify(document));
  } catch (thrown) {
    return messageOf(thrown);
  }
}

/** Whether the workspace may become `next`: it must open again once it is saved. If not, the user is told why. */
export function allows(next: Workspace): boolean {
  try {
    checkChange(JSON.stringify(workspace.peek()), JSON.stringify(next));
    return true;
  } catch (thrown) {
    notify(`That change was not made. ${messageOf(thrown)}`, "error");
    return false;
  }
}

/** Half of an emoji, as is left where a text is cut, cannot be written as UTF-8. */
const wellFormed = (_: string, value: unknown): unknown => (typeof value === "string" ? value.toWellFormed() : value);

const scriptsAndStudies = ({ scripts, studies }: Workspace): string =>
  JSON.stringify([scripts, studies.map(({ id }) => id)]);

/**
 * A script goes with the last study that runs it, and a library with the last script that imports it. The engine sets
 * the format's version whenever it writes one.
 */
function dropIdleScripts(draft: Workspace): void {
  const all = draft.scripts ?? [];
  const run = all.filter((script) => draft.studies.some(({ id }) => id === studyIdOf(script)));
  const used = new Set(run.flatMap((script) => [script, ...importedBy(script, all)]));
  draft.scripts = all.filter((script) => used.has(script));
  if (!draft.scripts?.length) delete draft.scripts;
}

/** A drawing goes with its file, and with the study in whose pane it is. */
function dropStrayDrawings(draft: Workspace): void {
  draft.drawings = draft.drawings?.filter(
    ({ data, pane }) =>
      draft.data.some(({ id }) => id === data) &&
      (!pane.includes("/") || draft.studies.some(({ key }) => pane.startsWith(`${key}/`))),
  );
  if (!draft.drawings?.length) delete draft.drawings;
}

/** Changes a copy of the workspace, as one step that can be undone. A change that breaks a limit is refused. */
export function edit(change: (draft: Workspace) => void, subject = ""): void {
  const before = workspace.value;
  const changed = structuredClone(before);
  change(changed);
  if (scriptsAndStudies(changed) !== scriptsAndStudies(before)) dropIdleScripts(changed);
  dropStrayDrawings(changed);
  const draft: Workspace = JSON.parse(JSON.stringify(changed, wellFormed));
  if (JSON.stringify(draft) === JSON.stringify(before) || !allows(draft)) return;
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
  const next = { ...workspace.value, view: { ...workspace.value.view, ...change } };
  if (allows(next)) workspace.value = next;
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
