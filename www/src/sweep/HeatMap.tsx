import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { whenRestored } from "../chart/surface.ts";
import { gainAndLoss } from "../state/colors.ts";
import { type Sweep, spreadOf, valueAt, write } from "./model.ts";

const MOST_LABELS = 8;

export type MapProps = {
  sweep: Sweep;
  period: number;
  title: string;
  pointed: number | undefined;
  /** While the pointer is over a cell, and when it leaves. */
  onHover: (cell?: number) => void;
  onSelect: (cell: number) => void;
  onPick: (cell: number) => void;
};

/** A pixel a cell, the first setting across and the second upwards: the gain's colour on the better side of the middle, and the loss's on the other. */
function paint(canvas: HTMLCanvasElement, sweep: Sweep, period: number): void {
  const [worst, middle, best] = spreadOf(sweep, period);
  const [gain = [], loss = []] = gainAndLoss().map((color) =>
    [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16)),
  );
  const image = new ImageData(canvas.width, canvas.height);
  for (let cell = 0; cell < sweep.cells; cell++) {
    const value = valueAt(sweep, period, cell);
    if (!Number.isFinite(value)) continue;
    const isGain = value >= middle === sweep.layout.metrics[0]?.more_is_better;
    const strength = (value - middle) / ((isGain ? best : worst) - middle) || 0;
    const [x, y] = [Math.floor(cell / canvas.height), canvas.height - 1 - (cell % canvas.height)];
    image.data.set([...(isGain ? gain : loss), 14 + 241 * strength], 4 * (y * canvas.width + x));
  }
  canvas.getContext("2d")?.putImageData(image, 0, 0);
}

/** The colours that the map has, with the values at their ends. */
function Key({ sweep, period }: { sweep: Sweep; period: number }): VNode | null {
  const [[worst, middle, best], [gain, loss]] = [spreadOf(sweep, period), gainAndLoss()];
  const { unit, more_is_better } = sweep.layout.metrics[0] ?? {};
  const lead = (value: number): number => (value - middle) * (more_is_better ? 1 : -1);
  if (!Number.isFinite(worst)) return null;
  return (
    <p class="scale muted">
      {lead(worst) < 0 && (
        <>
          {write(worst, unit)} <i style={{ background: `linear-gradient(to right, ${loss}, transparent)` }} />
        </>
      )}{" "}
      {write(middle, unit)}{" "}
      {lead(best) > 0 && (
        <>
          <i style={{ background: `linear-gradient(to right, transparent, ${gain})` }} /> {write(best, unit)}
        </>
      )}
    </p>
  );
}

function Ticks({ values, side }: { values: number[]; side: "left" | "bottom" }): VNode {
  const every = Math.ceil(values.length / MOST_LABELS);
  return (
    <div class={`ticks along-${side}`} aria-hidden="true">
      {values.map(
        (value, place) =>
          place % every === 0 && (
            <span key={value} style={{ [side]: `${(100 * (place + 0.5)) / values.length}%` }}>
              {value}
            </span>
          ),
      )}
    </div>
  );
}

export function HeatMap({ sweep, period, title, pointed, onHover, onSelect, onPick }: MapProps): VNode {
  const [[, across = "", xs = []] = [], [, up = "", ys = []] = []] = sweep.layout.axes;
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const element = canvas.current;
    if (!element) return;
    paint(element, sweep, period);
    return whenRestored([element], () => paint(element, sweep, period));
  }, [sweep, period, gainAndLoss().join()]);
  const cellAt = (x: number, y: number): number =>
    Math.min(Math.max(Math.floor(x), 0), xs.length - 1) * ys.length +
    Math.min(Math.max(Math.floor(y), 0), ys.length - 1);
  const under = ({ clientX, clientY }: MouseEvent): number => {
    const box = canvas.current?.getBoundingClientRect() ?? new DOMRect();
    return cellAt(((clientX - box.left) / box.width) * xs.length, ((box.bottom - clientY) / box.height) * ys.length);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [right, above] =
      { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key] ?? [];
    if (right === undefined || above === undefined) return;
    event.preventDefault();
    onSelect(cellAt((pointed ?? 0) / ys.length + right, ((pointed ?? 0) % ys.length) + above));
  };
  const frame = (kind: string, cell: number | null | undefined): VNode | false =>
    typeof cell === "number" && (
      <i
        class={kind}
        style={{
          left: `${(100 * Math.floor(cell / ys.length)) / xs.length}%`,
          bottom: `${(100 * (cell % ys.length)) / ys.length}%`,
          width: `${100 / xs.length}%`,
          height: `${100 / ys.length}%`,
        }}
      />
    );
  return (
    <figure class="map">
      <figcaption>{title}</figcaption>
      <span class="up-label">{up}</span>
      <Ticks values={ys} side="bottom" />
      <button
        type="button"
        class="cells"
        aria-label={`${title}. Arrow keys choose a cell, and Enter applies it.`}
        onKeyDown={onKeyDown}
        onPointerMove={(event) => onHover(under(event))}
        onPointerLeave={() => onHover()}
        onClick={(event) => onPick(event.detail ? under(event) : (pointed ?? 0))}
      >
        <canvas ref={canvas} width={xs.length} height={ys.length} />
        {frame("best", sweep.findings?.best)}
        {frame("pointed", pointed)}
      </button>
      <Ticks values={xs} side="left" />
      <span class="across-label">{across}</span>
      <Key sweep={sweep} period={period} />
    </figure>
  );
}
