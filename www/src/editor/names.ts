// The names that a script can use, and the call that a place in it is inside. Half-typed text is the rule here, so this
// reads by patterns, and leaves it to the engine to say what is wrong.

import type { Text } from "@codemirror/state";
import type { Entry } from "../engine/types.ts";

export type Named = Pick<Entry, "name" | "signature" | "parameters" | "help"> & {
  kind: string;
  /** A built-in's parameters with their types and defaults. */
  declared?: string[];
};

/** A call is looked for this many lines back. */
const LONGEST_CALL = 30;
/** Longer lines are data rather than code, and would make the patterns slow. */
const LONGEST_LINE = 1000;
const NEWEST = 6;
const METHOD_OWNERS = /^(array|matrix|map|line|label|box|table)\./;

/** Of the same length, with comments and the insides of strings blanked. */
const codeOf = (line: string): string =>
  line.replace(/"(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?|\/\/.*/g, (text) =>
    (text.startsWith("/") ? "" : '"').padEnd(text.length),
  );

const lastWord = (text: string): string => /(\w+)\s*$/.exec(text.split("=")[0] ?? "")?.[1] ?? "";

/** Its variables, functions, parameters, types and their fields. A field's name starts with a point. */
function declaredIn(doc: Text): Named[] {
  const found: Named[] = [];
  const add = (name: string, kind: string, signature = "", parameters: string[] = []): void => {
    if (name) found.push({ name, kind, signature, parameters, help: "" });
  };
  let type: string | undefined;
  for (const text of doc.iterLines()) {
    const line = text.length > LONGEST_LINE ? "" : codeOf(text).trimEnd();
    if (type && /^\s|^$/.test(line)) {
      add(lastWord(line) && `.${lastWord(line)}`, "field");
      continue;
    }
    const [, keyword, name] = /^(?:export )?(type|enum) +(\w+)/.exec(line) ?? [];
    type = name;
    const [, method, called, list] = /^(?:export +)?(method +)?(\w+) *\((.*)\) *=>/.exec(line) ?? [];
    if (name) {
      add(name, "type");
      if (keyword === "type") add(`${name}.new`, "function");
    } else if (called) {
      const parameters = (list ?? "")
        .replace(/<[\w ,.]*>/g, "")
        .split(",")
        .map(lastWord)
        .filter(Boolean);
      add(called, "function", `${called}(${parameters.join(", ")})`, parameters);
      if (method) add(`.${called}`, "function", `${called}(${parameters.slice(1).join(", ")})`, parameters.slice(1));
      for (const parameter of parameters) add(parameter, "variable");
    } else {
      const tuple = /^(?:for +)?\[([\w, ]+)\] *(?:=|in\b)/.exec(line.trimStart())?.[1];
      const single = /^for +(\w+)|^(?:[\w.]+(?:<[\w ,.]*>|\[\])? +){0,3}(\w+) *=(?![=>])/.exec(line.trimStart());
      for (const each of tuple?.split(",") ?? [single?.[1] ?? single?.[2] ?? ""]) add(each.trim(), "variable");
    }
  }
  return found;
}

/** Those that a version has, under its names for them. A method's name starts with a point. */
function builtInsOf(entries: Entry[], version: number): Named[] {
  const named = entries.flatMap((entry) => {
    const name = entry.names.find(([, from, to]) => from <= version && version <= to)?.[0];
    if (!name) return [];
    const [declared, signature] = [entry.parameters, entry.signature.replace(entry.name, name)];
    return [{ ...entry, name, signature, declared, parameters: declared.map(lastWord) }];
  });
  const methods = named
    .filter(({ name, kind }) => kind === "function" && METHOD_OWNERS.test(name) && !/\.(new|from)/.test(name))
    .map((each) => ({
      ...each,
      name: each.name.replace(METHOD_OWNERS, "."),
      parameters: each.parameters.slice(1),
      declared: each.declared.slice(1),
    }));
  return [...named, ...methods];
}

export class Names {
  private readonly kinds = new Map<string, Set<string>>();
  private readonly namespaces = new Set<string>();
  private readonly versions = new Map<number, Named[]>();
  private readonly declared = new WeakMap<Text, Named[]>();

  constructor(private readonly entries: Entry[]) {
    for (const entry of entries) {
      for (const name of entry.names.map(([name]) => name))
        this.kinds.set(name, (this.kinds.get(name) ?? new Set<string>()).add(entry.kind));
      if (entry.name.includes(".")) this.namespaces.add(entry.name.replace(/\..*/, ""));
    }
  }

  isNamespace(name: string): boolean {
    return this.namespaces.has(name);
  }

  /** What kinds of built-in have this name, in any version. */
  kindsOf(name: string): string[] {
    return [...(this.kinds.get(name) ?? [])];
  }

  own(doc: Text): Named[] {
    const found = this.declared.get(doc) ?? declaredIn(doc);
    this.declared.set(doc, found);
    return found;
  }

  /** By the names of the script's version. Without one it is likelier to be half written than to be of version 1. */
  builtIn(doc: Text): Named[] {
    const version = Number(/^\/\/ ?@version ?= ?([1-6])\b/m.exec(doc.sliceString(0, 20_000))?.[1] ?? NEWEST);
    const found = this.versions.get(version) ?? builtInsOf(this.entries, version);
    this.versions.set(version, found);
    return found;
  }

  /** What a name such as `ta.sma`, `mine` or `list.push` may mean: one for each overload. */
  lookUp(doc: Text, name: string): Named[] {
    const named = (wanted: string): Named[] | undefined => {
      const own = this.own(doc).filter((each) => each.name === wanted && each.signature);
      const found = own.length > 0 ? own : this.builtIn(doc).filter((each) => each.name === wanted);
      return found.length > 0 ? found : undefined;
    };
    const isMember = name.includes(".") && !this.isNamespace(name.replace(/\..*/, ""));
    return named(name) ?? (isMember ? named(name.slice(name.lastIndexOf("."))) : undefined) ?? [];
  }
}

export type Call = {
  name: string;
  /** The offset of its name. */
  from: number;
  /** The arguments up to the place, with strings blanked. */
  written: string[];
};

/** The innermost call that is open at an offset. */
export function callAt(doc: Text, offset: number): Call | undefined {
  const line = doc.lineAt(offset);
  let first = line.number;
  // A statement starts in the first column, or is in a block that does.
  while (first > Math.max(1, line.number - LONGEST_CALL) && /^(\s|\)|$)/.test(doc.line(first).text)) first--;
  const start = doc.line(first).from;
  if (offset - start > LONGEST_CALL * LONGEST_LINE) return undefined;
  const code = doc.sliceString(start, offset).split("\n").map(codeOf).join("\n");
  const open: { at: number; starts: number[] }[] = [];
  for (const { 0: sign, index } of code.matchAll(/[()[\],]/g)) {
    if (sign === ",") open.at(-1)?.starts.push(index + 1);
    else if ("([".includes(sign)) open.push({ at: index, starts: [index + 1] });
    else open.pop();
  }
  for (const { at, starts } of open.reverse()) {
    const name = code[at] === "(" && /([\w.]+)(<[\w ,.]*>)?$/.exec(code.slice(Math.max(0, at - 100), at));
    if (!name) continue;
    const written = starts.map((from, place) => code.slice(from, (starts[place + 1] ?? code.length + 1) - 1));
    return { name: name[1] ?? "", from: start + at - name[0].length, written };
  }
}

/** The parameter that an argument names, as in `length = 3`. */
export const parameterIn = (argument: string): string | undefined => /^\s*(\w+)\s*=(?!=)/.exec(argument)?.[1];
