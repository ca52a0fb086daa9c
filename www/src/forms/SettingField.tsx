import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import type { SettingInfo, Value } from "../engine/types.ts";
import { Alert } from "../ui/Message.tsx";
import { Select } from "../ui/Select.tsx";
import { tipHandlers } from "../ui/Tip.tsx";
import { isNumeric, parse } from "./parse.ts";

type Props = {
  setting: SettingInfo;
  /** Undefined until the user sets it. */
  value: Value | undefined;
  problem?: string;
  onChange: (value: Value) => void;
};

/** The places of a small step would otherwise show floating-point noise. */
const tidy = (value: number): number => Number(value.toPrecision(12));

function TypedInput({ setting, value, problem, onChange, id }: Props & { id: string }): VNode {
  // What is being typed, which may be "0." where the value is 0.
  const [draft, setDraft] = useState<string | null>(null);
  const numeric = isNumeric(setting);
  const isDay = setting.kind === "date" && /^(\d{4}-\d\d-\d\d)?$/.test(String(value ?? ""));
  // A half-typed date or name is not worth an error, so those count when they are finished.
  const live = numeric || setting.kind === "numbers";
  const nudge = (event: KeyboardEvent): void => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way || typeof value !== "number") return;
    event.preventDefault();
    setDraft(null);
    onChange(Math.min(Math.max(tidy(value + way * (setting.slider?.[2] ?? 1)), setting.min), setting.max));
  };
  return (
    <>
      <input
        id={id}
        type={isDay ? "date" : "text"}
        class={numeric ? "number" : undefined}
        inputMode={numeric && setting.min >= 0 ? "decimal" : undefined}
        list={setting.kind === "zone" ? `${id}-zones` : undefined}
        autocomplete="off"
        placeholder={setting.blank ?? undefined}
        aria-invalid={problem !== undefined}
        aria-description={setting.help || undefined}
        value={draft !== null && (!live || parse(setting, draft) === value) ? draft : String(value ?? "")}
        onKeyDown={nudge}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          if (live) onChange(parse(setting, currentTarget.value));
        }}
        onChange={({ currentTarget }) =>
          !currentTarget.value.startsWith("0") || live ? onChange(parse(setting, currentTarget.value)) : undefined
        }
        onBlur={() => setDraft(null)}
      />
      {setting.kind === "zone" && (
        <datalist id={`${id}-zones`}>
          {["UTC", ...Intl.supportedValuesOf("timeZone")].map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** One row of a form, made from a setting's declaration. */
export function SettingField(props: Props): VNode {
  const { setting, problem, onChange } = props;
  const id = useId();
  const value = props.value === undefined ? setting.default : props.value;
  const [from, to, step] = setting.slider ?? [];
  const slides = from !== undefined && !setting.group && typeof (value ?? setting.default) !== "object";
  return (
    <div class={slides ? "field sliding" : "field"}>
      <label for={id} {...tipHandlers(setting.help)}>
        {setting.label}
      </label>
      {slides && (
        <input
          type="range"
          aria-label={setting.label}
          min={from}
          max={to}
          step={step}
          value={Number(value)}
          onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
        />
      )}
      {setting.kind === "flag" ? (
        <input
          id={id}
          type="checkbox"
          checked={String(value) === "true"}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      ) : setting.choices.length > 0 ? (
        <Select id={id} options={setting.choices} value={String(value)} onChange={onChange} />
      ) : (
        <TypedInput {...props} value={value} id={id} />
      )}
      <Alert text={problem} />
    </div>
  );
}
