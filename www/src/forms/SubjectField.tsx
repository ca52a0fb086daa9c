import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import type { StudyUse } from "../engine/types.ts";
import { seriesLabel } from "../state/files.ts";
import { SUBJECT, subjectOf } from "../state/subjects.ts";
import { editStudy, workspace } from "../state/workspace.ts";
import { Alert } from "../ui/Message.tsx";
import { Select } from "../ui/Select.tsx";
import { tipHandlers } from "../ui/Tip.tsx";
import { backtestOptions, sourceValue } from "./SourceSelect.tsx";
import { problemAt } from "./wording.ts";

/** Chooses between the chart's series and the backtests on the chart. */
export function SubjectField({ study }: { study: StudyUse }): VNode {
  const id = useId();
  const { chart } = workspace.value;
  const bound = subjectOf(study);
  const value = bound ? sourceValue(bound) : "";
  // A study of several assets has those, and only sets a backtest beside them.
  const hasAssets = !!studyInfo(study.id).assets_sample;
  const options = new Map([
    ["", hasAssets ? "No backtest" : chart ? `${seriesLabel(chart)} (chart)` : "The chart's series"],
    ...backtestOptions(study.key).map(([source, name]) => [sourceValue(source), name] as const),
  ]);
  if (bound && !options.has(value)) options.set(value, seriesLabel(bound));
  const choose = (chosen: string): void =>
    editStudy(study.key, ({ inputs }) => Object.assign(inputs, { [SUBJECT]: chosen ? [JSON.parse(chosen)] : [] }));
  return (
    <div class="field">
      <label for={id} {...tipHandlers("Whose returns are studied. A backtest's are without its deposits.")}>
        {hasAssets ? "Also mark" : "Subject"}
      </label>
      <Select id={id} options={[...options]} value={value} onChange={choose} />
      <Alert text={problemAt(study, SUBJECT)} />
    </div>
  );
}
