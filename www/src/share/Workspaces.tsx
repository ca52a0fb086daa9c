import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/client.ts";
import { allWritten, finishSaving, saving, storedId, trackCopy } from "../state/autosave.ts";
import { notify } from "../state/notices.ts";
import { discardFor, openAsNew, openStored } from "../state/opening.ts";
import { deleteStored, isKept, listStored, type Stored, storageFault } from "../state/storage.ts";
import { titleOf } from "../state/title.ts";
import { blankWorkspace, edit, workspace } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { isHosted } from "./offline.ts";

const STATES = { untouched: "", saving: "Saving…", saved: "Saved", failed: "Not saved" };

const rename = (name: string): void => edit((draft) => Object.assign(draft, { name }), "name");

function duplicate(): void {
  trackCopy();
  rename(`${titleOf(workspace.value)} (copy)`);
}

async function remove(doomed: Stored[]): Promise<void> {
  if (doomed.some(({ id }) => id === storedId())) discardFor(blankWorkspace());
  await allWritten();
  for (const { id } of doomed) await deleteStored(id);
  // There may be room now for what did not fit.
  await finishSaving();
}

/** How far the list can be relied on. */
function Keeping(): VNode {
  const [kept, setKept] = useState(true);
  useEffect(() => void isKept().then(setKept), [saving.value]);
  return (
    <>
      {!kept && (
        <p class="muted">
          The browser may delete these: when the disk is nearly full, when a private window closes, or in Safari after a
          week without a visit. To keep one for good, save it as a file with Share.
        </p>
      )}
      {!isHosted() && (
        <p class="muted">
          This copy of Evenkeel is a file. Chrome and Edge show this list to every page that is opened from a file;
          Firefox starts a new one if the file is moved or renamed.
        </p>
      )}
    </>
  );
}

function Workspaces(): VNode {
  const [all, setAll] = useState<Stored[]>([]);
  const [doomed, setDoomed] = useState<Stored[]>([]);
  const [problem, setProblem] = useState("");
  const refresh = async (): Promise<void> => {
    try {
      setAll(await listStored());
      setProblem("");
    } catch (thrown) {
      setProblem(`The list cannot be read: ${storageFault(thrown)}`);
    }
  };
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
      <Alert text={problem} />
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
      <Keeping />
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
      <Icon name={saving.value === "failed" ? "warning" : "stack"} />
      <span class="unseen">Workspaces</span>
      <span class="title wide-only">{titleOf(workspace.value)}</span>
      <span class={saving.value === "failed" ? "wide-only" : "state muted roomy-only"}>{STATES[saving.value]}</span>
    </button>
  );
}
