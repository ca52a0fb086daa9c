import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Comparison, SheetRow, SheetTrade, Verdict } from "../engine/types.ts";
import { goTo } from "./useCheck.ts";

const PAGE = 50;
const HEADINGS = ["Side", "Entry", "Price", "Exit", "Price"];
const VERDICTS: Record<Verdict, string> = {
  same: "Same",
  size: "Size",
  price: "Price",
  exit: "Exit",
  only_listed: "Missing",
  only_run: "Extra",
  outside: "No bars",
};

const written = (value: number, least: number, most = least): string =>
  value.toLocaleString("en", { minimumFractionDigits: least, maximumFractionDigits: most });

/** A time without its year, where the one before has that. */
const brief = (date: string, before: string): string =>
  date.includes(":") && date.slice(0, 5) === before.slice(0, 5) ? date.slice(5) : date;

function textsOf(trade: SheetTrade | null, decimals: number): string[] {
  if (!trade) return HEADINGS.map(() => "");
  const { side, quantity, entry, exit } = trade;
  return [
    `${side === "long" ? "Long" : "Short"} ${quantity === null ? "" : written(quantity, 0, 4)}`,
    entry.date,
    written(entry.price, decimals),
    exit ? brief(exit.date, entry.date) : "Open",
    exit ? written(exit.price, decimals) : "",
  ];
}

function Row({ row, decimals, isFirst }: { row: SheetRow; decimals: number; isFirst: boolean }): VNode {
  const trades = [row.exported, row.run];
  const [theirs = [], ours = []] = trades.map((trade) => textsOf(trade, decimals));
  const trade = row.exported ?? row.run;
  const isUnlike = (column: number): boolean =>
    row.verdict !== "same" && trades.every(Boolean) && theirs[column] !== ours[column];
  return (
    <tr
      data-verdict={row.verdict}
      aria-current={isFirst || undefined}
      onClick={() => trade && goTo(trade.entry.time, trade.exit?.time)}
    >
      <td>{row.number}</td>
      <td class="text">
        <button type="button">{VERDICTS[row.verdict]}</button>
      </td>
      {[theirs, ours].flatMap((texts, side) =>
        texts.map((text, column) => (
          <td
            key={`${side}/${column}`}
            class={column === 0 ? "text starts" : undefined}
            title={[undefined, trades[side]?.entry.signal, undefined, trades[side]?.exit?.signal][column]}
          >
            {isUnlike(column) ? <mark>{text}</mark> : text}
          </td>
        )),
      )}
    </tr>
  );
}

/** Both lists, a page at a time. It opens at the first difference. */
export function SideBySide({ comparison }: { comparison: Comparison }): VNode {
  const first = comparison.first_difference?.row;
  const [onlyUnlike, setOnlyUnlike] = useState(false);
  const [turned, setTurned] = useState<{ of: SheetRow[]; page: number }>();
  const rows = onlyUnlike ? comparison.rows.filter(({ verdict }) => verdict !== "same") : comparison.rows;
  const firstRow = first === undefined ? undefined : comparison.rows[first];
  const opening = firstRow ? Math.floor(rows.indexOf(firstRow) / PAGE) : 0;
  const page = turned?.of === comparison.rows ? turned.page : opening;
  const [from, to] = [page * PAGE, Math.min((page + 1) * PAGE, rows.length)];
  const turn = (by: number): void => setTurned({ of: comparison.rows, page: page + by });
  const scroller = useRef<HTMLElement>(null);
  useEffect(() => {
    const [box, row] = [scroller.current, scroller.current?.querySelector<HTMLElement>("[aria-current]")];
    if (box) box.scrollTop = row ? row.offsetTop - box.clientHeight / 2 : 0;
  }, [comparison, page, onlyUnlike]);
  return (
    <div class="side-by-side">
      <div class="controls">
        <label>
          <input
            type="checkbox"
            checked={onlyUnlike}
            onChange={({ currentTarget }) => {
              setOnlyUnlike(currentTarget.checked);
              setTurned(undefined);
            }}
          />
          Only differences
        </label>
        <span class="muted">
          {rows.length > 0 ? `${written(from + 1, 0)} to ${written(to, 0)} of ${written(rows.length, 0)}` : "None"}
        </span>
        <button type="button" disabled={page === 0} onClick={() => turn(-1)}>
          Earlier
        </button>
        <button type="button" disabled={to === rows.length} onClick={() => turn(1)}>
          Later
        </button>
      </div>
      <section ref={scroller} tabIndex={0} aria-label="Both lists of trades">
        <table class="grid">
          <thead>
            <tr>
              <td colSpan={2} />
              {["TradingView", "Evenkeel"].map((name) => (
                <th key={name} scope="colgroup" colSpan={HEADINGS.length} class="text starts">
                  {name}
                </th>
              ))}
            </tr>
            <tr>
              {["#", "Match", ...HEADINGS, ...HEADINGS].map((heading, column) => (
                <th key={column} scope="col" class={{ Match: "text", Side: "text starts" }[heading]}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(from, to).map((row, place) => (
              <Row key={from + place} row={row} decimals={comparison.decimals} isFirst={row === firstRow} />
            ))}
          </tbody>
        </table>
      </section>
    </div>
  );
}
