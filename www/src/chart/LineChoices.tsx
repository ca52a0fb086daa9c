import type { VNode } from "preact";
import type { LinePart, LineStyle } from "../engine/types.ts";
import { choiceFor, chooseLine, resetLines } from "../state/arrangement.ts";
import { Select } from "../ui/Select.tsx";

const WIDTHS = [1, 1.5, 2, 3, 4];
export const DASHES: [LineStyle, string][] = [
  ["solid", "Solid"],
  ["dashed", "Dashed"],
  ["dotted", "Dotted"],
];

function Line({ line }: { line: LinePart }): VNode {
  const { label, color, width, dash } = line;
  const widths = width === null ? [] : [...new Set([...WIDTHS, width])].sort((a, b) => a - b);
  return (
    <li>
      <label>
        <input
          type="checkbox"
          checked={!choiceFor(line)?.hidden}
          onChange={({ currentTarget }) => chooseLine(line, { hidden: !currentTarget.checked })}
        />
        <span>{label}</span>
      </label>
      {width !== null && (
        <>
          <Select
            label={`${label}: width`}
            options={widths.map((width) => [String(width), `${width} px`])}
            value={String(width)}
            onChange={(width) => chooseLine(line, { width: Number(width) })}
          />
          <Select
            label={`${label}: dashes`}
            options={DASHES}
            value={DASHES[dash]?.[0] ?? "solid"}
            onChange={(dash) => chooseLine(line, { dash })}
          />
        </>
      )}
      {color && (
        <input
          type="color"
          aria-label={`${label}: colour`}
          value={color}
          onInput={({ currentTarget }) => chooseLine(line, { color: currentTarget.value })}
        />
      )}
    </li>
  );
}

/** Hides and restyles the lines that a study has in one pane. */
export function LineChoices({ lines }: { lines: LinePart[] }): VNode {
  return (
    <>
      <hr />
      <ul class="line-choices" aria-label="Lines">
        {lines.map((line) => (
          <Line key={line.name} line={line} />
        ))}
      </ul>
      <button type="button" disabled={!lines.some(choiceFor)} onClick={() => resetLines(lines)}>
        Reset lines
      </button>
    </>
  );
}
