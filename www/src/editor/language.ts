// Pine's tokens and indentation.

import { indentService, indentUnit, StreamLanguage, type StringStream, syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import type { Names } from "./names.ts";

export const KEYWORDS =
  "and or not if else switch for to by in while break continue var varip import export method type enum".split(" ");
export const TYPES = "int float bool string color array matrix map line label box table series simple const".split(" ");

function word(stream: StringStream, names: Names): string | null {
  const name = stream.current();
  const isCalled = !!stream.match(/^(<[\w ,.]*>)? ?\(/, false);
  // A variable that is being declared, or a named argument.
  if (stream.match(/^ *=(?![=>])/, false)) return null;
  if (KEYWORDS.includes(name)) return "keyword";
  if (name === "true" || name === "false") return "atom";
  const kinds = names.kindsOf(name);
  if (isCalled) return kinds.includes("function") ? "variableName.standard" : "variableName.function";
  if (TYPES.includes(name)) return "typeName";
  return kinds.some((kind) => kind !== "function") ? "atom" : null;
}

function token(stream: StringStream, names: Names): string | null {
  if (stream.eatSpace()) return null;
  if (stream.match(/^\/\/ ?@\w+(=\d+)?.*/)) return "meta";
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^"(\\.|[^"\\])*"?|^'(\\.|[^'\\])*'?/)) return "string";
  if (stream.match(/^#[\da-f]{6,8}|^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i)) return "number";
  if (stream.match(/^[a-z_]\w*(\.[a-z_]\w*)*/i)) return word(stream, names);
  if (stream.match(/^[-+*/%<>=!?:]+/)) return "operator";
  stream.next();
  return null;
}

/** A line is as deep as the one before, or deeper if that opens a block. */
const indentation = indentService.of((context, offset) => {
  const { text, from } = context.lineAt(offset, -1);
  const opens = /(^|= *)(if|else|for|while|switch)\b|^(export )?(type|enum) \w|=>$/.test(
    text.replace(/\/\/.*/, "").trim(),
  );
  return context.lineIndent(from, -1) + (opens ? context.unit : 0);
});

export const isInProse = (state: EditorState, offset: number): boolean =>
  /^(comment|meta|string)$/.test(syntaxTree(state).resolveInner(offset, -1).name);

export const pine = (names: Names): Extension => [
  StreamLanguage.define({
    name: "pine",
    token: (stream) => token(stream, names),
    languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", '"', "'"] } },
  }),
  indentation,
  indentUnit.of("    "),
];
