// A workspace's scripts as studies. Each is compiled on this thread too, for its form.

import { describeScript, importedScripts, libraryTitle } from "../../generated/evenkeel.js";
import type { Problem, Script, SettingInfo, StudyInfo, StudyUse, Workspace } from "./types.ts";

/** By study id, the last version that was seen. What is being saved may be of a workspace that is no longer open. */
const declared = new Map<string, { script: Script; libraries: Script[]; info?: StudyInfo }>();

export const studyIdOf = ({ id }: Script): string => `script:${id}`;

export const scriptOf = ({ scripts }: Workspace, study: StudyUse): Script | undefined =>
  scripts?.find((script) => studyIdOf(script) === study.id);

/** It comes from one of a script's `input` calls. */
export const isScriptInput = ({ key }: SettingInfo): boolean => key.startsWith("input.");

type Text = { source: string };

/** What an `import` finds a library by, in small letters. Other scripts have none. */
export const importName = ({ source }: Text): string | undefined =>
  /\blibrary\s*\(/.test(source) ? libraryTitle(source)?.toLowerCase() : undefined;

export const isLibrary = (script: Text): boolean => importName(script) !== undefined;

export const mayImport = ({ source }: Text): boolean => /^\s*import\s/m.test(source);

/** Those that a script imports, itself or through another. */
export function importedBy(script: Text, among: Script[]): Script[] {
  const places = mayImport(script) ? [...importedScripts(script.source, JSON.stringify(among))] : [];
  return among.filter((_, place) => places.includes(place));
}

/** It has no `info` if it does not compile, which may be for the libraries that it `lacks`. */
export function describe(script: Script, among: Script[]): { info?: StudyInfo; lacks?: string[] } {
  try {
    return { info: describeScript(JSON.stringify(script), JSON.stringify(among)) };
  } catch (thrown) {
    return { lacks: (thrown as Problem).libraries };
  }
}

export function declareScripts(scripts: Script[], among = scripts): void {
  const isSame = (one: Script, other?: Script): boolean =>
    one.source === other?.source && one.name === other.name && JSON.stringify(one.rule) === JSON.stringify(other.rule);
  for (const script of scripts) {
    const known = declared.get(studyIdOf(script));
    const libraries = mayImport(script) ? among.filter(({ source }) => source.includes("library")) : [];
    const hasSameLibraries =
      known?.libraries.length === libraries.length && libraries.every((each, at) => isSame(each, known.libraries[at]));
    if (!isSame(script, known?.script) || !hasSameLibraries) declared.set(studyIdOf(script), { script, libraries });
  }
}

/** One that does not compile has no form, and its result says why. */
export function scriptInfo(id: string): StudyInfo | undefined {
  const known = declared.get(id);
  if (!known) return undefined;
  known.info ??= describe(known.script, known.libraries).info ?? {
    id,
    title: known.script.name || known.script.id,
    family: "Scripts",
    summary: "",
    help: "A script that does not compile.",
    settings: [],
    inputs: [],
    trades: false,
    needs_file: true,
    assets_sample: null,
    takes_symbols: false,
  };
  return known.info;
}
