import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Curve } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { dark } from "../state/theme.ts";
import { fitCanvases } from "./surface.ts";

type Props = { curve: Curve; onPoint?: (x?: number) => void; onPick?: (x: number) => void };

/** A plot whose x axis is not time. The engine draws it. */
export function CurveView({ curve, onPoint, onPick }: Props): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const json = useRef("");
  json.current = JSON.stringify(curve);
  const draw = (pointer?: number): number | undefined =>
    canvas.current ? chart.view.drawCurve(canvas.current, devicePixelRatio, json.current, pointer) : undefined;
  const point = (pointer?: number): void => {
    const x = draw(pointer);
    onPoint?.(x);
  };
  useLayoutEffect(() => {
    const element = canvas.current;
    return element?.parentElement ? fitCanvases(element.parentElement, [element], () => draw()) : undefined;
  }, []);
  useLayoutEffect(() => void draw(), [json.current, dark.value, chart.colors.value]);
  return (
    <figure class="curve">
      <figcaption>{curve.title}</figcaption>
      <div role="img" aria-label={`${curve.title}, by ${curve.x_label.toLowerCase()}`}>
        <canvas
          ref={canvas}
          onPointerMove={(event) => point(event.offsetX)}
          onPointerLeave={() => point()}
          onPointerUp={(event) => onPick?.(draw(event.offsetX) ?? 0)}
        />
      </div>
    </figure>
  );
}
