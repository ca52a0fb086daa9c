import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { LegendRow, PaneLegend } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { setView, view } from "../state/workspace.ts";
import { Splitter } from "../ui/Splitter.tsx";
import { openMenuAt, toggleMenu } from "./menu.ts";
import { AxisGrip, PaneTools, paneTitle } from "./PaneTools.tsx";

const LEAST_HEIGHT = 36;
/** A lower pane has its legend right at its top. */
const LOW = 70;

/** Moves the border between two panes to `top`; the other panes keep their heights. */
function moveBorder(above: PaneLegend, below: PaneLegend, top: number): void {
  const both = above.height + below.height;
  const least = Math.min(LEAST_HEIGHT, both / 2);
  const share = Math.min(Math.max(above.height + top - below.top, least), both - least) / both;
  const weight = above.weight + below.weight;
  setView({ panes: { ...view.value.panes, [above.key]: weight * share, [below.key]: weight * (1 - share) } });
}

function Row({ pane, row }: { pane: PaneLegend; row: LegendRow }): VNode {
  const { study, caption, items } = row;
  // Only the values change from frame to frame, so all else is kept.
  const name = useMemo(
    () => (
      <button
        type="button"
        aria-label={`${caption}, in the ${paneTitle(pane.key)} pane`}
        aria-haspopup="dialog"
        onClick={({ currentTarget }) => toggleMenu({ pane: pane.key, study }, currentTarget)}
        onContextMenu={(event) => openMenuAt(event, pane.key)}
      >
        <strong>{caption}</strong>
      </button>
    ),
    [pane.key, study, caption],
  );
  return (
    <div class="legend-row" data-pane={pane.key} data-of={study}>
      {name}
      {items.map((item, at) => (
        <span key={at}>
          {item.swatch && <i class={`swatch ${item.glyph ?? ""}`} style={{ background: item.swatch }} />}
          {item.label} <b>{item.value}</b>
        </span>
      ))}
    </div>
  );
}

type PaneProps = { pane: PaneLegend; above: PaneLegend | undefined; total: number; isAlone: boolean };

/** `above` is the nearest pane over it that is not folded. */
function Pane({ pane, above, total, isAlone }: PaneProps): VNode {
  const { key, top, width, height, weight, is_folded, is_held, has_axis } = pane;
  const border = useMemo(
    () =>
      above &&
      !is_folded && (
        <Splitter
          label={`Top of the ${paneTitle(key)} pane`}
          position={top}
          most={total}
          onMove={(top) => moveBorder(above, pane, top)}
        />
      ),
    [top, height, weight, is_folded, total, above?.key, above?.height, above?.weight],
  );
  const tools = useMemo(
    () => (
      <>
        <PaneTools pane={key} isFolded={is_folded} isAlone={isAlone} />
        {has_axis && <AxisGrip pane={key} isHeld={is_held} />}
      </>
    ),
    [is_folded, is_held, has_axis, isAlone],
  );
  return (
    <div
      class={height < LOW ? "pane low" : "pane"}
      style={{ top: `${top}px`, width: `${width}px`, height: `${height}px` }}
    >
      {border}
      <div class={`legend ${pane.form}`}>
        {pane.rows.map((row) => (
          <Row key={row.study} pane={pane} row={row} />
        ))}
        {is_folded && pane.rows.length === 0 && <strong class="legend-row">{paneTitle(key)}</strong>}
        {pane.note && <p class="legend-note">{pane.note}</p>}
      </div>
      {tools}
    </div>
  );
}

/** Each pane's values at the crosshair, its tools, and the borders that resize the panes. */
export function Legends(): VNode {
  const panes = chart.legends.value;
  const total = panes.reduce((sum, pane) => sum + pane.height, 0);
  return (
    <>
      {panes.map((pane, place) => (
        <Pane
          key={pane.key}
          pane={pane}
          above={panes.slice(0, place).findLast((other) => !other.is_folded)}
          total={total}
          isAlone={panes.length < 2}
        />
      ))}
    </>
  );
}
