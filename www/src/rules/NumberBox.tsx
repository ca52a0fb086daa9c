import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { RuleNumber } from "../engine/types.ts";
import { parseNumber } from "../forms/parse.ts";

type Props = { of: RuleNumber; label?: string; value: number; onChange: (value: number) => void };

/** Only a number that fits gets into the rule. What does not is flagged, until the field is left. */
export function NumberBox({ of: { min, max, step, ...of }, label = of.label, value, onChange }: Props): VNode {
  const [draft, setDraft] = useState<string | null>(null);
  const read = (text: string): number => parseNumber("", text.replace("−", "-").replace(/%\s*$/, ""));
  const fits = (number: number): boolean => number >= min && number <= max && (step > 0 || Number.isInteger(number));
  const isWrong = draft !== null && !fits(read(draft));
  const nudge = (event: KeyboardEvent): void => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    const next = Number((value + way * (step || 1)).toPrecision(12));
    setDraft(null);
    if (fits(next)) onChange(next);
  };
  const text = draft ?? String(value);
  return (
    <>
      <input
        type="text"
        class="number"
        style={{ width: `${Math.min(Math.max(text.length, 3), 14) + 2.2}ch` }}
        inputMode={min >= 0 ? "decimal" : undefined}
        autocomplete="off"
        aria-label={label}
        title={label}
        aria-invalid={isWrong}
        value={text}
        onKeyDown={nudge}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          if (fits(read(currentTarget.value))) onChange(read(currentTarget.value));
        }}
        onBlur={() => setDraft(null)}
      />
      {isWrong && draft.trim() !== "" && (
        <small class="rule-fault" role="alert">
          Type {step ? "a number" : "a whole number"}
          {min > -1e9 && ` from ${min} to ${max.toLocaleString("en")}`}.
        </small>
      )}
    </>
  );
}
