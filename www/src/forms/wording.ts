// The engine's messages name keys and flags, which suit the command line. The page has labels.
import { chartSettings, studyInfo } from "../engine/catalogue.ts";
import type { StudyUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";

/** A message about the chart or a study, as the page should say it. */
export function inPageWords(message: string, study?: StudyUse): string {
  const info = study && studyInfo(study.id);
  const fields = [...(info?.inputs ?? []), ...(info?.settings ?? []), ...chartSettings()];
  return message
    .replace(/ \((on the command line: [^)]*|[a-z]+_[a-z_]+)\)/g, "")
    .replace(/(?<!not )“(\w+)”/g, (_, name: string) => `“${fields.find(({ key }) => key === name)?.label ?? name}”`);
}

/** What is wrong with one of a study's settings or inputs, if anything. */
export function problemAt(study: StudyUse, field: string): string | undefined {
  const problem = resultOf(study.key)?.problem;
  return problem?.field === field ? inPageWords(problem.message, study) : undefined;
}
