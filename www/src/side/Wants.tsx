// What a script waits for. Nothing is wrong with it, so these are things to do and not errors.

import type { VNode } from "preact";
import type { Problem, StudyUse } from "../engine/types.ts";
import { openFor } from "../forms/SymbolField.tsx";
import { wantOf } from "../forms/wording.ts";
import { whileBusy } from "../state/compute.ts";
import { librariesCalled } from "../state/imports.ts";
import { nameOf } from "../state/pine.ts";
import { runScript, takeScriptFile } from "../state/scripts.ts";
import { workspace } from "../state/workspace.ts";
import { FileButton } from "../ui/FileButton.tsx";

export function WantedFiles({ study, problem }: { study: StudyUse; problem: Problem }): VNode {
  const [first = "", ...others] = problem.needs ?? [];
  const isOne = others.length === 0;
  const label = isOne ? "Open its file" : "Open their files";
  return (
    <div class="wanted" role="status">
      <b>{wantOf(problem)}</b>
      <p>
        {isOne
          ? "Open one, or choose a series below."
          : `Name them like ${first.replace(/.*:/, "")}.csv, or choose a series for each below.`}
      </p>
      <FileButton
        label={label}
        multiple={!isOne}
        onFiles={(files) => openFor({ study: study.key, symbol: isOne ? first : undefined }, files)}
      >
        {label}
      </FileButton>
    </div>
  );
}

async function takeAll(files: File[]): Promise<void> {
  for (const file of files) await takeScriptFile(file);
}

/** With its author, as it is imported, since many libraries share a title. */
function pathOf(name: string): string {
  const imports = (workspace.value.scripts ?? []).flatMap(({ source }) => [
    ...source.matchAll(/^import +(\w+\/(\w+))/gm),
  ]);
  return imports.find((found) => found[2] === name)?.[1] ?? name;
}

export function WantedLibraries({ problem }: { problem: Problem }): VNode {
  const names = [...new Set(problem.libraries)];
  const label = names.length > 1 ? "Open their .pine files" : "Open its .pine file";
  return (
    <div class="wanted" role="status">
      <b>{wantOf(problem)}</b>
      <p>Copy the source of {names.map(pathOf).join(", ")} from TradingView, and paste it into this page.</p>
      {names.flatMap(librariesCalled).map((kept) => (
        <button key={kept.id} type="button" class="outlined" onClick={() => runScript(kept)}>
          Use your “{nameOf(kept)}”
        </button>
      ))}
      <FileButton label={label} multiple onFiles={(files) => whileBusy(() => takeAll(files))}>
        {label}
      </FileButton>
    </div>
  );
}
