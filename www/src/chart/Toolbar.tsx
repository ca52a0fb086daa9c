import type { VNode } from "preact";
import { chartSettings } from "../engine/catalogue.ts";
import type { Palette } from "../engine/types.ts";
import { ChartSetting } from "../forms/Settings.tsx";
import { chart } from "../state/chart.ts";
import { results } from "../state/compute.ts";
import { setChartSetting, setView, view, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Select } from "../ui/Select.tsx";
import { resetView } from "./gestures.ts";

/** In months; 0 is the year to date. */
const RANGES = { "1M": 1, "6M": 6, YTD: 0, "1Y": 12, "5Y": 60 };
const PALETTES: [Palette, string][] = [
  ["standard", "Standard"],
  ["colour_blind", "Colour-blind safe"],
  ["red_up", "Red is up"],
  ["quiet", "Grey candles"],
];

function Ranges(): VNode {
  const preset = chart.preset.value;
  return (
    <fieldset class="ranges" aria-label="Range">
      {Object.entries(RANGES).map(([name, months]) => (
        <button
          key={name}
          type="button"
          aria-pressed={preset === name}
          onClick={() => chart.move((view) => view.showMonths(months), name)}
        >
          {name}
        </button>
      ))}
      <button type="button" aria-pressed={preset === "All"} onClick={resetView}>
        All
      </button>
    </fieldset>
  );
}

function ChartSettings(): VNode {
  return (
    <div class="form chart-settings">
      {chartSettings().map((setting) => (
        <ChartSetting key={setting.key} setting={setting} />
      ))}
      <label class="field">
        <span>Shade US recessions</span>
        <input
          type="checkbox"
          checked={view.value.recessions}
          onChange={(event) => setView({ recessions: event.currentTarget.checked })}
        />
      </label>
      <div class="field">
        <label for="palette">Colours</label>
        <Select
          id="palette"
          options={PALETTES}
          value={view.value.palette}
          onChange={(palette) => setView({ palette })}
        />
      </div>
    </div>
  );
}

export function Toolbar(): VNode {
  const info = results.value.chart;
  const { from, to } = workspace.value.settings;
  const timeframes = [...new Set([...(info?.timeframes ?? []), ...(info ? [info.timeframe] : [])])];
  return (
    <div class="toolbar">
      <Ranges />
      <Select
        label="Price style"
        options={[
          ["candles", "Candles"],
          ["line", "Line"],
        ]}
        value={view.value.line || !info?.has_candles ? "line" : "candles"}
        disabled={!info?.has_candles}
        onChange={(style) => setView({ line: style === "line" })}
      />
      <Select
        label="Bar length"
        options={timeframes.map((timeframe) => [timeframe, timeframe])}
        value={info?.timeframe ?? ""}
        disabled={!info}
        onChange={(timeframe) => setChartSetting("timeframe", timeframe === timeframes[0] ? null : timeframe)}
      />
      <button
        type="button"
        aria-pressed={view.value.log}
        title="Logarithmic price and equity (L)"
        onClick={() => setView({ log: !view.value.log })}
      >
        Log
      </button>
      <span class="grow" />
      {(from || to) && (
        <span class="muted wide-only">
          Test: {from || "start"} to {to || "end"}
        </span>
      )}
      <Popover label="Chart settings" button={<Icon name="sliders" />}>
        <ChartSettings />
      </Popover>
    </div>
  );
}
