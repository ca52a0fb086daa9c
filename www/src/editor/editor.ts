// The editor's entry. This folder and CodeMirror are bundled apart from the page, and take only types from it.

import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Transaction } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic, Entry } from "../engine/types.ts";
import { completions, enterAfterWholeName } from "./completion.ts";
import { help } from "./help.ts";
import { pine } from "./language.ts";
import { faultyLines, look } from "./look.ts";
import { Names } from "./names.ts";

type Options = {
  source: string;
  builtIns: Entry[];
  onChange: (source: string) => void;
  onRun: () => void;
  /** Is given what is pasted and the text that it would join, and says whether it has dealt with that. */
  onPaste: (pasted: string, around: string) => boolean;
};

export type Editor = {
  /** As a step that can be undone. */
  setText(source: string): void;
  underline(faults: Diagnostic[]): void;
  goTo(offset: number): void;
  destroy(): void;
};

/** Left to itself, Chrome gives what is typed over a selection an inline style, which the page's policy forbids. */
function typeOverSelection({ inputType, data, isComposing }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  const { from, to, empty } = state.selection.main;
  if (empty || inputType !== "insertText" || !data || isComposing) return false;
  const typed = (): Transaction =>
    state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
  if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, typed)))
    view.dispatch(typed());
  return true;
}

export function createEditor(host: HTMLElement, { source, builtIns, onChange, onRun, onPaste }: Options): Editor {
  const names = new Names(builtIns);
  const run = (): boolean => {
    onRun();
    return true;
  };
  // In a shadow root CodeMirror's styles need no <style>, which the page's policy forbids.
  const root = host.attachShadow({ mode: "open" });
  const view = new EditorView({
    parent: root,
    root,
    doc: source,
    extensions: [
      pine(names),
      EditorView.lineWrapping,
      look,
      faultyLines,
      help(names),
      enterAfterWholeName,
      autocompletion({ override: [completions(names)], icons: false }),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSelectionMatches({ minSelectionLength: 2 }),
      history(),
      bracketMatching(),
      closeBrackets(),
      keymap.of([
        ...["Mod-Enter", "Ctrl-Enter", "Mod-s"].map((key) => ({ key, run })),
        { key: "Tab", run: acceptCompletion },
        indentWithTab,
        ...closeBracketsKeymap,
        ...searchKeymap,
        ...historyKeymap,
        ...defaultKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
      EditorView.domEventHandlers({
        beforeinput: typeOverSelection,
        // A file is the page's to open.
        drop: (event) => !!event.dataTransfer?.files.length,
        paste: (event, { state }) =>
          onPaste(
            event.clipboardData?.getData("text/plain") ?? "",
            state.update(state.replaceSelection("")).newDoc.toString(),
          ),
      }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  });
  const inside = (offset: number): number => Math.min(offset, view.state.doc.length);
  // On a touch screen the keyboard would cover the chart.
  if (matchMedia("(pointer: fine)").matches) view.focus();
  return {
    setText(text): void {
      if (text === view.state.doc.toString()) return;
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: isolateHistory.of("full") });
    },
    underline(faults): void {
      const marks = faults.map(({ from, to, message, help }) => ({
        from: inside(from),
        to: inside(Math.max(from, to)),
        severity: "error" as const,
        message: help ? `${message}\n${help}` : message,
      }));
      view.dispatch(setDiagnostics(view.state, marks));
    },
    goTo(offset): void {
      const anchor = inside(offset);
      view.dispatch({
        selection: { anchor },
        effects: EditorView.scrollIntoView(anchor, { yMargin: 60, xMargin: 60 }),
      });
      view.focus();
    },
    destroy: () => view.destroy(),
  };
}
