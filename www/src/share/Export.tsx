import type { VNode } from "preact";
import type { ListingKind } from "../engine/types.ts";
import { backtests, comparisonRows } from "../results/comparison.ts";
import { chart } from "../state/chart.ts";
import { engine, enqueue, resultOf, results } from "../state/compute.ts";
import { captionOf, focused } from "../state/studies.ts";
import { saveSweep } from "../sweep/ranking.ts";
import { currentSweep } from "../sweep/run.ts";
import { download, downloadCsv } from "../ui/download.ts";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";

function saveTable(kind: ListingKind): void {
  const study = focused.value?.key ?? "";
  void enqueue(async () =>
    download(` ${kind}.csv`, "text/csv", new Uint8Array(await engine().call("csv", study, kind))),
  );
}

function Choices(): VNode {
  const summary = focused.value && resultOf(focused.value.key)?.summary;
  const [hasBars, trades] = [!!results.value.chart, !!summary?.performance];
  const swept = focused.value && currentSweep(focused.value);
  const tables: [ListingKind, string, boolean][] = [
    ["plots", "Plots", hasBars],
    ["trades", "Trades", trades],
    ["fills", "Fills", trades],
    ["monthly", "Monthly returns", trades],
    ["drawdowns", "Drawdowns", trades],
    ["events", "Events", !!summary?.events],
    ["logs", "Logs", !!summary?.logs],
    ["metrics", "Metrics", trades || !!summary?.figures.length],
  ];
  return (
    <>
      <button
        type="button"
        disabled={!hasBars}
        onClick={() => chart.picture().toBlob((png) => png && download(".png", png.type, png))}
      >
        Chart as PNG
      </button>
      <button
        type="button"
        disabled={!hasBars && !summary}
        onClick={() => download(".svg", "image/svg+xml", chart.svg(summary?.curves ?? []))}
      >
        Chart as SVG
      </button>
      <hr />
      {focused.value && <p class="muted">Of {captionOf(focused.value)}</p>}
      {tables.map(
        ([kind, label, exists]) =>
          exists && (
            <button key={kind} type="button" onClick={() => saveTable(kind)}>
              {label} as CSV
            </button>
          ),
      )}
      {swept?.findings && (
        <button type="button" onClick={() => saveSweep(swept)}>
          Sweep as CSV
        </button>
      )}
      <hr />
      {backtests().length > 1 && (
        <button type="button" onClick={() => downloadCsv("comparison", comparisonRows())}>
          Comparison as CSV
        </button>
      )}
      <button type="button" onClick={() => print()}>
        Print a report
      </button>
    </>
  );
}

export function ExportMenu(): VNode {
  return (
    <Popover
      label="Export"
      menu
      button={
        <>
          <Icon name="download" />
          <span class="roomy-only">Export</span>
        </>
      }
    >
      <Choices />
    </Popover>
  );
}
