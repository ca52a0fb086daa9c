import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { parseNumber } from "../forms/parse.ts";
import { Alert } from "../ui/Message.tsx";

type Props = {
  /** The key of what it is a value of, which says whether it is a percentage. */
  of: string;
  label: string;
  /** Its name out of context, if the label is not enough. */
  name?: string;
  value: number;
  onChange: (value: number) => void;
};

/** Text that is no number stays in the field, marked as invalid, until it is mended. */
export function NumberField({ of, label, name = label, value, onChange }: Props): VNode {
  // What was typed, and the value that it left. A value from elsewhere takes its place.
  const [draft, setDraft] = useState<{ text: string; value: number } | null>(null);
  const text = draft?.value === value ? draft.text : String(value);
  const isInvalid = !Number.isFinite(parseNumber(of, text));
  const change = (typed: string): void => {
    const number = parseNumber(of, typed);
    setDraft({ text: typed, value: Number.isFinite(number) ? number : value });
    if (Number.isFinite(number)) onChange(number);
  };
  return (
    <>
      <label>
        {label}
        <input
          type="text"
          class="number"
          inputMode="decimal"
          autocomplete="off"
          aria-label={name}
          aria-invalid={isInvalid}
          value={text}
          onInput={({ currentTarget }) => change(currentTarget.value)}
          onBlur={() => isInvalid || setDraft(null)}
        />
      </label>
      {isInvalid && <Alert text={`“${name}” must be a number.`} />}
    </>
  );
}
