import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { fitCanvases } from "../chart/surface.ts";
import { chart } from "../state/chart.ts";
import { dark } from "../state/theme.ts";

/** How near a dot the pointer must be, in pixels. */
const REACH = 18;

type Props = {
  label: string;
  xs: number[];
  ys: number[];
  /** The trade that has a ring. */
  pointed: number | undefined;
  onPoint: (trade?: number) => void;
  onPick: (trade: number) => void;
};

/** A dot for each trade, which the engine draws. */
export function Scatter({ label, xs, ys, pointed, onPoint, onPick }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [places, setPlaces] = useState<Float64Array>(new Float64Array());
  const draw = useRef(() => {});
  draw.current = (): void => {
    const columns = [new Float64Array(xs), new Float64Array(ys)] as const;
    if (canvas.current) setPlaces(chart.view.drawScatter(canvas.current, devicePixelRatio, label, ...columns));
  };
  useLayoutEffect(() => {
    const element = canvas.current;
    return element?.parentElement ? fitCanvases(element.parentElement, [element], () => draw.current()) : undefined;
  }, []);
  useLayoutEffect(() => draw.current(), [xs, dark.value, chart.colors.value]);
  const nearest = ({ clientX, clientY }: MouseEvent): number | undefined => {
    const { left, top } = canvas.current?.getBoundingClientRect() ?? new DOMRect();
    let [best, least] = [-1, REACH ** 2];
    for (let trade = 0; 2 * trade < places.length; trade++) {
      const across = Number(places[2 * trade]) + left - clientX;
      const distance = across ** 2 + (Number(places[2 * trade + 1]) + top - clientY) ** 2;
      if (distance < least) [best, least] = [trade, distance];
    }
    return best < 0 ? undefined : best;
  };
  const orders = useMemo(() => new Map<number[], number[]>(), [xs]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, ArrowDown: -1, ArrowUp: 1, Home: -Infinity, End: Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    const along = /Up|Down/.test(event.key) ? ys : xs;
    const order = orders.get(along) ?? [...along.keys()].sort((a, b) => Number(along[a]) - Number(along[b]));
    orders.set(along, order);
    const from = pointed === undefined ? (order.length >> 1) - Math.sign(step) : order.indexOf(pointed);
    onPoint(order[Math.min(Math.max(from + step, 0), order.length - 1)]);
  };
  const [left, top] = pointed === undefined ? [] : places.subarray(2 * pointed);
  return (
    <figure class="curve scatter">
      <figcaption>Return against {label.toLowerCase()}</figcaption>
      <button
        type="button"
        aria-label={`Return against ${label.toLowerCase()}. Arrow keys choose a trade, and Enter goes to it.`}
        onKeyDown={onKeyDown}
        onPointerMove={(event) => onPoint(nearest(event))}
        onPointerLeave={() => onPoint()}
        onClick={(event) => {
          const trade = event.detail ? nearest(event) : pointed;
          if (trade !== undefined) onPick(trade);
        }}
      >
        <canvas ref={canvas} />
        {Number.isFinite(left) && <i style={{ left: `${left}px`, top: `${top}px` }} />}
      </button>
    </figure>
  );
}
