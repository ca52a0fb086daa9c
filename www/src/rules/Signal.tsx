import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Condition, ConditionGroup, Operand, Shown } from "../engine/types.ts";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Select } from "../ui/Select.tsx";
import { NumberBox } from "./NumberBox.tsx";
import { chosen, QuantityMenu, Side } from "./Side.tsx";
import { editRule } from "./state.ts";
import { condition, counterpart, quantityOf, testOf, vocabulary } from "./vocabulary.ts";

type RowProps = { value: Condition; onChange: (value: Condition, subject?: string) => void };

function Weekdays({ value, onChange }: RowProps): VNode {
  const toggle = (day: number): void => {
    const numbers = [0, 1, 2, 3, 4, 5, 6].filter((other) => value.numbers.includes(other) !== (other === day));
    if (numbers.length > 0) onChange({ ...value, numbers });
  };
  return (
    <span class="segments">
      {vocabulary().days.map((name, day) => (
        <button
          key={name}
          type="button"
          aria-label={name}
          aria-pressed={value.numbers.includes(day)}
          onClick={() => toggle(day)}
        >
          {name.slice(0, 2)}
        </button>
      ))}
    </span>
  );
}

const scaleOf = (side: Operand): unknown => (quantityOf(side.quantity)?.level === null ? side.symbol : side.quantity);

function Parts({ value, onChange }: RowProps): VNode {
  const [first, second] = value.sides;
  const picked = (choice: string): Condition => {
    if (choice.startsWith("test:")) return condition(choice.slice(5));
    const side = chosen(choice, first);
    if (!first) return condition("above", side);
    // A price is no match for what an oscillator was compared with.
    const others = second ? [scaleOf(side) === scaleOf(first) ? second : counterpart(side)] : [];
    return { ...value, sides: [side, ...others] };
  };
  const pick = (choice: string): void => onChange(picked(choice));
  const setSide =
    (place: number) =>
    (side: Operand, subject?: string): void =>
      onChange({ ...value, sides: value.sides.with(place, side) }, subject && `${place}/${subject}`);
  const numbers = testOf(value.test)?.numbers.map((number, place) => (
    <span key={`${value.test}/${place}`} class="rule-number">
      {!first && number.label.replace(" hour", "")}
      <NumberBox
        of={number}
        value={value.numbers[place] ?? number.default}
        onChange={(to) => onChange({ ...value, numbers: value.numbers.with(place, to) }, `${place}`)}
      />
      {first && (value.numbers[place] === 1 ? "bar" : "bars")}
    </span>
  ));
  if (!first) {
    return (
      <div class="rule-line">
        <QuantityMenu label="This" value={`test:${value.test}`} isFirst onChange={pick} />
        {value.test === "weekdays" ? <Weekdays value={value} onChange={onChange} /> : numbers}
      </div>
    );
  }
  return (
    <>
      <div class="rule-line">
        <Side label="This" side={first} onChange={setSide(0)} onPick={pick} />
      </div>
      <div class="rule-line">
        <Select
          label="Test"
          options={vocabulary().tests.flatMap(({ id, label, sides }) => (sides > 0 ? [[id, label] as const] : []))}
          value={value.test}
          onChange={(test) => onChange(condition(test, ...value.sides))}
        />
        {second && <Side label="That" side={second} onChange={setSide(1)} />}
        {numbers}
      </div>
    </>
  );
}

/** A row of the table of conditions. */
function Count({ row }: { row: Shown[] | undefined }): VNode | null {
  const [, , bars, share] = row ?? [];
  if (!bars) return null;
  return (
    <span
      class={bars.value ? "rule-count" : "rule-count caution"}
      title={`It holds on ${share?.text} of the test's bars`}
    >
      {bars.value ? `${bars.text} ${bars.value === 1 ? "bar" : "bars"}` : "never"}
    </span>
  );
}

type Props = { place: number; verb: string; group: ConditionGroup; counts: Shown[][] };

/** One of a rule's four groups of conditions. */
export function Signal({ place, verb, group: { any, conditions }, counts }: Props): VNode {
  const box = useRef<HTMLFieldSetElement>(null);
  const change = (how: (group: ConditionGroup) => unknown, subject = ""): void =>
    editRule(({ signals }) => signals.slice(place, place + 1).forEach(how), subject && `${place}/${subject}`);
  const focus = (selector: string): void =>
    void setTimeout(() => [...(box.current?.querySelectorAll<HTMLElement>(selector) ?? [])].at(-1)?.focus());
  const add = (): void => {
    change((group) => group.conditions.push(condition(place === 0 || place === 3 ? "above" : "below")));
    focus('select[aria-label="This"]');
  };
  const remove = (at: number): void => {
    change((group) => group.conditions.splice(at, 1));
    focus(".rule-add");
  };
  return (
    <fieldset ref={box} class="rule-group" aria-label={verb}>
      <div class="rule-group-head">
        <h3>{conditions.length > 0 ? `${verb} when` : verb}</h3>
        {conditions.length > 1 && (
          <>
            <Select
              label="Joined by"
              options={[
                ["all", "all of these hold"],
                ["any", "any of these holds"],
              ]}
              value={any ? "any" : "all"}
              onChange={(join) => change((group) => Object.assign(group, { any: join === "any" }))}
            />
            <Count row={counts[conditions.length]} />
          </>
        )}
        <span class="grow" />
        <button
          type="button"
          class="rule-add"
          disabled={conditions.length >= vocabulary().most_conditions}
          onClick={add}
        >
          <Icon name="plus" />
          <span class="unseen">Add a </span>Condition
        </button>
      </div>
      {conditions.map((each, at) => (
        <fieldset key={at} class="rule-condition" aria-label={`Condition ${at + 1}`}>
          <div class="rule-parts">
            <Parts
              value={each}
              onChange={(to, subject) =>
                change((group) => group.conditions.splice(at, 1, to), subject && `${at}/${subject}`)
              }
            />
          </div>
          <div class="rule-aside">
            <IconButton icon="close" label="Remove this condition" onClick={() => remove(at)} />
            <Count row={counts[at]} />
          </div>
        </fieldset>
      ))}
    </fieldset>
  );
}
