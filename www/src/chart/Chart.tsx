import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Hit } from "../engine/types.ts";
import { inPageWords } from "../forms/wording.ts";
import { chart } from "../state/chart.ts";
import { chartProblem, engine, results } from "../state/compute.ts";
import { describeChart } from "../state/studies.ts";
import { workspace } from "../state/workspace.ts";
import { listenForGestures } from "./gestures.ts";
import { Legends } from "./Legends.tsx";
import { Menus } from "./Menus.tsx";
import { SpokenTables } from "./SpokenTables.tsx";
import { fitCanvases } from "./surface.ts";

const STORY_LINES = 12;

/** A place next to a point, on the side that has more room. */
function beside(x: number, y: number): Record<string, string | undefined> {
  const panes = chart.legends.peek();
  const side = x > (panes[0]?.width ?? 0) / 2 ? { right: `calc(100% - ${x - 14}px)` } : { left: `${x + 14}px` };
  const height =
    y > (panes.at(-1)?.top ?? 0) / 2 + 120 ? { bottom: `calc(100% - ${y - 10}px)` } : { top: `${y + 10}px` };
  return { ...side, ...height };
}

/** What happened at the mark under the pointer. */
function Story({ hit }: { hit: Hit }): VNode | null {
  const [lines, setLines] = useState<string[]>([]);
  useEffect(() => {
    engine()
      .call("story", hit.study, hit.time)
      .then(setLines, () => {});
  }, [hit.study, hit.time]);
  if (lines.length < 2) return null;
  return (
    <div class="story" role="tooltip" style={beside(...hit.at)}>
      <strong>{lines[0]}</strong>
      {lines.slice(1, STORY_LINES).map((line) => (
        <div key={line}>{line}</div>
      ))}
      {lines.length > STORY_LINES && <div class="muted">and {lines.length - STORY_LINES} more</div>}
    </div>
  );
}

function Overlays(): VNode {
  const hit = chart.hit.value;
  const tooltip = chart.tooltip.value;
  const problem = chartProblem.value;
  const isEmpty =
    !workspace.value.chart &&
    workspace.value.studies.every((study) => study.assets.length === 0) &&
    !results.value.chart;
  return (
    <>
      {hit && !tooltip && <Story hit={hit} />}
      {tooltip && (
        <div class="story as-written" role="tooltip" style={beside(tooltip.x, tooltip.y)}>
          {tooltip.text}
        </div>
      )}
      {problem && (
        <p class="problem chart-problem" role="alert">
          {inPageWords(problem.message)}
        </p>
      )}
      {isEmpty && (
        <div class="empty chart-empty">
          <strong>Drop a price file here</strong>
          <span>
            CSV or Excel, from Yahoo Finance, TradingView, FRED, a broker or an exchange. It stays on this machine.
          </span>
        </div>
      )}
    </>
  );
}

export function Chart({ children }: { children?: ComponentChildren }): VNode {
  const surface = useRef<HTMLDivElement>(null);
  const plot = useRef<HTMLCanvasElement>(null);
  const cursor = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const [box, below, above] = [surface.current, plot.current, cursor.current];
    if (!box || !below || !above) return;
    const stops = [
      fitCanvases(box, [below, above], (ratio) => chart.resized(below, above, ratio)),
      listenForGestures(box),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return (
    <div class="chart">
      <div
        class="surface"
        ref={surface}
        tabIndex={0}
        role="application"
        aria-label="Chart"
        aria-describedby="chart-description"
      >
        <canvas ref={plot} class="plot" />
        <canvas ref={cursor} />
      </div>
      <p id="chart-description" class="unseen">
        {describeChart()} Arrow keys pan and zoom; with Shift, up and down stretch the price. The Table tab has every
        value.
      </p>
      <Legends />
      <Menus />
      <SpokenTables />
      <Overlays />
      {children}
    </div>
  );
}
