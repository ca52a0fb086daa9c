import type { VNode } from "preact";
import { isLibrary } from "../engine/scripts.ts";
import { Builder } from "../rules/Builder.tsx";
import { resultOf } from "../state/compute.ts";
import { keeping } from "../state/library.ts";
import { asTyped, LONGEST_NAME, nameOf } from "../state/pine.ts";
import { pausedKeys } from "../state/running.ts";
import { chartedVersion, closeEditor, isListed, opened, rename, runScript, studiesOf } from "../state/scripts.ts";
import type { Kept } from "../state/storage.ts";
import { workspace } from "../state/workspace.ts";
import { Dock } from "../ui/Dock.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Code } from "./Code.tsx";
import { ScriptActions, ScriptList } from "./Menus.tsx";

const KEEPING = { saving: "Saving…", saved: "Saved in this browser", failed: "Not saved" };
const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ Enter" : "Ctrl Enter";

function standing(script: Kept): string {
  const charted = chartedVersion(script);
  if (!charted) return isLibrary(script) ? "A library, not imported here" : "Not on the chart";
  if (asTyped(charted.source) !== script.source) return "Changed since it was run";
  if (studiesOf(charted).some(({ key }) => resultOf(key)?.problem?.libraries)) return "Waiting for a library";
  if (studiesOf(charted).some(({ key }) => resultOf(key)?.problem?.needs)) return "Waiting for a symbol's file";
  if (studiesOf(charted).length === 0) return "A library, imported here";
  return studiesOf(charted).some(({ key }) => pausedKeys(workspace.value).includes(key)) ? "Paused" : "On the chart";
}

function OpenPanel({ script }: { script: Kept }): VNode {
  return (
    <Dock label="Script editor" noun="editor" subject={script.id}>
      <div class="script-head">
        <Popover label="Open a script" button={<Icon name="list" />} menu>
          <ScriptList script={script} />
        </Popover>
        <input
          type="text"
          aria-label="Name of this script"
          title="Rename"
          maxLength={LONGEST_NAME}
          placeholder={nameOf({ ...script, name: "" })}
          value={script.name}
          onInput={({ currentTarget }) => rename(script, currentTarget.value)}
        />
        <button type="button" class="primary" aria-keyshortcuts="Control+Enter" onClick={() => runScript(script)}>
          <Icon name="play" />
          Run
        </button>
        <Popover label="More for this script" button={<Icon name="more" />} menu>
          <ScriptActions script={script} />
        </Popover>
        <IconButton icon="close" label="Close the editor" onClick={closeEditor} />
      </div>
      <Code key={script.id} script={script} />
      <p class="script-foot">
        <span>{standing(script)}</span>
        <span class="grow wide-only">
          <kbd>{RUN_KEYS}</kbd> runs it
        </span>
        {isListed(script) && <span class={keeping.value === "failed" ? "caution" : ""}>{KEEPING[keeping.value]}</span>}
      </p>
    </Dock>
  );
}

export function Panel(): VNode | null {
  return opened.value ? <OpenPanel script={opened.value} /> : <Builder />;
}
