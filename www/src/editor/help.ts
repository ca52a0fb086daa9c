// A call's parameters while it is typed, and a name's help under the pointer.

import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import { isInProse } from "./language.ts";
import { callAt, type Named, type Names, parameterIn } from "./names.ts";

const element = (tag: string, ...content: (string | Node)[]): HTMLElement => {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
};

/** A longer signature gives only its parameters' names. */
const LONGEST_SIGNATURE = 120;

/** A signature, with one parameter picked out, over its line of help. */
export function card({ name, signature, parameters, declared = [], help }: Named, parameter = ""): HTMLElement {
  const isLong = signature.length > LONGEST_SIGNATURE;
  const text = isLong ? signature.replace(/\(.*\)/, `(${parameters.join(", ")})`) : signature || name;
  const start = text.indexOf("(") + 1;
  const found = /^\w+$/.test(parameter) && new RegExp(`\\b${parameter}\\b(?! \\w)`).exec(text.slice(start));
  const at = found ? start + found.index : text.length;
  const picked = found ? found[0] : "";
  const code = element("code", text.slice(0, at), element("b", picked), text.slice(at + picked.length));
  const made = Object.assign(element("div", code), { className: "help" });
  const detail = isLong && declared[parameters.indexOf(parameter)];
  if (detail) made.append(element("p", element("code", detail)));
  if (help) made.append(element("p", help));
  return made;
}

function parameterHelp(state: EditorState, names: Names): Tooltip | null {
  const { head, empty } = state.selection.main;
  const call = empty ? callAt(state.doc, head) : undefined;
  if (!call) return null;
  const overloads = names.lookUp(state.doc, call.name).filter(({ kind }) => kind === "function");
  const given = call.written.map(parameterIn);
  const fits = ({ parameters }: Named): boolean =>
    parameters.length >= given.length && given.every((name) => !name || parameters.includes(name));
  const named = overloads.find(fits) ?? overloads[0];
  if (!named) return null;
  const parameter = given.at(-1) ?? named.parameters[given.length - 1];
  const pos = Math.max(call.from, state.doc.lineAt(head).from);
  return { pos, above: true, create: () => ({ dom: card(named, parameter) }) };
}

export function help(names: Names): Extension {
  const hide = StateEffect.define();
  // It comes with typing, and then follows the cursor to the end of the call.
  const parameters = StateField.define<Tooltip | null>({
    create: () => null,
    update(shown, change) {
      if (change.effects.some((effect) => effect.is(hide)) || change.isUserEvent("select.pointer")) return null;
      const isTyped = change.isUserEvent("input.type") || change.isUserEvent("input.complete");
      return isTyped || (shown && (change.docChanged || change.selection)) ? parameterHelp(change.state, names) : shown;
    },
    provide: (field) => showTooltip.from(field),
  });
  const close = (view: EditorView): boolean => {
    if (view.state.field(parameters)) view.dispatch({ effects: hide.of(null) });
    return false;
  };
  const underPointer = hoverTooltip(({ state }, offset) => {
    const line = state.doc.lineAt(offset);
    const at = offset - line.from;
    const before = /[\w.]*$/.exec(line.text.slice(Math.max(0, at - 100), at))?.[0] ?? "";
    const [, after = "", next] = /^([\w.]*) ?(=(?!=)|[(<])?/.exec(line.text.slice(at)) ?? [];
    const named = names.lookUp(state.doc, before + after).find(({ kind }) => (kind === "function") === !!next);
    if (!named || next === "=" || isInProse(state, offset)) return null;
    return { pos: offset - before.length, end: offset + after.length, create: () => ({ dom: card(named) }) };
  });
  return [
    parameters,
    underPointer,
    keymap.of(["Escape", "Mod-Enter"].map((key) => ({ key, run: close }))),
    EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : hide.of(null))),
  ];
}
