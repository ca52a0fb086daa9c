// The engine's messages name keys and flags, which suit the command line. The page has labels.
import { chartSettings, studyInfo } from "../engine/catalogue.ts";
import type { Problem, StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";

const SWEEP_FIELDS = [
  { key: "split", label: "Split date" },
  { key: "metric", label: "Metric" },
];

/** A message about the chart, a study or its sweep, as the page should say it. */
export function inPageWords(message: string, study?: StudyUse): string {
  const info = study && studyInfo(study.id);
  const fields = (): { key: string; label: string }[] => [
    ...(info?.inputs ?? []),
    ...(info?.settings ?? []),
    ...chartSettings(),
    ...SWEEP_FIELDS,
  ];
  return message
    .replace(/ \((on the command line: [^)]*|[a-z]+_[a-z_]+)\)/g, "")
    .replace(
      /(?<!not )“([\w.]+)”/g,
      (_, name: string) => `“${fields().find(({ key }) => key === name)?.label ?? name}”`,
    );
}

/** What is wrong with one of a study's settings or inputs, if anything. */
export function problemAt(study: StudyUse, field: string): string | undefined {
  const problem = resultOf(study.key)?.problem;
  return problem?.field === field ? inPageWords(problem.message, study) : undefined;
}

/** Pine writes a timeframe within a day as a number of minutes. */
function asInToolbar(timeframe: string): string {
  if (!/^\d+$/.test(timeframe)) return timeframe.replace(/[SDW]$/, (unit) => unit.toLowerCase());
  return Number(timeframe) % 60 === 0 ? `${Number(timeframe) / 60}h` : `${timeframe}m`;
}

/** A script's error or its advice, as the page should say it. */
export const inEditorWords = (text: string): string =>
  text
    .replace(
      /the symbol (.{1,70}) at the timeframe (\w+),/,
      (_, symbol, step) => `${asInToolbar(step)} bars of ${symbol},`,
    )
    .replace(/and add that to your scripts, or give it with --library FILE/, "and paste it into this page")
    .replace(
      /and set “timeframe” to see it as longer ones/,
      "and choose longer ones in the timeframe list above the chart",
    );

const listed = (names: string[]): string => new Intl.ListFormat("en-GB").format(names);

/** The most symbols that a sentence names. */
const MOST_NAMED = 4;

/** What a script waits for, if that is all that stops it. */
export function wantOf({ needs, libraries }: Problem): string | undefined {
  const names = [...new Set(libraries)].map((name) => `“${name}”`);
  if (names.length > 0) return `This script needs the ${names.length > 1 ? "libraries" : "library"} ${listed(names)}.`;
  if (!needs) return undefined;
  const rest = needs.length - MOST_NAMED + 1;
  const named = needs.length > MOST_NAMED ? [...needs.slice(0, MOST_NAMED - 1), `${rest} more symbols`] : needs;
  return `This script needs ${needs.length > 1 ? "files" : "a file"} for ${listed(named)}.`;
}

/** A script's first error and its advice, without the place and the quoted line, which suit a terminal. */
export function gistOf({ message, place }: Problem): string {
  const [line, column] = place ?? [];
  const [, what, advice] =
    new RegExp(`:${line}:${column}: ([^]*?)\\n${line} \\|.*\\n +\\| .*(?:\\n(.+))?`).exec(message) ?? [];
  return inEditorWords(what === undefined ? message : `${what} ${advice ?? ""}`.trim());
}

/** What stops a study, as the page should say it. */
export const problemOf = (study: StudyUse, problem: Problem): string =>
  wantOf(problem) ??
  (problem.place ? `Line ${problem.place[0]}. ${gistOf(problem)}` : inPageWords(problem.message, study));
