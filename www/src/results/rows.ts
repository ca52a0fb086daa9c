// The window of a long table that is in view, and the row in it that the chart shows.
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Page, PageRequest } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { engine, results } from "../state/compute.ts";

/** The style sheet gives rows this height. */
const ROW_HEIGHT = 26;
/** Browsers cap an element's height. Past this, a pixel of scrolling is more than a pixel of rows. */
const TALLEST = 8e6;

/** What the engine answers, anew for each `subject` and each result. Only one question is out at a time, and the newest is asked next. */
export function useAnswer<T>(ask: () => Promise<T>, subject: unknown): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const state = useRef<{ waiting: typeof ask | null; busy: boolean }>({ waiting: null, busy: false }).current;
  useEffect(() => {
    const fetch = async (): Promise<void> => {
      state.busy = true;
      while (state.waiting) {
        const next = state.waiting;
        state.waiting = null;
        await next().then(setAnswer, () => {});
      }
      state.busy = false;
    };
    state.waiting = ask;
    if (!state.busy) void fetch();
  }, [subject, results.value]);
  return answer;
}

/** Rows are numbered by their place in the whole table. */
type Rows = {
  scroller: RefObject<HTMLDivElement | null>;
  page: Page | undefined;
  /** Of what scrolls, in pixels. */
  height: number;
  cursor: number | undefined;
  /** The one row that the Tab key stops at. */
  stop: number | undefined;
  measure: () => void;
  choose: (row: number) => void;
  onKeyDown: (event: KeyboardEvent, row: number) => void;
};

/** `start` is a row to open on, by its place in the engine's own order. */
export function useRows(table: Omit<PageRequest, "from" | "count">, start?: number): Rows {
  const scroller = useRef<HTMLDivElement>(null);
  const [window, setWindow] = useState({ from: 0, count: 12 });
  const request = { ...table, ...window };
  const page = useAnswer(() => engine().call("page", request), JSON.stringify(request));
  const total = page?.total ?? 0;
  /** The row that the chart was sent to, by its place in the whole table. */
  const [cursor, setCursor] = useState<number>();
  /** Where the keys scrolled to. In a very long table, that position is too coarse to find the row from. */
  const placed = useRef<number | null>(null);
  const isPending = useRef(false);
  const opening = useRef({ start, isMeasured: false }).current;
  const measure = (): void => {
    const box = scroller.current;
    if (!box || box.scrollTop === placed.current) return;
    placed.current = null;
    const count = Math.max(Math.floor(box.clientHeight / ROW_HEIGHT) - 1, 1);
    const share = box.scrollTop / Math.max(box.scrollHeight - box.clientHeight, 1);
    setWindow({ from: Math.round(Math.min(share, 1) * Math.max(total - count, 0)), count });
  };
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      placed.current = null;
      opening.isMeasured = total > 0;
      measure();
    });
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, [total]);
  const goTo = (row: number): void => {
    const [box, last] = [scroller.current, Math.max(total - window.count, 1)];
    const from = Math.min(Math.max(window.from, row - window.count + 1), row);
    if (box && from !== window.from) {
      box.scrollTop = (from / last) * (box.scrollHeight - box.clientHeight);
      placed.current = box.scrollTop;
      setWindow({ ...window, from });
    }
    isPending.current = true;
    setCursor(row);
  };
  useLayoutEffect(() => {
    if (opening.start === undefined || !opening.isMeasured) return;
    if (opening.start < total) goTo(table.descending ? total - 1 - opening.start : opening.start);
    opening.start = undefined;
  });
  // A row that is scrolled to arrives later.
  useLayoutEffect(() => {
    const place = (cursor ?? -1) - (page?.from ?? 0);
    const times = page?.rows[place]?.[1];
    if (!isPending.current || !times || page.from !== window.from) return;
    isPending.current = false;
    scroller.current?.querySelector("tbody")?.rows[place]?.focus({ preventScroll: true });
    chart.reveal(times);
  });
  const onKeyDown = (event: KeyboardEvent, row: number): void => {
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: window.count,
      PageUp: -window.count,
      End: total,
      Home: -total,
    };
    const step = new Map(Object.entries(steps)).get(event.key);
    if (event.key === "Enter") choose(row);
    if (step === undefined) return;
    event.preventDefault();
    goTo(Math.min(Math.max((isPending.current && cursor !== undefined ? cursor : row) + step, 0), total - 1));
  };
  const choose = (row: number): void => {
    const times = page?.rows[row - page.from]?.[1];
    if (isPending.current || !times) return;
    setCursor(row);
    chart.reveal(times);
  };
  const stop = page && cursor !== undefined && page.rows[cursor - page.from] ? cursor : page?.from;
  useLayoutEffect(() => {
    setCursor(undefined);
    scroller.current?.scrollTo({ top: 0 });
  }, [table.sort_by, table.descending]);
  return {
    scroller,
    page,
    height: Math.min((total + 2) * ROW_HEIGHT, TALLEST),
    cursor,
    stop,
    measure,
    choose,
    onKeyDown,
  };
}
