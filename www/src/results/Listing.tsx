import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ListingKind, Page, PageRequest } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { engine, results } from "../state/compute.ts";
import { Cell, isTextColumn } from "./Cell.tsx";

/** The style sheet gives rows this height. */
const ROW_HEIGHT = 26;
/** Browsers cap an element's height. Past this, a pixel of scrolling is more than a pixel of rows. */
const TALLEST = 8e6;

/** The rows that `request` asks for. Only one request is out at a time, and the newest is sent next. */
function usePage(request: PageRequest): Page | undefined {
  const [page, setPage] = useState<Page>();
  const state = useRef<{ waiting: PageRequest | null; busy: boolean }>({ waiting: null, busy: false }).current;
  useEffect(() => {
    const fetch = async (): Promise<void> => {
      state.busy = true;
      while (state.waiting) {
        const next = state.waiting;
        state.waiting = null;
        await engine()
          .call("page", next)
          .then(setPage, () => {});
      }
      state.busy = false;
    };
    state.waiting = request;
    if (!state.busy) void fetch();
  }, [JSON.stringify(request), results.value]);
  return page;
}

type Props = { study: string; kind: ListingKind; empty: string };

/** A sortable table of any length. The engine holds it, and the page has only the rows in view. */
export function Listing({ study, kind, empty }: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState({ sort_by: null as number | null, descending: kind !== "drawdowns" });
  const [window, setWindow] = useState({ from: 0, count: 12 });
  const page = usePage({ study, kind, ...sort, ...window });
  const total = page?.total ?? 0;
  const measure = (): void => {
    const box = scroller.current;
    if (!box) return;
    const count = Math.max(Math.floor(box.clientHeight / ROW_HEIGHT) - 1, 1);
    const share = box.scrollTop / Math.max(box.scrollHeight - box.clientHeight, 1);
    setWindow({ from: Math.round(Math.min(share, 1) * Math.max(total - count, 0)), count });
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [total]);
  const sortBy = (column: number): void => {
    setSort({ sort_by: column, descending: sort.sort_by === column && !sort.descending });
    scroller.current?.scrollTo({ top: 0 });
  };
  const isText = (column: number): boolean => isTextColumn(page?.rows.map(([cells]) => cells) ?? [], column);
  return (
    <div class="listing" ref={scroller} onScroll={measure}>
      {page && total === 0 ? (
        <p class="empty">{empty}</p>
      ) : (
        <div style={{ height: `${Math.min((total + 2) * ROW_HEIGHT, TALLEST)}px` }}>
          <table class="grid" aria-rowcount={total + 1}>
            <thead>
              <tr>
                {page?.headings.map((heading, column) => (
                  <th
                    key={heading}
                    scope="col"
                    class={isText(column) ? "text" : undefined}
                    aria-sort={sort.sort_by === column ? (sort.descending ? "descending" : "ascending") : undefined}
                  >
                    <button type="button" onClick={() => sortBy(column)}>
                      {heading}
                    </button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {page?.rows.map(([cells, times], place) => (
                <tr
                  key={place}
                  aria-rowindex={page.from + place + 2}
                  tabIndex={0}
                  onClick={() => chart.reveal(times)}
                  onKeyDown={(event) => event.key === "Enter" && chart.reveal(times)}
                >
                  {cells.map((shown, column) => (
                    <Cell
                      key={column}
                      isText={isText(column)}
                      shown={kind === "plots" && shown.reason ? { ...shown, reason: null } : shown}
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
