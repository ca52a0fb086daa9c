import type { VNode } from "preact";

type Props = { id: string; label: string; value: string; onChange: (color: string) => void };

/** A colour as `#rrggbbaa`. The browser's own picker has no opacity, so that is a slider. */
export function ColorInput({ id, label, value, onChange }: Props): VNode {
  const [, hue = "#000000", alpha = value ? "ff" : "00"] = /^(#[\da-f]{6})([\da-f]{2})?$/i.exec(value) ?? [];
  const percent = Math.round(Number.parseInt(alpha, 16) / 2.55);
  const alphaOf = (share: number): string =>
    Math.round(share * 255)
      .toString(16)
      .padStart(2, "0");
  return (
    <span class="color">
      <input
        type="range"
        aria-label={`${label}: opacity`}
        title={`Opacity ${percent}%`}
        min={0}
        max={100}
        value={percent}
        onInput={({ currentTarget }) => onChange(hue + alphaOf(currentTarget.valueAsNumber / 100))}
      />
      <input
        id={id}
        type="color"
        value={hue.toLowerCase()}
        onInput={({ currentTarget }) => onChange(currentTarget.value + (value ? alpha : "ff"))}
      />
    </span>
  );
}
