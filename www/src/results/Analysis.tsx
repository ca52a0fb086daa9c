import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { CurveView } from "../chart/CurveView.tsx";
import type { Analysis, Page, PageRequest } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { engine } from "../state/compute.ts";
import { setSorting } from "../state/folds.ts";
import { setView } from "../state/workspace.ts";
import { Cell } from "../ui/Cell.tsx";
import { Table } from "../ui/Table.tsx";
import { chosenTrade } from "./chosen.ts";
import { useAnswer } from "./rows.ts";
import { Scatter } from "./Scatter.tsx";

const COLUMNS = ["#", "Side", "Profit", "Return", "Entry", "Exit", "Closed by", "Bars", "Run-up", "Drawdown"];

const rowOf = (study: string, from: number): Promise<Page> => {
  const request: PageRequest = { study, kind: "trades", sort_by: null, descending: false, from, count: 1 };
  return engine().call("page", request);
};

/** One trade's row of the list. It keeps its room while it is empty, so that nothing moves under the pointer. */
function TradeRow({ study, trade }: { study: string; trade: number | undefined }): VNode {
  const page = useAnswer(() => rowOf(study, trade ?? 0), trade);
  const cells = trade === undefined ? undefined : page?.rows[0]?.[0];
  const open = (): void => {
    if (trade !== undefined) chosenTrade.value = { study, trade };
    setSorting(study, "trades");
    setView({ tab: "trades" });
  };
  return (
    <div class="trade-row scrolls" aria-live="polite">
      {cells ? (
        <>
          <table class="grid" aria-label="Chosen trade">
            <tbody>
              <tr>
                {COLUMNS.flatMap((heading) => [
                  <th key={heading} scope="row">
                    {heading}
                  </th>,
                  <Cell key={`${heading} value`} shown={cells[page?.headings.indexOf(heading) ?? 0]} />,
                ])}
              </tr>
            </tbody>
          </table>
          <button type="button" onClick={open}>
            Show in the list
          </button>
        </>
      ) : (
        <p class="muted">
          A dot is a closed trade: click it to go there. One on the dashed line ended at that extreme.
        </p>
      )}
    </div>
  );
}

function Pictures({ study, analysis }: { study: string; analysis: Analysis }): VNode {
  const [hovered, setHovered] = useState<number>();
  const { returns, run_ups, drawdowns, curves } = analysis;
  const chosen = chosenTrade.value?.study === study ? chosenTrade.value.trade : undefined;
  const pointed = [hovered, chosen].find((trade) => trade !== undefined && trade < returns.length);
  useEffect(() => setHovered(undefined), [analysis]);
  const pick = async (trade: number): Promise<void> => {
    chosenTrade.value = { study, trade };
    const times = (await rowOf(study, trade).catch(() => undefined))?.rows[0]?.[1];
    if (times) chart.reveal(times);
  };
  const shared = { ys: returns, pointed, onPoint: setHovered, onPick: pick };
  return (
    <>
      {run_ups.length > 0 && (
        <>
          <TradeRow study={study} trade={pointed} />
          <div class="pictures">
            <Scatter label="Run-up" xs={run_ups} {...shared} />
            <Scatter label="Drawdown" xs={drawdowns} {...shared} />
          </div>
        </>
      )}
      <div class="pictures">
        {curves.map((curve) => (
          <CurveView key={curve.key} curve={curve} />
        ))}
      </div>
    </>
  );
}

/** What the closed trades have in common. The engine works it out only while this is open. */
export function AnalysisTab({ study }: { study: string }): VNode {
  const analysis = useAnswer(() => engine().call("analysis", study), study);
  if (!analysis?.returns.length) return <p class="empty">{analysis ? "No trade was closed." : "Working…"}</p>;
  return (
    <div class="analysis">
      <Pictures study={study} analysis={analysis} />
      <div class="tables">
        {analysis.tables.map((table) => (
          <Table key={table.title} table={table} />
        ))}
      </div>
      <p class="muted caveat">
        Returns, run-ups and drawdowns are shares of a trade's cost. A shuffle keeps each trade's share of the equity,
        and counts no fall inside a trade.
      </p>
    </div>
  );
}
