import type { VNode } from "preact";
import { messageOf } from "../engine/client.ts";
import { copyOf, forget, keep, library } from "../state/library.ts";
import { notify } from "../state/notices.ts";
import { asTyped, EXAMPLE_SCRIPTS, nameOf } from "../state/pine.ts";
import { chartedVersion, editScript, isListed, newScript, openScript, setSource } from "../state/scripts.ts";
import type { Kept } from "../state/storage.ts";
import { workspace } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { download } from "../ui/download.ts";
import { Icon } from "../ui/Icon.tsx";

type Props = { script: Kept };

function Group({ title, children }: { title: string; children: VNode[] }): VNode | null {
  if (children.length === 0) return null;
  return (
    <>
      <hr />
      <p class="muted">{title}</p>
      {children}
    </>
  );
}

/** All that the editor can open. */
export function ScriptList({ script }: Props): VNode {
  const owned = library.value.map((kept) => chartedVersion(kept)?.id);
  const others = workspace.value.scripts?.filter(({ id, rule }) => !rule && !owned.includes(id)) ?? [];
  const item = (key: string, name: string, open: () => unknown, isOpen = false): VNode => (
    <button key={key} type="button" aria-current={isOpen || undefined} onClick={open}>
      <span>{name}</span>
    </button>
  );
  return (
    <>
      <button type="button" onClick={() => newScript()}>
        <Icon name="plus" />
        New script
      </button>
      <Group title="Your scripts">
        {library.value.map((kept) => item(kept.id, nameOf(kept), () => openScript(kept), kept.id === script.id))}
      </Group>
      <Group title="Only in this workspace">
        {others.map((other) =>
          item(other.id, other.name || other.id, () => editScript(other), other === chartedVersion(script)),
        )}
      </Group>
      <Group title="Examples">
        {EXAMPLE_SCRIPTS.map((example) => item(example.id, nameOf(example), () => newScript(example.source)))}
      </Group>
    </>
  );
}

function Deleting({ script }: Props): VNode {
  const confirm = async (): Promise<void> => {
    closeDialog();
    try {
      await forget(script.id);
    } catch (thrown) {
      return notify(`That could not be deleted: ${messageOf(thrown)}`, "error");
    }
    if (library.value[0]) openScript(library.value[0]);
    else newScript();
  };
  return (
    <Dialog title="Delete this script?">
      <p class="way">
        “{nameOf(script)}” goes from your scripts for good. A workspace that runs it keeps its own copy.
      </p>
      <div class="link answers">
        <button type="button" class="outlined" data-first onClick={closeDialog}>
          Keep
        </button>
        <button type="button" class="primary" onClick={confirm}>
          Delete
        </button>
      </div>
    </Dialog>
  );
}

export function ScriptActions({ script }: Props): VNode {
  const charted = asTyped(chartedVersion(script)?.source ?? script.source);
  return (
    <>
      <button
        type="button"
        onClick={() => download(".pine", "application/octet-stream", script.source, nameOf(script))}
      >
        Download
      </button>
      {isListed(script) ? (
        <button type="button" onClick={() => openScript(keep(copyOf(script, "copy")))}>
          Duplicate
        </button>
      ) : (
        <button type="button" onClick={() => keep(script)}>
          Add to your scripts
        </button>
      )}
      <button type="button" disabled={charted === script.source} onClick={() => setSource(script, charted)}>
        Go back to the version on the chart
      </button>
      <button type="button" disabled={!isListed(script)} onClick={() => openDialog(<Deleting script={script} />)}>
        Delete…
      </button>
    </>
  );
}
