import { effect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { saving } from "../state/autosave.ts";
import { answerLeaving } from "../state/opening.ts";
import { titleOf } from "../state/title.ts";
import { workspace } from "../state/workspace.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { openShare } from "./Share.tsx";

function Unsaved({ answer }: { answer: (leaves: boolean) => void }): VNode {
  // However else the dialog goes, the work stays.
  useLayoutEffect(() => () => answer(false), [answer]);
  const discard = (): void => {
    answer(true);
    closeDialog();
  };
  return (
    <Dialog title="Your work is not saved">
      <p class="way">
        This browser has not stored your changes to “{titleOf(workspace.value)}”{saving.value === "saving" && " yet"}.
        They will be lost if you open another workspace.
      </p>
      <div class="link answers">
        <button type="button" class="outlined" onClick={discard}>
          Discard them
        </button>
        <button type="button" class="outlined" onClick={openShare}>
          Save as a file…
        </button>
        <button type="button" class="primary" data-first onClick={closeDialog}>
          Stay here
        </button>
      </div>
    </Dialog>
  );
}

/** Puts the question whenever another workspace is about to replace work that is not saved. */
export function askBeforeLeaving(): void {
  effect(() => {
    const answer = answerLeaving.value;
    if (answer) openDialog(<Unsaved answer={answer} />);
  });
}
