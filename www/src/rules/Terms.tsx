import type { ComponentChildren, VNode } from "preact";
import type { Amount, Rule, RuleUnit } from "../engine/types.ts";
import { notify } from "../state/notices.ts";
import { Select } from "../ui/Select.tsx";
import { NumberBox } from "./NumberBox.tsx";
import { editRule } from "./state.ts";
import { vocabulary } from "./vocabulary.ts";

const EXITS = ["Stop", "Target", "Trailing stop"];

const usual = ({ id, number }: RuleUnit): Amount => ({ unit: id, value: number.default });
const hasStop = ({ exits }: Rule): boolean => !!(exits[0] ?? exits[2]);

type MeasureProps = {
  name: string;
  units: RuleUnit[];
  amount: Amount;
  onChange: (to: Amount, subject?: string) => void;
};

function Measure({ name, units, amount, onChange }: MeasureProps): VNode {
  const unit = units.find(({ id }) => id === amount.unit);
  return (
    <>
      {unit && (
        <NumberBox
          of={unit.number}
          label={`${name}: amount`}
          value={amount.value}
          onChange={(value) => onChange({ ...amount, value }, name)}
        />
      )}
      <Select
        label={`${name}: unit`}
        options={units.map(({ id, number }) => [id, number.label])}
        value={amount.unit}
        onChange={(chosen) => onChange(units.filter(({ id }) => id === chosen).map(usual)[0] ?? amount)}
      />
    </>
  );
}

type SwitchProps = { name: string; isOn: boolean; onChange: (isOn: boolean) => void; children: ComponentChildren };

function Switch({ name, isOn, onChange, children }: SwitchProps): VNode {
  return (
    <div class="rule-line">
      <label class="rule-term">
        <input type="checkbox" checked={isOn} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
        {name}
      </label>
      {children}
    </div>
  );
}

function setExit(place: number, amount: Amount | null, subject?: string): void {
  editRule((rule) => {
    rule.exits[place] = amount;
    if (hasStop(rule) || rule.size.unit !== "risk") return;
    rule.size = { unit: "equity", value: 100 };
    notify("A size by risk needs a stop, so the size is now 100% of the equity.");
  }, subject);
}

function setSize(size: Amount, subject?: string): void {
  editRule((rule) => {
    rule.size = size;
    if (!hasStop(rule) && size.unit === "risk") rule.exits[0] = { unit: "atr", value: 2 };
  }, subject);
}

/** The exits that every position has, and its size. */
export function Terms({ rule }: { rule: Rule }): VNode {
  const { distances, sizes, atr_length, bars } = vocabulary();
  const set = (change: Partial<Rule>, subject?: string): void =>
    editRule((rule) => Object.assign(rule, change), subject);
  return (
    <fieldset class="rule-group" aria-label="Exits and size">
      <div class="rule-group-head">
        <h3>Exits and size</h3>
      </div>
      {rule.exits.map((exit, place) => (
        <Switch
          key={place}
          name={EXITS[place] ?? ""}
          isOn={!!exit}
          onChange={(isOn) => setExit(place, isOn ? { unit: "percent", value: place === 1 ? 10 : 5 } : null)}
        >
          {exit && (
            <Measure
              name={EXITS[place] ?? ""}
              units={distances}
              amount={exit}
              onChange={(to, subject) => setExit(place, to, subject)}
            />
          )}
          {exit?.unit === "atr" && (
            <span class="rule-number">
              of
              <NumberBox of={atr_length} value={rule.atr_length} onChange={(to) => set({ atr_length: to }, "atr")} />
              bars
            </span>
          )}
        </Switch>
      ))}
      <Switch
        name="Leave after"
        isOn={rule.bars !== null}
        onChange={(isOn) => set({ bars: isOn ? bars.default : null })}
      >
        {rule.bars !== null && (
          <span class="rule-number">
            <NumberBox of={bars} value={rule.bars} onChange={(to) => set({ bars: to }, "bars")} />
            bars
          </span>
        )}
      </Switch>
      <div class="rule-line">
        <span class="rule-term">Size</span>
        <Measure name="Size" units={sizes} amount={rule.size} onChange={setSize} />
      </div>
    </fieldset>
  );
}
