import type { VNode } from "preact";
import { scriptOf } from "../engine/scripts.ts";
import type { Problem, StudyUse } from "../engine/types.ts";
import { problemOf } from "../forms/wording.ts";
import { pausedKeys, resume } from "../state/running.ts";
import { editScript } from "../state/scripts.ts";
import { workspace } from "../state/workspace.ts";
import { Alert, Caution } from "../ui/Message.tsx";
import { WantedFiles, WantedLibraries } from "./Wants.tsx";

/** What stops a study, where that is none of its fields. A script's error leads to its line. */
export function StudyProblem({ study, problem }: { study: StudyUse; problem: Problem }): VNode {
  const script = scriptOf(workspace.value, study);
  if (pausedKeys(workspace.value).includes(study.key)) {
    return (
      <>
        <Caution>{problem.message}</Caution>
        <button type="button" class="outlined" onClick={() => resume(study)}>
          Resume
        </button>
      </>
    );
  }
  if (problem.libraries) return <WantedLibraries problem={problem} />;
  if (problem.needs) return <WantedFiles study={study} problem={problem} />;
  return (
    <>
      <Alert text={problemOf(study, problem)} />
      {script && !script.rule && problem.place && (
        <button type="button" class="outlined" onClick={() => editScript(script, true)}>
          Show line {problem.place[0]}
        </button>
      )}
    </>
  );
}
