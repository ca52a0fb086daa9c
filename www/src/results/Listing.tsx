import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { ListingKind } from "../engine/types.ts";
import { setSorting, sorting } from "../state/folds.ts";
import { Cell, isTextColumn } from "../ui/Cell.tsx";
import { chosenTrade } from "./chosen.ts";
import { useRows } from "./rows.ts";

type Props = { study: string; kind: ListingKind; empty: string; hasOneAsset: boolean };

/** What a narrow screen must not have to scroll to comes first, and an order's names stand beside its time. */
const LEADING: Partial<Record<ListingKind, string[]>> = {
  trades: [
    ...["#", "Side", "Profit", "Return", "Asset", "Quantity"],
    ...["Entry", "Entry id", "Entry comment", "Entry price", "Exit", "Exit id", "Exit comment"],
  ],
  fills: ["Time", "Asset", "Order", "Id", "Comment"],
};

/** The columns to show, in order, by their places in the engine's table. */
function columnsOf(headings: string[], { kind, hasOneAsset }: Props): number[] {
  const lead = LEADING[kind]?.map((heading) => headings.indexOf(heading)).filter((at) => at >= 0) ?? [];
  return [...new Set([...lead, ...headings.keys()])].filter((at) => !hasOneAsset || headings[at] !== "Asset");
}

/** A sortable table of any length. The engine holds it, and the page has only the rows in view. */
export function Listing(props: Props): VNode {
  const { study, kind, empty } = props;
  const sort = sorting(study, kind) ?? { sort_by: null, descending: kind !== "drawdowns" };
  const chosen = chosenTrade.peek();
  const start = kind === "trades" && chosen?.study === study ? chosen.trade : undefined;
  const { scroller, page, height, cursor, stop, measure, choose, onKeyDown } = useRows({ study, kind, ...sort }, start);
  useEffect(() => {
    if (start !== undefined) chosenTrade.value = null;
  }, []);
  const total = page?.total ?? 0;
  const columns = columnsOf(page?.headings ?? [], props);
  const sortBy = (column: number): void =>
    setSorting(study, kind, { sort_by: column, descending: sort.sort_by === column && !sort.descending });
  const isText = (column: number): boolean => isTextColumn(page?.rows.map(([cells]) => cells) ?? [], column);
  return (
    <div class="listing" data-kind={kind} ref={scroller} onScroll={measure}>
      {page && total === 0 ? (
        <p class="empty">{empty}</p>
      ) : (
        <div style={{ height: `${height}px` }}>
          <table class="grid" aria-rowcount={total + 1}>
            <thead>
              <tr>
                {columns.map((column) => (
                  <th
                    key={column}
                    scope="col"
                    class={isText(column) ? "text" : undefined}
                    aria-sort={sort.sort_by === column ? (sort.descending ? "descending" : "ascending") : undefined}
                  >
                    <button type="button" onClick={() => sortBy(column)}>
                      {page?.headings[column]}
                    </button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {page?.rows.map(([cells], place) => (
                <tr
                  key={place}
                  aria-rowindex={page.from + place + 2}
                  aria-current={page.from + place === cursor || undefined}
                  data-level={kind === "logs" ? cells[1]?.text : undefined}
                  tabIndex={page.from + place === stop ? 0 : -1}
                  onClick={() => choose(page.from + place)}
                  onKeyDown={(event) => onKeyDown(event, page.from + place)}
                >
                  {columns.map((column) => (
                    <Cell
                      key={column}
                      isText={isText(column)}
                      shown={cells[column] && kind === "plots" ? { ...cells[column], reason: null } : cells[column]}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </div>
  );
}
