import type { VNode } from "preact";
import { useRef } from "preact/hooks";

const KEY_STEP = 16;

type Props = { label: string; position: number; most: number; onMove: (position: number) => void };

/** A horizontal border that can be dragged, or moved with the arrow keys. Positions grow downwards. */
export function Splitter({ label, position, most, onMove }: Props): VNode {
  const grip = useRef<number | null>(null);
  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={Math.round(most)}
      aria-valuenow={Math.round(position)}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        grip.current = event.clientY - position;
      }}
      onPointerMove={(event) => grip.current !== null && onMove(event.clientY - grip.current)}
      onLostPointerCapture={() => {
        grip.current = null;
      }}
      onKeyDown={(event) => {
        const step = { ArrowUp: -KEY_STEP, ArrowDown: KEY_STEP }[event.key];
        if (!step) return;
        event.preventDefault();
        onMove(position + step);
      }}
    />
  );
}
