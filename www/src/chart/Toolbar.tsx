import type { ComponentChildren, VNode } from "preact";
import { chartSettings } from "../engine/catalogue.ts";
import { ChartSetting } from "../forms/Settings.tsx";
import { arrange, arrangement } from "../state/arrangement.ts";
import { chart } from "../state/chart.ts";
import { results } from "../state/compute.ts";
import { hasSweepPeriod, restorePeriod } from "../state/period.ts";
import { bringIntoView, hasPicture, pictured } from "../state/picture.ts";
import { type Preset, RANGES } from "../state/ranges.ts";
import { captionOf, focused } from "../state/studies.ts";
import { edit, setChartSetting, setView, view, workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Select } from "../ui/Select.tsx";
import { Appearance } from "./Appearance.tsx";
import { Comparing, comparedNow } from "./Comparing.tsx";
import { GoToDate } from "./GoToDate.tsx";
import { Hidden } from "./Hidden.tsx";

const STYLES = [
  ["candles", "Candles"],
  ["bars", "Bars"],
  ["heikin_ashi", "Heikin Ashi"],
  ["line", "Line"],
  ["area", "Area"],
] as const;
const ROOMS = [["", "Automatic"], ...[0, 5, 10, 20, 30].map((share) => [String(share), `${share}%`] as const)] as const;

function Ranges(): VNode {
  const preset = chart.preset.value;
  const isIntraday = /^\d+(ms|s|m|h)$/.test(results.value.chart?.timeframe ?? "");
  const names = (Object.keys(RANGES) as Preset[]).filter((name) => isIntraday || !/^\dD$/.test(name));
  return (
    <fieldset class="ranges" aria-label="Range">
      {names.map((name) => (
        <button key={name} type="button" aria-pressed={preset === name} onClick={() => chart.showRange(name)}>
          {name}
        </button>
      ))}
      <Popover label="Go to a date" button={<Icon name="calendar" />}>
        <GoToDate />
      </Popover>
    </fieldset>
  );
}

/** Closes alone make no candles, and the assets of a study are always lines. */
function PriceStyle(): VNode {
  const price = chart.parts.value.find((pane) => pane.has_price);
  const { style } = arrangement.value;
  const isLine = view.value.line || !price?.has_candles;
  return (
    <Select
      label="Price style"
      options={STYLES.slice(price?.has_candles ? 0 : 3)}
      value={price && style === "area" ? style : isLine ? "line" : style === "plain" ? "candles" : style}
      disabled={!price}
      onChange={(name) =>
        arrange({ style: name === "candles" || name === "line" ? "plain" : name }, name === "line" || name === "area")
      }
    />
  );
}

function Scales(): VNode {
  const isComparing = comparedNow().length > 0;
  const { percent } = arrangement.value;
  const applies = chart.parts.value.some((pane) => pane.takes_log);
  return (
    <>
      <button
        type="button"
        aria-pressed={view.value.log}
        disabled={!applies}
        title="Logarithmic price and equity (L)"
        onClick={() => setView({ log: !view.value.log })}
      >
        Log
      </button>
      <button
        type="button"
        aria-label="Percent scale"
        aria-pressed={percent || isComparing}
        disabled={!applies || isComparing}
        title={isComparing ? "Symbols are compared in percent" : "Price and equity in percent of the first bar in view"}
        onClick={() => arrange({ percent: !percent })}
      >
        %
      </button>
      <Popover label="Compare symbols" button={<Icon name="compare" />}>
        <Comparing />
      </Popover>
    </>
  );
}

function setRoom(share: string): void {
  arrange({ room_pct: share ? Number(share) : null });
  const preset = chart.preset.peek();
  const [from = Number.NEGATIVE_INFINITY] = chart.view.range() ?? [];
  if (preset) chart.showRange(preset);
  else if (chart.view.beyond() > 0) chart.move((view) => view.showTimes(from, Number.POSITIVE_INFINITY));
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
        <label for="room">Room on the right</label>
        <Select id="room" options={ROOMS} value={String(arrangement.value.room_pct ?? "")} onChange={setRoom} />
      </div>
      <Appearance />
    </div>
  );
}

/** Says that the test is cut short, and undoes that. */
function TestPeriod(): VNode | null {
  const { from, to } = workspace.value.settings;
  if (!from && !to) return null;
  const clear = (): void => {
    if (hasSweepPeriod(workspace.value)) restorePeriod();
    else {
      chart.showNext(null);
      edit(({ settings }) => Object.assign(settings, { from: null, to: null, trade_from: null }));
    }
  };
  return (
    <button type="button" class="test-period" title="Clear the test period" onClick={clear}>
      Test: {from || "start"} to {to || "end"}
      <Icon name="close" />
    </button>
  );
}

/** Leads from a file back to the portfolio, or to another study that has assets of its own. */
function WayBack(): VNode | null {
  const all = workspace.value.studies.filter(hasPicture);
  const study = all.find((study) => study === focused.value) ?? all[0];
  if (!study || pictured.value) return null;
  return (
    <button type="button" class="way-back" onClick={() => bringIntoView(study.key)}>
      <Icon name="undo" />
      <span>Back to {captionOf(study)}</span>
    </button>
  );
}

export function Toolbar({ children }: { children?: ComponentChildren }): VNode {
  const info = results.value.chart;
  const timeframes = [...new Set([...(info?.timeframes ?? []), ...(info ? [info.timeframe] : [])])];
  return (
    <div class="toolbar">
      <Ranges />
      <PriceStyle />
      <Select
        label="Bar length"
        options={timeframes.map((timeframe) => [timeframe, timeframe])}
        value={info?.timeframe ?? ""}
        disabled={!info}
        onChange={(timeframe) => setChartSetting("timeframe", timeframe === timeframes[0] ? null : timeframe)}
      />
      <Scales />
      {children}
      <div class="toolbar-end">
        <WayBack />
        <Hidden />
        <TestPeriod />
        <Popover label="Chart settings" button={<Icon name="sliders" />}>
          <ChartSettings />
        </Popover>
      </div>
    </div>
  );
}
