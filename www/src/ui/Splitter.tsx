import type { VNode } from "preact";
import { useRef } from "preact/hooks";

const KEY_STEP = 16;

type Props = { label: string; position: number; most: number; upright?: boolean; onMove: (position: number) => void };

/** A border that can be dragged, or moved with the arrow keys. Positions grow downwards, or rightwards if it is upright. */
export function Splitter({ label, position, most, upright, onMove }: Props): VNode {
  const grip = useRef<number | null>(null);
  const along = (event: PointerEvent): number => (upright ? event.clientX : event.clientY);
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={upright ? "vertical" : undefined}
      aria-valuemin={0}
      aria-valuemax={Math.round(most)}
      aria-valuenow={Math.round(position)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = along(event) - position;
      }}
      onPointerMove={(event) => grip.current !== null && onMove(along(event) - grip.current)}
      onLostPointerCapture={() => {
        grip.current = null;
      }}
      onKeyDown={(event) => {
        const step = {
          [upright ? "ArrowLeft" : "ArrowUp"]: -KEY_STEP,
          [upright ? "ArrowRight" : "ArrowDown"]: KEY_STEP,
        }[event.key];
        if (!step) return;
        event.preventDefault();
        onMove(position + step);
      }}
    />
  );
}
