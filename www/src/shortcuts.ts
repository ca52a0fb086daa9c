// The keys that work anywhere in the page. Help lists them.
import { openHelp } from "./Help.tsx";
import { toggleBuilder } from "./rules/state.ts";
import { openPicker } from "./side/Picker.tsx";
import { toggleEditor } from "./state/scripts.ts";
import { redo, setView, undo, view } from "./state/workspace.ts";
import { dialog } from "./ui/Dialog.tsx";
import { isTyping } from "./ui/typing.ts";

export function listenForShortcuts(): void {
  const plain: Record<string, () => void> = {
    "/": openPicker,
    "?": openHelp,
    e: toggleEditor,
    b: toggleBuilder,
    o: () => document.getElementById("files")?.click(),
    l: () => setView({ log: !view.value.log }),
  };
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const withControl: Record<string, () => void> = { z: event.shiftKey ? redo : undo, y: redo };
    const action = (event.ctrlKey || event.metaKey ? withControl : plain)[key];
    // In a list, a letter picks the choice that starts with it.
    const picks = event.target instanceof HTMLSelectElement && /\w/.test(key) && action === plain[key];
    if (!action || picks || event.altKey || isTyping(event) || dialog.value) return;
    event.preventDefault();
    action();
  });
}
