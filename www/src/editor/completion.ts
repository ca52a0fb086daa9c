// What is offered as a name is typed.

import { type Completion, type CompletionSource, closeCompletion, selectedCompletion } from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { card } from "./help.ts";
import { isInProse, KEYWORDS, TYPES } from "./language.ts";
import { callAt, type Named, type Names, parameterIn } from "./names.ts";

const WORDS: Completion[] = [...KEYWORDS, ...TYPES, "true", "false"].map((label) => ({ label, boost: 1 }));

function offer(named: Named, boost = 0): Completion {
  const label = named.name.replace(/^\./, "");
  const detail = named.kind === "function" ? "()" : undefined;
  return { label, detail, boost, info: named.help ? () => card(named) : undefined };
}

/** Overloads are offered once. */
const distinct = (all: Completion[]): Completion[] => [
  ...new Map(all.toReversed().map((option) => [option.label, option])).values(),
];

export const completions =
  (names: Names): CompletionSource =>
  (context) => {
    const { state, pos, explicit } = context;
    const { from, text } = context.matchBefore(/[\w.#]*/) ?? { from: pos, text: "" };
    if ((!text && !explicit) || /^(\.?\d|#)/.test(text) || isInProse(state, pos)) return null;
    const [own, builtIn] = [names.own(state.doc), names.builtIn(state.doc)];
    const all = [...own.map((named) => [named, 2] as const), ...builtIn.map((named) => [named, 0] as const)];
    const point = text.lastIndexOf(".") + 1;
    if (point > 0) {
      const owner = text.slice(0, point);
      const prefixes = names.isNamespace(text.replace(/\..*/, "")) ? [owner] : [owner, "."];
      const options = all.flatMap(([named, boost]) => {
        const prefix = prefixes.find((each) => named.name.startsWith(each));
        return prefix ? [{ ...offer(named, boost), label: named.name.slice(prefix.length) }] : [];
      });
      return { from: from + point, options: distinct(options), validFor: /^\w*$/ };
    }
    const call = callAt(state.doc, from);
    const startsArgument = call?.written.at(-1)?.trim() === "";
    const parameters = (startsArgument ? names.lookUp(state.doc, call.name) : [])
      .flatMap((named) => named.parameters)
      .filter((name) => !call?.written.some((argument) => parameterIn(argument) === name))
      .map((name) => ({ label: `${name} =`, apply: `${name} = `, boost: 1 }));
    const options = all.filter(([{ name }]) => !name.startsWith(".")).map(([named, boost]) => offer(named, boost));
    return { from, options: distinct([...options, ...parameters, ...WORDS]), validFor: /^\w*$/ };
  };

function closeIfWhole(view: EditorView): boolean {
  const { state } = view;
  const [label, end] = [selectedCompletion(state)?.label, state.selection.main.head];
  if (label && state.sliceDoc(Math.max(0, end - label.length), end) === label) closeCompletion(view);
  return false;
}

/** Enter starts a new line where there is nothing left to complete. */
export const enterAfterWholeName = Prec.highest(keymap.of([{ key: "Enter", run: closeIfWhole }]));
