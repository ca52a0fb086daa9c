import type { VNode } from "preact";

type Props<T> = {
  /** Values and their labels. */
  options: readonly (readonly [T, string])[];
  value: T;
  onChange: (value: T) => void;
  /** Either of these names it. */
  label?: string;
  id?: string;
  disabled?: boolean;
};

export function Select<T extends string>({ options, value, onChange, label, id, disabled }: Props<T>): VNode {
  return (
    <select
      id={id}
      aria-label={label}
      value={value}
      disabled={disabled}
      onChange={(event) => onChange(event.currentTarget.value as T)}
    >
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}
