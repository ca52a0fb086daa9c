import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/client.ts";
import { allWritten, saving, storedId, track } from "../state/autosave.ts";
import { notify } from "../state/notices.ts";
import { openAsNew, openStored } from "../state/opening.ts";
import { deleteStored, listStored, type Stored } from "../state/storage.ts";
import { titleOf } from "../state/title.ts";
import { blankWorkspace, edit, workspace } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";

const STATES = { untouched: "", saving: "Saved", saved: "Saved", failed: "Not saved" };

const rename = (name: string): void => edit((draft) => Object.assign(draft, { name }), "name");

function duplicate(): void {
  track();
  rename(`${titleOf(workspace.value)} (copy)`);
}

async function remove(doomed: Stored[]): Promise<void> {
  if (doomed.some(({ id }) => id === storedId())) openAsNew(blankWorkspace());
  await allWritten();
  for (const { id } of doomed) await deleteStored(id);
}

function Workspaces(): VNode {
  const [all, setAll] = useState<Stored[]>([]);
  const [doomed, setDoomed] = useState<Stored[]>([]);
  const refresh = (): Promise<void> => listStored().then(setAll, () => {});
  useEffect(() => void refresh(), [saving.value]);
  const leaveFor = (open: () => unknown) => (): void => {
    closeDialog();
    open();
  };
  const confirm = async (): Promise<void> => {
    await remove(doomed).catch((thrown: unknown) => notify(`That could not be deleted: ${messageOf(thrown)}`, "error"));
    setDoomed([]);
    await refresh();
  };
  return (
    <Dialog title="Workspaces">
      <div class="link">
        <input
          type="text"
          aria-label="Name of this workspace"
          maxLength={120}
          placeholder={titleOf(workspace.value)}
          value={workspace.value.name}
          onInput={({ currentTarget }) => rename(currentTarget.value)}
        />
        <button type="button" class="outlined" onClick={duplicate}>
          Duplicate
        </button>
        <button type="button" class="outlined" onClick={leaveFor(() => openAsNew(blankWorkspace()))}>
          New
        </button>
      </div>
      <h3>Saved in this browser</h3>
      <ul class="stored">
        {all.map((stored) => (
          <li key={stored.id} class={stored.id === storedId() ? "file charted" : "file"}>
            <button
              type="button"
              class="file-name"
              onClick={leaveFor(() => stored.id === storedId() || openStored(stored))}
            >
              <strong>{stored.title}</strong>
              <span class="muted">
                {new Date(stored.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
              </span>
            </button>
            <IconButton icon="close" label={`Delete ${stored.title}`} onClick={() => setDoomed([stored])} />
          </li>
        ))}
      </ul>
      {doomed.length > 0 ? (
        <div class="link" role="alert">
          <span class="grow">
            Delete {doomed.length > 1 ? `all ${doomed.length} workspaces` : `“${doomed[0]?.title}”`} for good, with the
            stored copies of the data?
          </span>
          <button type="button" class="primary" onClick={confirm}>
            Delete
          </button>
          <button type="button" class="outlined" onClick={() => setDoomed([])}>
            Keep
          </button>
        </div>
      ) : (
        <div class="link">
          <span class="grow muted">Every change is saved here, with your files. Nothing leaves this machine.</span>
          {all.length > 0 && (
            <button type="button" class="outlined" onClick={() => setDoomed(all)}>
              Delete all
            </button>
          )}
        </div>
      )}
    </Dialog>
  );
}

export function WorkspaceButton(): VNode {
  return (
    <button
      type="button"
      class="workspace"
      title="Workspaces"
      data-saving={saving.value}
      onClick={() => openDialog(<Workspaces />)}
    >
      <Icon name="stack" />
      <span class="unseen">Workspaces</span>
      <span class="title wide-only">{titleOf(workspace.value)}</span>
      <span class={saving.value === "failed" ? "caution" : "muted roomy-only"}>{STATES[saving.value]}</span>
    </button>
  );
}
