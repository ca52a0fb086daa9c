// The keys that work anywhere in the page. Help lists them.
import { openHelp } from "./Help.tsx";
import { isTyping } from "./intake.ts";
import { openPicker } from "./side/Picker.tsx";
import { redo, setView, undo, view } from "./state/workspace.ts";
import { dialog } from "./ui/Dialog.tsx";

export function listenForShortcuts(): void {
  const plain: Record<string, () => void> = {
    "/": openPicker,
    "?": openHelp,
    o: () => document.getElementById("files")?.click(),
    l: () => setView({ log: !view.value.log }),
  };
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    const withControl: Record<string, () => void> = { z: event.shiftKey ? redo : undo, y: redo };
    const action = (event.ctrlKey || event.metaKey ? withControl : plain)[key];
    if (!action || event.altKey || isTyping(event) || dialog.value) return;
    event.preventDefault();
    action();
  });
}
