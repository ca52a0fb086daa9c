import type { VNode } from "preact";
import { CheckTab } from "../check/CheckTab.tsx";
import { lists } from "../check/lists.ts";
import { scriptOf } from "../engine/scripts.ts";
import type { ListingKind, StudyUse } from "../engine/types.ts";
import { inPageWords, problemOf } from "../forms/wording.ts";
import { chartProblem, resultOf, results } from "../state/compute.ts";
import { resultsView, setResultsView } from "../state/folds.ts";
import { hasSweepPeriod, restorePeriod } from "../state/period.ts";
import { bringIntoView } from "../state/picture.ts";
import { captionOf, focused } from "../state/studies.ts";
import { setView, view, workspace } from "../state/workspace.ts";
import { SweepTab } from "../sweep/SweepTab.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Select } from "../ui/Select.tsx";
import { Splitter } from "../ui/Splitter.tsx";
import { AnalysisTab } from "./Analysis.tsx";
import { CompareTab } from "./Compare.tsx";
import { backtests } from "./comparison.ts";
import { Listing } from "./Listing.tsx";
import { MonthlyTab } from "./Monthly.tsx";
import { RiskTab } from "./Risk.tsx";
import { SummaryTab, Tables } from "./Summary.tsx";
import { YearlyTab } from "./Yearly.tsx";

const LEAST_HEIGHT = 36;
/** What is left for the header and the chart, as in the style sheet. */
const LEAST_ABOVE = 244;

const fitted = (height: number): number =>
  Math.round(Math.max(Math.min(height, innerHeight - LEAST_ABOVE), LEAST_HEIGHT));

type Tab = { id: string; label: string; content: VNode };

/** The tabs that a study has something for. */
function tabsOf(study: StudyUse | undefined): Tab[] {
  const result = study && resultOf(study.key);
  const summary = result?.summary;
  const performance = summary?.performance;
  const tab = (id: string, label: string, content: VNode): Tab => ({ id, label, content });
  const hasBars = !!(performance || summary?.plots.length || summary?.events);
  const hasOneAsset = !result?.assets.length;
  const listing = (kind: ListingKind, label: string, empty: string): Tab =>
    tab(
      kind,
      label,
      <Listing
        key={`${study?.key}/${kind}`}
        study={study?.key ?? ""}
        kind={kind}
        empty={empty}
        hasOneAsset={hasOneAsset}
      />,
    );
  const idle = (text: string): string => inPageWords([text, ...(performance?.refusals ?? [])].join(" "), study);
  const nothing = study ? result?.problem && problemOf(study, result.problem) : "Add a study to see its results here.";
  const tabs = [
    tab(
      "summary",
      "Summary",
      study && summary ? <SummaryTab study={study} summary={summary} /> : <p class="empty">{nothing}</p>,
    ),
    performance && summary.tables[0] && tab("tables", summary.tables[0].title, <Tables tables={summary.tables} />),
    performance && tab("monthly", "Monthly", <MonthlyTab performance={performance} />),
    performance && tab("yearly", "Yearly", <YearlyTab performance={performance} />),
    performance && listing("trades", "Trades", idle("It made no trade.")),
    study && performance && tab("analysis", "Analysis", <AnalysisTab key={study.key} study={study.key} />),
    performance && listing("fills", "Fills", idle("No order was filled.")),
    performance && listing("drawdowns", "Drawdowns", "The equity never fell."),
    !!summary?.events && listing("events", "Events", "There are no events."),
    !!summary?.logs && listing("logs", "Logs", "It logged nothing."),
    study && performance && tab("risk", "Risk", <RiskTab study={study} performance={performance} />),
    study && performance && tab("sweep", "Sweep", <SweepTab study={study} />),
    study && hasBars && tab("check", "Check", <CheckTab study={study} />),
    backtests().length > 1 && tab("compare", "Compare", <CompareTab />),
    (results.value.chart || performance) && listing("plots", "Table", "There are no bars."),
  ];
  return tabs.filter((each) => !!each);
}

function Tabs({ tabs, current }: { tabs: Tab[]; current: Tab | undefined }): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const next = step && current && tabs.at((tabs.indexOf(current) + step) % tabs.length);
    if (!next) return;
    setView({ tab: next.id });
    document.getElementById(`tab-${next.id}`)?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          key={tab.id}
          id={`tab-${tab.id}`}
          type="button"
          role="tab"
          aria-selected={tab === current}
          aria-controls="tab-panel"
          tabIndex={tab === current ? 0 : -1}
          onClick={() => setView({ tab: tab.id })}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}

export function Results(): VNode {
  const chosenHeight = resultsView().height;
  const study = focused.value;
  const { studies } = workspace.value;
  const tabs = tabsOf(study);
  const current = tabs.find(({ id }) => id === view.value.tab) ?? tabs[0];
  const result = study && resultOf(study.key);
  const roomy =
    ["sweep", "analysis", "compare"].includes(current?.id ?? "") ||
    (current?.id === "check" && !!lists.value[study?.key ?? ""]) ||
    !!result?.summary?.curves.length;
  const summary = result?.summary;
  // A few latest values need little room, and the chart can use the rest. A script's are all in its legend.
  const isScript = !!study && !!scriptOf(workspace.value, study);
  const hasFew = summary
    ? !summary.performance && summary.tables.length === 0 && (isScript || summary.figures.length <= 4)
    : !study || !!result?.problem;
  const isBrief = current?.id === "summary" && hasFew;
  const share = summary?.answer ? 0.62 : 0.42;
  const height =
    (chosenHeight && Math.min(Math.max(chosenHeight, LEAST_HEIGHT), 10_000)) ||
    Math.round(
      roomy ? innerHeight * (results.value.chart ? share : 0.75) : Math.min(innerHeight * 0.32, isBrief ? 170 : 272),
    );
  return (
    <section class="results" aria-label="Results" style={{ "--height": `${height}px` }}>
      <Splitter
        label="Top of the results"
        position={innerHeight - fitted(height)}
        most={innerHeight}
        onMove={(top) => setResultsView({ height: fitted(innerHeight - top) })}
      />
      <div class="results-head">
        <Tabs tabs={tabs} current={current} />
        {(result?.problem || chartProblem.value) && summary && <span class="stale">Last good result</span>}
        {hasSweepPeriod(workspace.value) && (
          <button type="button" class="outlined sweep-period" onClick={restorePeriod}>
            <Icon name="close" />
            Clear the sweep's period
          </button>
        )}
        {study && studies.length > 1 && (
          <Select
            label="Study whose results are shown"
            options={studies.map((each) => [each.key, captionOf(each)])}
            value={study.key}
            onChange={(key) => bringIntoView(key, true)}
          />
        )}
      </div>
      <div
        id="tab-panel"
        key={current?.id}
        class="tab-panel"
        role="tabpanel"
        tabIndex={0}
        aria-labelledby={`tab-${current?.id}`}
      >
        {current?.content}
      </div>
    </section>
  );
}
