import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { mostLetters } from "../../generated/evenkeel.js";
import { DASHES } from "../chart/LineChoices.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Select } from "../ui/Select.tsx";
import { written } from "./geometry.ts";
import { change, type Placed, remove, selected, wantsText } from "./store.ts";
import { focusChart } from "./surface.ts";
import { lastStyles, pointName, type Style, TOOLS } from "./tools.ts";

const SIZES = ["Small", "Medium", "Large", "Huge"];

function Prices({ drawing: { tool, pane, points }, place }: Placed): VNode {
  const set = (point: number, field: HTMLInputElement): void => {
    if (!field.reportValidity()) return;
    change(place, { points: points.map(([time, old], at) => [time, at === point ? field.valueAsNumber : old]) });
    // The change may have been refused.
    field.value = String(selected.value?.drawing.points[point]?.[1]);
  };
  return (
    <div class="form drawing-prices">
      {points.map((spot, point) => (
        <label key={point} class="field">
          <span>
            {pointName(tool, point)} <span class="muted">{written(pane, spot)[0]}</span>
          </span>
          <input
            type="number"
            class="number"
            step="any"
            required
            value={Number(spot[1].toPrecision(12))}
            onChange={(event) => set(point, event.currentTarget)}
          />
        </label>
      ))}
    </div>
  );
}

/** The controls of the selected drawing. */
export function StyleBar(own: Placed): VNode {
  const { tool, color, width, dash, text } = own.drawing;
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (wantsText.value) field.current?.focus();
    wantsText.value = false;
  }, [wantsText.value]);
  const restyle = (style: Partial<Style>, subject = ""): void => {
    lastStyles[tool] = { color, width, dash, ...style };
    change(own.place, style, subject);
  };
  return (
    <fieldset class="drawing-bar" aria-label={TOOLS[tool].name}>
      {tool !== "ruler" && (
        <>
          <input
            type="color"
            aria-label="Colour"
            title="Colour"
            value={color}
            onInput={(event) => restyle({ color: event.currentTarget.value }, "color")}
          />
          <Select
            label={tool === "text" ? "Text size" : "Line width"}
            options={SIZES.map((size, at) => [String(at + 1), tool === "text" ? size : `${at + 1} px`])}
            value={String(width)}
            onChange={(width) => restyle({ width: Number(width) })}
          />
          {tool !== "text" && (
            <Select label="Line style" options={DASHES} value={dash} onChange={(dash) => restyle({ dash })} />
          )}
          <input
            ref={field}
            aria-label="Text"
            placeholder="Text"
            maxLength={mostLetters()}
            value={text}
            onInput={(event) => change(own.place, { text: event.currentTarget.value }, "text")}
            onKeyDown={({ key, isComposing }) => (key === "Enter" || key === "Escape") && !isComposing && focusChart()}
          />
        </>
      )}
      {tool !== "vertical" && (
        <Popover label="Prices" button={<Icon name="sliders" />}>
          <Prices {...own} />
        </Popover>
      )}
      <IconButton
        icon="bin"
        label="Delete the drawing"
        onClick={() => {
          remove([own]);
          focusChart();
        }}
      />
    </fieldset>
  );
}
