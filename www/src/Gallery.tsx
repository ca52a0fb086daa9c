import type { VNode } from "preact";
import { EXAMPLES, type Example, workspaceOf } from "./examples.ts";
import { building, openBuilder } from "./rules/state.ts";
import { notify } from "./state/notices.ts";
import { openAsNew } from "./state/opening.ts";
import { closeEditor, editScript } from "./state/scripts.ts";
import { closeDialog, Dialog, openDialog } from "./ui/Dialog.tsx";

async function openExample(example: Example): Promise<void> {
  const made = workspaceOf(example);
  closeDialog();
  if (!(await openAsNew(made))) return;
  notify(example.notice);
  const script = made.scripts?.[0];
  building.value = null;
  closeEditor();
  if (script?.rule) openBuilder(made.studies.at(-1)?.key);
  else if (script) editScript(script);
}

function Gallery(): VNode {
  return (
    <Dialog title="Examples" wide>
      <p class="muted">Each opens on real data, as a new workspace. What you were working on stays in your list.</p>
      <div class="gallery">
        {EXAMPLES.map((example) => (
          <button key={example.name} type="button" class="outlined" onClick={() => openExample(example)}>
            <strong>{example.name}</strong>
            <span class="muted">{example.notice}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}

export const openGallery = (): void => openDialog(<Gallery />);
