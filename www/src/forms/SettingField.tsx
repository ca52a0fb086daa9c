import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { timeZones } from "../engine/catalogue.ts";
import { isScriptInput } from "../engine/scripts.ts";
import type { SettingInfo, Value } from "../engine/types.ts";
import { Alert } from "../ui/Message.tsx";
import { Select } from "../ui/Select.tsx";
import { tipHandlers } from "../ui/Tip.tsx";
import { ColorInput } from "./ColorInput.tsx";
import { isNumeric, parse } from "./parse.ts";

type Props = {
  setting: SettingInfo;
  /** Undefined until the user sets it. */
  value: Value | undefined;
  problem?: string;
  /** Whether it counts in percent, where its label does not tell. */
  isPercent?: boolean;
  onChange: (value: Value) => void;
};

/** The places of a small step would otherwise show floating-point noise. */
const tidy = (value: number): number => Number(value.toPrecision(12));

function TypedInput({ setting, value, problem, isPercent, onChange, id }: Props & { id: string }): VNode {
  // What is being typed, which may be "0." where the value is 0.
  const [draft, setDraft] = useState<string | null>(null);
  const numeric = isNumeric(setting);
  const read = (typed: string): Value => parse(setting, typed, isPercent);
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
        value={draft !== null && (!live || read(draft) === value) ? draft : String(value ?? "")}
        onKeyDown={nudge}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          if (live) onChange(read(currentTarget.value));
        }}
        onChange={({ currentTarget }) =>
          !currentTarget.value.startsWith("0") || live || setting.kind === "text"
            ? onChange(read(currentTarget.value))
            : undefined
        }
        onBlur={() => setDraft(null)}
      />
      {setting.kind === "zone" && (
        <datalist id={`${id}-zones`}>
          {["UTC", ...timeZones()].map((zone) => (
            <option key={zone} value={zone} />
          ))}
        </datalist>
      )}
    </>
  );
}

function DateAndTime(props: Props & { id: string }): VNode {
  const [day = "", time = ""] = String(props.value ?? "").split(/[T ]/);
  const change = (newDay: Value, newTime: string): void =>
    props.onChange(newDay && newTime ? `${newDay}T${newTime}` : newDay);
  return (
    <>
      <TypedInput {...props} value={day} onChange={(typed) => change(typed, time)} />
      {day && (
        <label class="field clock">
          <span>at</span>
          <input
            type="time"
            aria-label={`${props.setting.label}: time of day`}
            value={time}
            onChange={(event) => change(day, event.currentTarget.value)}
          />
        </label>
      )}
    </>
  );
}

/** It stretches to a value that was typed beyond its ends, and stays so while it is in use. */
function Slider({ setting, value, onChange }: Pick<Props, "setting" | "onChange"> & { value: number }): VNode {
  const [from = 0, to = 0, step = 1] = setting.slider ?? [];
  const [held, hold] = useState<number>();
  const reached = [value, held ?? value].filter((each) => each >= setting.min && each <= setting.max);
  const below = Math.ceil(tidy((from - Math.min(from, ...reached)) / step));
  return (
    <input
      type="range"
      aria-label={setting.label}
      min={Math.max(tidy(from - below * step), setting.min)}
      max={Math.max(to, ...reached)}
      step={step}
      value={value}
      onInput={(event) => {
        hold(held ?? value);
        onChange(event.currentTarget.valueAsNumber);
      }}
      onBlur={() => hold(undefined)}
    />
  );
}

/** One of them always stays chosen. Blank is all. */
function Choices({ setting, value, onChange }: Props): VNode {
  const all = setting.choices.map(([choice]) => choice);
  const given = String(value)
    .toLowerCase()
    .split(/\s*,\s*/);
  const chosen = all.filter((choice) => !value || given.includes(choice.toLowerCase()));
  const toggle = (choice: string): void => {
    const next = all.filter((other) => chosen.includes(other) !== (other === choice));
    onChange(next.length === all.length ? null : next.join());
  };
  return (
    <fieldset class="choices" aria-label={setting.label}>
      {setting.choices.map(([choice, label]) => (
        <label key={choice}>
          <input
            type="checkbox"
            checked={chosen.includes(choice)}
            disabled={chosen.join() === choice}
            onChange={() => toggle(choice)}
          />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** One row of a form, made from a setting's declaration. */
export function SettingField(props: Props): VNode {
  const { setting, problem, onChange } = props;
  const id = useId();
  const value = props.value === undefined ? setting.default : props.value;
  const slides =
    !!setting.slider && (!setting.group || isScriptInput(setting)) && typeof (value ?? setting.default) !== "object";
  return (
    <div class={slides ? "field sliding" : "field"}>
      <label for={id} {...tipHandlers(setting.help)}>
        {setting.label}
      </label>
      {slides && <Slider setting={setting} value={Number(value)} onChange={onChange} />}
      {setting.kind === "flag" ? (
        <input
          id={id}
          type="checkbox"
          checked={String(value) === "true"}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
      ) : setting.kind === "choices" ? (
        <Choices setting={setting} value={value} onChange={onChange} />
      ) : setting.kind === "color" ? (
        <ColorInput id={id} label={setting.label} value={String(value ?? "")} onChange={onChange} />
      ) : setting.timed ? (
        <DateAndTime {...props} value={value} id={id} />
      ) : setting.choices.length > 0 ? (
        <Select id={id} options={setting.choices} value={String(value)} onChange={onChange} />
      ) : (
        <TypedInput {...props} value={value} id={id} />
      )}
      <Alert text={problem} />
    </div>
  );
}
