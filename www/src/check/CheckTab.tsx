import type { VNode } from "preact";
import { chartSettings } from "../engine/catalogue.ts";
import type { Cause, CheckFindings, Comparison, StudyUse } from "../engine/types.ts";
import { chartProblem, resultOf } from "../state/compute.ts";
import { setChartSetting, setStudySetting } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { hasTrades, lists, setList, takeTradeList } from "./lists.ts";
import { halt, isHalted } from "./run.ts";
import { SideBySide } from "./SideBySide.tsx";
import { goTo, useCheck } from "./useCheck.ts";

function Answer({ isGood, text }: { isGood: boolean; text: string }): VNode {
  return (
    <h3 class={isGood ? "answer up" : "answer warned"}>
      <Icon name={isGood ? "tick" : "warning"} />
      {text}
    </h3>
  );
}

function Repainting({ findings: { first_repaint: first, verdict } }: { findings: CheckFindings }): VNode {
  return (
    <section aria-label="Repainting">
      <Answer isGood={!first} text={first ? "It repaints" : "It does not repaint"} />
      <p class={first ? undefined : "muted"}>{verdict}</p>
      {first && (
        <button type="button" class="outlined" onClick={() => goTo(first.time)}>
          Go to that bar
        </button>
      )}
    </section>
  );
}

function Remedy({ study, cause: { set } }: { study: string; cause: Cause }): VNode | null {
  if (!set) return null;
  const isOfChart = chartSettings().some(({ key }) => key === set[0]);
  const apply = (): void => (isOfChart ? setChartSetting(...set) : setStudySetting(study, ...set));
  return (
    <button type="button" class="primary" onClick={apply}>
      Set {set[0]} to {String(set[1])}
    </button>
  );
}

function Matches({ study, comparison }: { study: string; comparison: Comparison }): VNode {
  const { first_difference: first, verdict, notes } = comparison;
  return (
    <>
      <Answer isGood={!first} text={verdict.replace(/\.$/, "")} />
      {first && (
        <>
          <p>
            <b>First difference.</b> {first.text}
          </p>
          <p>
            <b>Likely cause.</b> {first.cause.text}
          </p>
          <div class="controls">
            <Remedy study={study} cause={first.cause} />
            <button type="button" class="outlined" onClick={() => goTo(first.time)}>
              Go to the difference
            </button>
          </div>
        </>
      )}
      {notes.length > 0 && <p class="muted">{notes.join(" ")}</p>}
    </>
  );
}

function ListChoice({ study }: { study: string }): VNode {
  const list = lists.value[study];
  if (list) {
    return (
      <p class="list-name muted">
        {list.name}
        <button type="button" aria-label={`Remove ${list.name}`} onClick={() => setList(study, undefined)}>
          <Icon name="close" />
        </button>
      </p>
    );
  }
  return (
    <>
      <h3>Does it make TradingView's trades?</h3>
      <p class="muted">Export the Strategy Tester's list of trades, as CSV or .xlsx, and drop it on this page.</p>
      <label class="button outlined">
        Open a list of trades
        <input
          class="unseen"
          type="file"
          onChange={({ currentTarget: { files } }) =>
            files?.[0] && takeTradeList({ name: files[0].name, blob: files[0] })
          }
        />
      </label>
    </>
  );
}

export function CheckTab({ study }: { study: StudyUse }): VNode {
  const canRun = !resultOf(study.key)?.problem && !chartProblem.value;
  const { last, isFresh, run } = useCheck(study.key, canRun);
  if (!canRun) return <p class="empty">It is checked once it runs without an error.</p>;
  const isOfList = last?.subject.list === lists.value[study.key];
  const comparison = isOfList ? last?.findings?.comparison : undefined;
  return (
    <div class="audit" data-fresh={isFresh}>
      <div class="audit-findings">
        {!isFresh && (
          <p class="controls">
            <span role="status">{isHalted.value ? "The check was stopped." : "Checking…"}</span>
            <button type="button" class="outlined" onClick={isHalted.value ? run : halt}>
              {isHalted.value ? "Check again" : "Stop"}
            </button>
          </p>
        )}
        <Alert text={last?.problem} />
        {last?.findings && <Repainting findings={last.findings} />}
        {hasTrades(study) && (
          <section aria-label="Exported trades">
            {comparison && <Matches study={study.key} comparison={comparison} />}
            <Alert text={isOfList ? last?.listProblem : undefined} />
            <ListChoice study={study.key} />
          </section>
        )}
      </div>
      {comparison && <SideBySide comparison={comparison} />}
    </div>
  );
}
