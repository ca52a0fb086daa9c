// What is wrong with the script in the editor: as it is typed, and as it ran.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { EngineClient } from "../engine/client.ts";
import { mayImport } from "../engine/scripts.ts";
import type { Diagnostic, Problem, Script } from "../engine/types.ts";
import { gistOf, inEditorWords } from "../forms/wording.ts";
import { resultOf } from "../state/compute.ts";
import { offersTo } from "../state/imports.ts";
import { library } from "../state/library.ts";
import { asTyped } from "../state/pine.ts";
import { chartedVersion, studiesOf } from "../state/scripts.ts";
import type { Kept } from "../state/storage.ts";
import { workspace } from "../state/workspace.ts";

/** A worker of its own, which answers while a script runs, and holds up no typing. */
let checker: EngineClient | undefined;
/** One text is checked at a time, and one that is outdated by its turn is not. */
let checked = Promise.resolve();

async function diagnose(source: string, libraries: Script[]): Promise<Diagnostic[]> {
  checker ??= new EngineClient(() => {
    checker = undefined;
  });
  const message = "The engine stopped while it checked this script.";
  const crashed = (): Diagnostic[] => [{ line: 1, column: 1, from: 0, to: 0, message, help: null }];
  const faults = await checker.call("diagnose", source, libraries).catch(crashed);
  return faults.map((fault) => ({ ...fault, help: fault.help && inEditorWords(fault.help) }));
}

/** It covers the name or number at the error's place. */
function placed(problem: Problem, source: string): Diagnostic | undefined {
  if (!problem.place) return undefined;
  const [line, column] = problem.place;
  const lines = source.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  const from = start + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  const to = from + (/^[\w.]+|^./.exec(source.slice(from, from + 200))?.[0].length ?? 0);
  return { line, column, from, to, message: gistOf(problem), help: null };
}

function failureOf(script: Kept): Diagnostic | undefined {
  const charted = chartedVersion(script);
  if (!charted || asTyped(charted.source) !== script.source) return undefined;
  const problem = studiesOf(charted)
    .map(({ key }) => resultOf(key)?.problem)
    .find((each) => each?.place && !each.needs && !each.libraries);
  return problem ? placed(problem, script.source) : undefined;
}

/** While they are not `current`, they are those of the text before the last keys. */
export function useFaults(script: Kept): { faults: Diagnostic[]; current: boolean } {
  const [found, setFound] = useState<{ source: string; texts: string; faults: Diagnostic[] }>();
  const { source } = script;
  // They change with the other scripts, and not at each key.
  const others = library.value.flatMap(({ id, stamp }) => (id === script.id ? [] : [stamp])).join();
  const libraries = useMemo(
    () => offersTo(script).map((offer) => offer.script),
    [mayImport(script), others, workspace.value.scripts],
  );
  const texts = libraries.map((each) => each.source).join();
  const current = found?.source === source && found.texts === texts;
  useLayoutEffect(() => {
    let isWanted = !current;
    checked = checked.then(async () => {
      const faults = isWanted ? await diagnose(source, libraries) : [];
      if (isWanted) setFound({ source, texts, faults });
    });
    return () => {
      isWanted = false;
    };
  }, [source, texts]);
  const failure = failureOf(script);
  return {
    faults: found?.faults.length || !failure ? (found?.faults ?? []) : [failure],
    current,
  };
}
