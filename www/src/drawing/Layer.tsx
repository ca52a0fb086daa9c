import { computed, effect, untracked } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Tool } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { written } from "./geometry.ts";
import { onChartKey, onPageKey } from "./keys.ts";
import { measurement, placing, putDown, unfinished } from "./placing.ts";
import { dragged, listenToPointer } from "./pointer.ts";
import { StyleBar } from "./StyleBar.tsx";
import { charted, chosenPoint, ownerKey, selected } from "./store.ts";
import { intercept } from "./surface.ts";
import { pointName, TOOLS } from "./tools.ts";

const shown = computed(() => {
  const kept = charted.value.map((own) => (own.place === dragged.value?.place ? dragged.value : own).drawing);
  const passing = unfinished.value ?? measurement.value;
  return JSON.stringify(passing ? [...kept, passing] : kept);
});
/** The place among those of the one that shows its handles. */
const handled = computed(() =>
  unfinished.value ? charted.value.length : selected.value && charted.value.indexOf(selected.value),
);

function show(): void {
  chart.view.setDrawings(shown.value, handled.value, chosenPoint.value);
  chart.invalidate("plot");
}

/** Where the keys have got to, for a screen reader. */
const spoken = computed(() => {
  const { pane = "", loose } = placing.value ?? {};
  if (loose) return written(pane, loose).join(" at ");
  if (!selected.value) return "";
  const { drawing } = selected.value;
  const points = drawing.points.map(
    (spot, point) => `${pointName(drawing.tool, point)}: ${written(drawing.pane, spot).join(" at ")}`,
  );
  return points[chosenPoint.value ?? -1] ?? [TOOLS[drawing.tool].name, ...points].join(". ");
});

const inHand = computed(() => (placing.value?.isKept ? placing.value.tool : undefined));
const fixedPoints = computed(() => placing.value?.fixed.length ?? 0);

function Hint({ tool }: { tool: Tool }): VNode {
  const { name, clicks } = TOOLS[tool];
  return (
    <div class="drawing-bar drawing-hint">
      <Icon name={tool} />
      <strong>{name}</strong>
      <span class="muted">
        {clicks === 1
          ? "Choose its place"
          : ["Choose its start", "Choose its end", "Choose its width"][fixedPoints.value]}
        <span class="wide-only">: click, or use the arrows and Enter</span>
      </span>
      <IconButton icon="close" label="Stop drawing" onClick={putDown} />
    </div>
  );
}

/** Keeps the chart's drawings in step with the workspace, and has their controls. */
export function DrawingLayer(): VNode {
  useLayoutEffect(() => {
    const stops = [
      effect(show),
      effect(() => {
        void ownerKey.value;
        untracked(putDown);
      }),
      intercept((on, onKey) => {
        listenToPointer(on);
        on("keydown", onChartKey);
        onKey(onPageKey);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, []);
  return (
    <>
      {inHand.value && <Hint tool={inHand.value} />}
      {selected.value && <StyleBar key={selected.value.place} {...selected.value} />}
      <p class="unseen drawing-news" aria-live="polite">
        {spoken}
      </p>
    </>
  );
}
