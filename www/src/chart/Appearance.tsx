import type { VNode } from "preact";
import type { Palette } from "../engine/types.ts";
import { setView, view } from "../state/workspace.ts";
import { Select } from "../ui/Select.tsx";

const PALETTES: [Palette, string][] = [
  ["standard", "Standard"],
  ["colour_blind", "Colour-blind safe"],
  ["red_up", "Red is up"],
  ["quiet", "Grey candles"],
  ["gold", "Gold"],
  ["edge", "Edge"],
  ["behavioral", "Behavioral"],
  ["quant", "Quant"],
  ["ocean", "Ocean"],
  ["fire", "Fire"],
  ["matrix", "Matrix"],
  ["arctic", "Arctic"],
];
const GLOWS = ["None", "Faint", "Soft", "Medium", "Strong", "Strongest"].map((label, strength): [string, string] => [
  String(strength),
  label,
]);
const TEXT_SIZES: [string, string][] = [
  ["80", "Tiny"],
  ["90", "Small"],
  ["100", "Normal"],
  ["120", "Large"],
  ["150", "Huge"],
];

/** The chart's settings that change no figure. */
export function Appearance(): VNode {
  const { palette, glow = 0, table_text_pct = 100 } = view.value;
  return (
    <>
      <div class="field">
        <label for="palette">Colours</label>
        <Select id="palette" options={PALETTES} value={palette} onChange={(palette) => setView({ palette })} />
      </div>
      <div class="field">
        <label for="glow">Glow</label>
        <Select id="glow" options={GLOWS} value={String(glow)} onChange={(glow) => setView({ glow: Number(glow) })} />
      </div>
      <div class="field">
        <label for="table-text">Text in tables</label>
        <Select
          id="table-text"
          options={TEXT_SIZES}
          value={String(table_text_pct)}
          onChange={(size) => setView({ table_text_pct: Number(size) })}
        />
      </div>
    </>
  );
}
