// The editor's style. The colours are the page's variables, so it follows the theme by itself.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnosticsEffect } from "@codemirror/lint";
import { type Extension, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, tooltips } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const MONO = "ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const tint = (color: string, percent: number): string => `color-mix(in srgb, var(--${color}) ${percent}%, transparent)`;

const colors = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.meta, color: "var(--muted)", fontWeight: "600" },
  { tag: [tags.keyword, tags.operator], color: "var(--code-keyword)" },
  { tag: tags.typeName, color: "var(--code-keyword)", fontWeight: "600" },
  { tag: tags.string, color: "var(--code-string)" },
  { tag: tags.number, color: "var(--code-number)" },
  { tag: tags.atom, color: "var(--code-value)" },
  { tag: tags.standard(tags.variableName), color: "var(--accent)" },
  { tag: tags.function(tags.variableName), color: "var(--code-own)" },
]);

const control = { border: "1px solid var(--edge)", borderRadius: "var(--radius)", font: "inherit", color: "inherit" };

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": {
    font: `var(--code-size) / 1.6 ${MONO}`,
    scrollbarWidth: "thin",
    scrollbarColor: "var(--edge) transparent",
  },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  // What does not fit goes on below, at an indent that no block has.
  ".cm-line": { paddingLeft: "calc(6px + 6ch)", textIndent: "-6ch" },
  ".cm-gutters": { border: "none", background: "var(--bg)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "34px", padding: "0 6px" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLine:not(.faulty)": { background: tint("edge", 18) },
  "&.cm-focused .cm-activeLineGutter": { color: "var(--text)" },
  ".cm-line.faulty": { background: tint("error", 9) },
  ".cm-lintRange-error": {
    padding: "0",
    backgroundImage: "none",
    textDecoration: "underline wavy var(--error) 1px",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
  ".cm-selectionMatch, .cm-searchMatch, &.cm-focused .cm-matchingBracket": { background: tint("accent", 18) },
  ".cm-searchMatch-selected": { background: tint("warning", 35) },
  ".cm-tooltip": {
    border: "1px solid var(--line)",
    borderRadius: "var(--radius)",
    background: "var(--bg)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    minWidth: "180px",
    maxHeight: "15em",
    padding: "3px",
    font: `12px ${MONO}`,
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 6px", borderRadius: "4px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-soft)", color: "inherit" },
  ".cm-completionMatchedText": { color: "var(--accent)", fontWeight: "600", textDecoration: "none" },
  ".cm-completionDetail": { margin: "0", color: "var(--muted)", fontStyle: "normal" },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".help, .cm-diagnostic": { boxSizing: "border-box", maxWidth: "min(440px, 100vw - 16px)", padding: "6px 9px" },
  ".cm-diagnostic-error": { border: "none", color: "var(--error)" },
  ".help code": { font: `11.5px / 1.5 ${MONO}` },
  ".help b": { color: "var(--accent)" },
  ".help p code": { color: "var(--accent)" },
  ".help p": { margin: "3px 0 0", color: "var(--muted)" },
  ".cm-panels": { background: "var(--panel)", color: "inherit", zIndex: "1" },
  ".cm-panels-bottom": { borderTop: "1px solid var(--line)" },
  ".cm-textfield": { ...control, background: "var(--bg)" },
  ".cm-button, .cm-button:active": { ...control, background: "none" },
  ".cm-panel.cm-search [name=close]": { color: "var(--muted)" },
});

export const look: Extension = [
  theme,
  syntaxHighlighting(colors),
  tooltips({ tooltipSpace: () => ({ top: 8, left: 8, right: innerWidth - 8, bottom: innerHeight - 8 }) }),
];

const FAULTY = Decoration.line({ class: "faulty" });

/** Tints each line that has an error, since what is underlined may be one letter, or out of view. */
export const faultyLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lines, { effects, changes, state }) {
    const faults = effects.find((effect) => effect.is(setDiagnosticsEffect))?.value as { from: number }[] | undefined;
    if (!faults) return lines.map(changes);
    const starts = new Set(faults.map(({ from }) => state.doc.lineAt(from).from));
    return Decoration.set(
      [...starts].map((start) => FAULTY.range(start)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});
