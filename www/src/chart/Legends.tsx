import type { VNode } from "preact";
import type { PaneLegend } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { setView, view } from "../state/workspace.ts";
import { Splitter } from "../ui/Splitter.tsx";

const LEAST_HEIGHT = 36;

/** Moves the border between two panes to `top`; the other panes keep their heights. */
function moveBorder(above: PaneLegend, below: PaneLegend, top: number): void {
  const both = above.height + below.height;
  const least = Math.min(LEAST_HEIGHT, both / 2);
  const share = Math.min(Math.max(top - above.top, least), both - least) / both;
  const weight = above.weight + below.weight;
  setView({ panes: { ...view.value.panes, [above.key]: weight * share, [below.key]: weight * (1 - share) } });
}

/** Each pane's values at the crosshair, and the borders that resize the panes. */
export function Legends(): VNode {
  const panes = chart.legends.value;
  const total = panes.reduce((sum, pane) => sum + pane.height, 0);
  return (
    <>
      {panes.map((pane, place) => {
        const above = panes[place - 1];
        return (
          <div
            key={pane.key}
            class="pane"
            style={{ top: `${pane.top}px`, width: `${pane.width}px`, height: `${pane.height}px` }}
          >
            {above && (
              <Splitter
                label={`Top of the ${pane.key.split("/").at(-1)} pane`}
                position={pane.top}
                most={total}
                onMove={(top) => moveBorder(above, pane, top)}
              />
            )}
            <div class="legend">
              {pane.rows.map((row, at) => (
                <div key={at} class="legend-row">
                  <strong>{row.caption}</strong>
                  {row.items.map((item, at) => (
                    <span key={at}>
                      {item.swatch && <i class={`swatch ${item.glyph ?? ""}`} style={{ background: item.swatch }} />}
                      {item.label} <b>{item.value}</b>
                    </span>
                  ))}
                </div>
              ))}
            </div>
          </div>
        );
      })}
    </>
  );
}
