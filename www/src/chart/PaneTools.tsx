import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { arrangement, setPane, toggleMaximised } from "../state/arrangement.ts";
import { chart } from "../state/chart.ts";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { toggleMenu } from "./menu.ts";

/** How much taller the values get for each CSS pixel that their axis is dragged up, or the wheel is turned over it. */
const DRAG_STRETCH = 0.006;
const WHEEL_STRETCH = 0.0012;

export const paneTitle = (key: string): string => key.slice(key.lastIndexOf("/") + 1);

type ToolsProps = { pane: string; isFolded: boolean; isAlone: boolean };

/** They show while the pointer or the focus is in the pane, and while there is something to undo. */
export function PaneTools({ pane, isFolded, isAlone }: ToolsProps): VNode | null {
  const isMaximised = arrangement.value.maximised === pane;
  if (isAlone && !isMaximised) return null;
  const name = `the ${paneTitle(pane)} pane`;
  return (
    <div class={`pane-tools ${isFolded || isMaximised ? "undoes" : chart.pointedPane.value === pane ? "shown" : ""}`}>
      {!isMaximised && (
        <IconButton
          icon={isFolded ? "unfold" : "fold"}
          label={`${isFolded ? "Unfold" : "Fold"} ${name}`}
          onClick={() => setPane("folded", pane, !isFolded)}
        />
      )}
      <IconButton
        icon={isMaximised ? "restore" : "maximise"}
        label={isMaximised ? "Show all panes" : `Maximise ${name}`}
        onClick={() => toggleMaximised(pane)}
      />
      <button
        type="button"
        class="square"
        aria-label={`Menu of ${name}`}
        aria-haspopup="dialog"
        title="Move or hide the pane"
        onClick={({ currentTarget }) => toggleMenu({ pane }, currentTarget)}
      >
        <Icon name="more" />
      </button>
    </div>
  );
}

/** Lies over a pane's axis, to stretch it. The chart's own keys do the same. */
export function AxisGrip({ pane, isHeld }: { pane: string; isHeld: boolean }): VNode {
  const last = useRef<number | null>(null);
  return (
    <div class="value-axis">
      <div
        aria-hidden="true"
        title="Drag to stretch, and double-click to fit"
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          last.current = event.clientY;
        }}
        onPointerMove={({ clientY }) => {
          if (last.current === null || clientY === last.current) return;
          chart.moveValues(pane, Math.exp((last.current - clientY) * DRAG_STRETCH), 0);
          last.current = clientY;
        }}
        onLostPointerCapture={() => {
          last.current = null;
        }}
        onWheel={(event) => {
          event.preventDefault();
          chart.moveValues(pane, Math.exp(-event.deltaY * WHEEL_STRETCH), 0);
        }}
        onDblClick={() => chart.fit(pane)}
      />
      {isHeld && (
        <button type="button" aria-label={`Fit the ${paneTitle(pane)} axis`} onClick={() => chart.fit(pane)}>
          Fit
        </button>
      )}
    </div>
  );
}
