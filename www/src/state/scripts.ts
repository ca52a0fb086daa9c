// The script in the editor, and how the user's scripts get onto the chart.
// A workspace has its own copy of each script, as it was last run. So a broken edit changes neither it nor the chart.

import { batch, computed, effect, signal } from "@preact/signals";
import { mostScriptBytes } from "../../generated/evenkeel.js";
import { studyInfo } from "../engine/catalogue.ts";
import { declareScripts, describe, importedBy, importName, isLibrary, scriptOf, studyIdOf } from "../engine/scripts.ts";
import type { Script, StudyUse } from "../engine/types.ts";
import { copyFor, joinedBy, librariesCalled } from "./imports.ts";
import { keep, library, refreshLibrary } from "./library.ts";
import { Memory } from "./memory.ts";
import { notify } from "./notices.ts";
import { dropStaleSettings } from "./outlasting.ts";
import { bringIntoView } from "./picture.ts";
import { asTyped, LONGEST_NAME, markOfScript, nameOf, TEMPLATE } from "./pine.ts";
import { resume } from "./running.ts";
import type { Kept } from "./storage.ts";
import { addStudyTo } from "./studies.ts";
import { edit, freshId, setView, workspace } from "./workspace.ts";

const MOST_RUNS = 200;

const tabMemory = new Memory("sessionStorage", `evenkeel.script:${location.pathname}`);
const chosen = signal<Kept | null>(null);
let lastClosed: Kept | undefined;
/** By id, the texts that could not be run for want of a library. */
const waiting = new Map<string, string>();

const latest = (script: Kept): Kept => library.value.find(({ id }) => id === script.id) ?? script;
export const isListed = (script: Kept): boolean => library.value.some(({ id }) => id === script.id);

/** What the editor shows; null while it is closed. A new script, or a workspace's, is listed once it is changed. */
export const opened = computed(() => chosen.value && latest(chosen.value));
/** Is set to have the editor go to the open script's first error. */
export const seeksError = signal(false);

const unlisted = (source: string, name = ""): Kept => ({ id: freshId(), name, source, runs: [], stamp: "" });

/** The version of one of the user's scripts that the open workspace has. Someone else's change to it is no version. */
export const chartedVersion = ({ runs }: Kept): Script | undefined =>
  workspace.value.scripts?.find((script) => runs.includes(markOfScript(script)));

function ownerOf(script: Script): Kept | undefined {
  const mark = markOfScript(script);
  return [opened.value, ...library.value].find((kept): kept is Kept => !!kept?.runs.includes(mark));
}

export const hasUnrunChanges = (script: Script): boolean =>
  asTyped(ownerOf(script)?.source ?? script.source) !== asTyped(script.source);

export const studiesOf = (script: Script | undefined): StudyUse[] =>
  workspace.value.studies.filter(({ id }) => script && id === studyIdOf(script));

export function openScript(script: Kept, atError = false): void {
  batch(() => {
    chosen.value = script;
    seeksError.value = atError;
  });
}

export function closeEditor(): void {
  lastClosed = opened.value && isListed(opened.value) ? opened.value : undefined;
  chosen.value = null;
}

export function newScript(source = TEMPLATE): void {
  void refreshLibrary();
  const same = workspace.value.scripts?.find((script) => script.source === source && !ownerOf(script));
  openScript({ ...unlisted(source), runs: same ? [markOfScript(same)] : [] });
}

/** Opens the user's script that a workspace's is a version of, or else the workspace's own. */
export async function editScript(script: Script, atError = false): Promise<void> {
  await refreshLibrary();
  const own = unlisted(asTyped(script.source));
  const name = script.name === nameOf(own) ? "" : script.name;
  openScript(ownerOf(script) ?? { ...own, name, runs: [markOfScript(script)] }, atError);
}

export async function toggleEditor(): Promise<void> {
  if (opened.value) return closeEditor();
  await refreshLibrary();
  const charted = workspace.value.scripts?.find((script) => !script.rule && studiesOf(script).length > 0);
  const own = lastClosed && isListed(lastClosed) ? lastClosed : undefined;
  if (charted && !(own && chartedVersion(latest(own)))) return editScript(charted);
  openScript(own ?? library.value[0] ?? unlisted(TEMPLATE));
}

/** After a reload, the editor is open on the same script as before. */
export async function reopenEditor(): Promise<void> {
  const id = tabMemory.get();
  if (id || workspace.value.scripts) await refreshLibrary();
  chosen.value ??= library.value.find((script) => script.id === id) ?? null;
  effect(() => tabMemory.set(opened.value?.id ?? null));
}

function change(script: Kept, changes: Partial<Kept>): Kept {
  return batch(() => {
    const changed = keep({ ...latest(script), ...changes });
    if (chosen.value?.id === script.id) chosen.value = changed;
    return changed;
  });
}

export function setSource(script: Kept, source: string): void {
  if (source !== latest(script).source) change(script, { source });
}

export function rename(script: Kept, name: string): void {
  const [renamed, charted] = [change(script, { name }), chartedVersion(script)];
  edit((draft) => {
    for (const each of draft.scripts ?? []) if (each.id === charted?.id) each.name = nameOf(renamed);
  }, `${script.id}/name`);
}

/** The studies that run one of these, or import it. */
function usersOf(changed: Script[], among: Script[]): { study: StudyUse; script: Script }[] {
  const uses = (script: Script): boolean => [script, ...importedBy(script, among)].some((s) => changed.includes(s));
  return among.filter(uses).flatMap((script) => studiesOf(script).map((study) => ({ study, script })));
}

/** The workspace's script that this one takes the place of. It has one library of a title. */
function earlierVersion(kept: Kept): Script | undefined {
  const [held, source, title] = [workspace.value.scripts ?? [], kept.source.toWellFormed(), importName(kept)];
  const isSame = (other: Script): boolean =>
    title === undefined ? other.source === source && !ownerOf(other) : importName(other) === title;
  return chartedVersion(kept) ?? held.find(isSame);
}

/**
 * Puts a script's text in the workspace, with its libraries. Gives that copy, unless it is refused or nothing uses it.
 * One that does not compile goes in only if it is a library or waits for one, and only if that breaks no study.
 */
function putOnChart(kept: Kept, addsStudy: boolean): Script | undefined {
  const [held, earlier] = [workspace.value.scripts ?? [], earlierVersion(kept)];
  const script = copyFor(kept, earlier?.id);
  const { scripts, takes } = joinedBy(script);
  const { info, lacks } = describe(script, scripts);
  const users = usersOf([script, ...takes.map((taken) => taken.script)], scripts).map((user) => ({
    study: user.study,
    after: user.script === script ? info : describe(user.script, scripts).info,
  }));
  const works = (study: StudyUse): boolean => held.some((s) => studyIdOf(s) === study.id && describe(s, held).info);
  const adds = addsStudy || (!earlier && !isLibrary(script));
  const mayBeOfUse = adds ? !!lacks : users.length > 0 && (!!lacks || isLibrary(script));
  waiting.delete(kept.id);
  if (!info && (!mayBeOfUse || users.some(({ study, after }) => !after && works(study)))) {
    if (lacks) waiting.set(kept.id, kept.source);
    return void openScript(kept, true);
  }
  edit((draft) => {
    draft.scripts = scripts;
    if (!earlier) declareScripts([script], scripts);
    for (const study of draft.studies) {
      const after = users.find((user) => user.study.key === study.key)?.after;
      if (after) dropStaleSettings(study, studyInfo(study.id), after);
    }
    if (adds) addStudyTo(draft, studyIdOf(script));
  });
  const placed = (copy: Script): Script | undefined =>
    workspace.value.scripts?.find(({ id, source }) => id === copy.id && source === copy.source);
  for (const taken of takes) if (placed(taken.script)) noteRun(taken.owner, taken.script);
  return placed(script);
}

function noteRun(kept: Kept, script: Script): void {
  const mark = markOfScript(script);
  change(kept, { runs: [...kept.runs.filter((other) => other !== mark), mark].slice(-MOST_RUNS) });
}

/** Gives the studies that now run or import it. */
function bringUpToDate(kept: Kept): StudyUse[] {
  const script = putOnChart(kept, false);
  if (!script) return [];
  if (!kept.runs.includes(markOfScript(script))) noteRun(kept, script);
  const studies = usersOf([script], workspace.value.scripts ?? []).map(({ study }) => study);
  studies.forEach(resume);
  if (!studies.some(({ key }) => key === workspace.value.view.focus)) setView({ focus: studies[0]?.key ?? null });
  if (studies.length > 0) bringIntoView(workspace.value.view.focus ?? undefined);
  return studies;
}

/** A library's own demonstration is charted only from Add study. */
function runLibrary(kept: Kept): void {
  bringUpToDate(kept);
  for (const other of library.value.filter(({ id, source }) => id !== kept.id && waiting.get(id) === source)) {
    const imported = importedBy(other, joinedBy(copyFor(other)).scripts);
    if (imported.some((each) => importName(each) === importName(kept))) bringUpToDate(other);
  }
  if (seeksError.value) return;
  const charted = chartedVersion(latest(kept));
  const users = usersOf(charted ? [charted] : [], workspace.value.scripts ?? []);
  const names = [...new Set(users.map(({ script }) => `“${script.name}”`))].join(", ");
  const use = names ? `It is used by ${names}.` : "Nothing on the chart imports it yet.";
  const twins =
    librariesCalled(importName(kept)).length > 1 ? " You have another of that title: delete the older." : "";
  notify(`The library “${nameOf(kept)}” is ${isListed(kept) ? "among your scripts" : "unchanged"}. ${use}${twins}`);
}

/** Puts a script on the chart, or brings it up to date there. If it does not compile, the editor shows why. */
export function runScript(given: Kept): void {
  const kept = latest(given);
  batch(() => (isLibrary(kept) ? runLibrary(kept) : bringUpToDate(kept)));
}

/** Adds one more study of one of the user's scripts, or of an example. */
export function addScript(kept: Kept): void {
  batch(() => {
    const script = putOnChart(kept, true);
    if (script && isListed(kept)) noteRun(kept, script);
  });
}

function refuseAsLong(what: string): void {
  notify(`${what} was not added: a script may have ${mostScriptBytes() >> 20} MB at most.`, "error");
}

/** Lists a script that was pasted or dropped, unless the list has that very text, and runs it. */
export async function takeScript(text: string, name = ""): Promise<void> {
  if (new Blob([text]).size > mostScriptBytes()) return refuseAsLong("The script");
  await refreshLibrary();
  const source = asTyped(text);
  const kept = library.value.find((script) => script.source === source) ?? keep(unlisted(source, name));
  const wasCharted = workspace.value.studies.some((study) => scriptOf(workspace.value, study)?.source === source);
  // The editor stays on the script that the library is for.
  if (opened.value && !isLibrary(kept)) openScript(kept);
  runScript(kept);
  if (wasCharted) notify(`“${nameOf(kept)}” is on the chart already.`);
}

export async function takeScriptFile(file: File): Promise<void> {
  if (file.size > mostScriptBytes()) return refuseAsLong(file.name);
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return notify(`${file.name} could not be read. Open it again.`, "error");
  // Notepad's “Unicode” starts with these two bytes.
  const encoding = new Uint8Array(bytes.slice(0, 2)).join() === "255,254" ? "utf-16le" : "utf-8";
  await takeScript(new TextDecoder(encoding).decode(bytes), file.name.replace(/\.\w+$/, "").slice(0, LONGEST_NAME));
}
