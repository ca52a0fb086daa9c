import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { pixelOf, written } from "../drawing/geometry.ts";
import { claim, focusChart, intercept } from "../drawing/surface.ts";
import { chart } from "../state/chart.ts";
import { results } from "../state/compute.ts";
import { isPicking, replayEnd, replayed } from "../state/replay.ts";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Select } from "../ui/Select.tsx";
import { candidate, listenForPicks, startPicking } from "./picking.ts";
import { barsASecond, end, isOn, isPlaying, keepPlaying, stepByHand, togglePlaying } from "./playing.ts";

const SPEEDS = [0.5, 1, 3, 10, 30];
const STEPS: Record<string, number> = { ",": -1, "<": -1, ".": 1, ">": 1 };

export function ReplayButton(): VNode {
  const hasBars = useComputed(() => !!results.value.chart);
  return (
    <button
      type="button"
      aria-label="Replay"
      title="Replay the bars one by one"
      aria-pressed={isOn.value}
      disabled={!hasBars.value && !isOn.value}
      onClick={isOn.value ? end : startPicking}
    >
      <Icon name="rewind" />
      <span class="roomy-only">Replay</span>
    </button>
  );
}

/** Dims the bars that would be hidden. */
function Veil(): VNode | null {
  const width = chart.legends.value[0]?.width ?? 0;
  const at = candidate.value && pixelOf(candidate.value.pane, candidate.value.spot);
  const left = Math.max(at?.x ?? width, 0);
  return left < width ? <div class="replay-veil" style={{ left: `${left}px`, width: `${width - left}px` }} /> : null;
}

function Prompt(): VNode {
  const [date] = candidate.value ? written(candidate.value.pane, candidate.value.spot) : [];
  return (
    <span class="grow" aria-live="polite">
      <strong>Pick the bar to start from</strong> <span class="muted">{date}</span>
    </span>
  );
}

function Controls(): VNode {
  const { label = "", shown = 0, left = 0 } = replayed.value ?? {};
  return (
    <>
      <button type="button" class="outlined" onClick={startPicking}>
        Pick a bar
      </button>
      <IconButton icon="stepBack" label="A bar back" disabled={shown < 2} onClick={() => stepByHand(-1)} />
      <IconButton
        icon={isPlaying.value ? "pause" : "play"}
        label={isPlaying.value ? "Pause" : "Play"}
        disabled={!left}
        onClick={togglePlaying}
      />
      <IconButton icon="stepOn" label="A bar on" disabled={!left} onClick={() => stepByHand(1)} />
      <Select
        label="Bars a second"
        options={SPEEDS.map((speed) => [String(speed), `${speed}/s`])}
        value={String(barsASecond.value)}
        onChange={(speed) => {
          barsASecond.value = Number(speed);
        }}
      />
      <span class="grow" aria-live={isPlaying.value ? "off" : "polite"}>
        <strong>{label}</strong>{" "}
        <span class="muted wide-only">
          {left ? `${left.toLocaleString("en")} ${left === 1 ? "bar" : "bars"} to come` : "The last bar"}
        </span>
      </span>
    </>
  );
}

function onPageKey(event: KeyboardEvent): void {
  const by = STEPS[event.key];
  if (event.key === "Escape" && isPicking.value) isPicking.value = false;
  else if (by && replayEnd.value !== undefined && !event.ctrlKey && !event.metaKey) stepByHand(by);
}

function onChartKey(event: KeyboardEvent): void {
  if (event.key !== " " || replayEnd.value === undefined) return;
  claim(event);
  togglePlaying();
}

/** The strip under the chart, while there is a replay. */
export function ReplayLayer(): VNode | null {
  useLayoutEffect(keepPlaying, []);
  useLayoutEffect(
    () =>
      intercept((on, onKey) => {
        listenForPicks(on);
        on("keydown", onChartKey);
        onKey(onPageKey);
      }),
    [],
  );
  if (!isOn.value) return null;
  return (
    <>
      {isPicking.value && <Veil />}
      <fieldset class="replay" aria-label="Replay">
        {isPicking.value ? <Prompt /> : <Controls />}
        <IconButton
          icon="close"
          label="End the replay"
          onClick={() => {
            end();
            focusChart();
          }}
        />
      </fieldset>
    </>
  );
}
