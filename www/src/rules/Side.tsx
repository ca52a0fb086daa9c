import type { VNode } from "preact";
import type { Operand } from "../engine/types.ts";
import { results } from "../state/compute.ts";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Select } from "../ui/Select.tsx";
import { NumberBox } from "./NumberBox.tsx";
import { otherSeries } from "./state.ts";
import { operand, quantityOf, vocabulary } from "./vocabulary.ts";

type Option = readonly [string, string];
type Props = {
  label: string;
  side: Operand;
  /** `subject` names what is being typed in, so that it is undone as one. */
  onChange: (side: Operand, subject?: string) => void;
};

/** `current` is among them, even if its file has been closed. */
function including(options: Option[], current: string): Option[] {
  return !current || options.some(([value]) => value === current) ? options : [...options, [current, current]];
}

function longerTimeframes(current: string): Option[] {
  const { timeframes = [], timeframe = "" } = results.value.chart ?? {};
  const longer = timeframes.slice(timeframes.indexOf(timeframe) + 1);
  const offered = vocabulary().timeframes.filter(([own]) => longer.includes(own) || own === current);
  return offered.map(([own, , words]) => [own, words.replace(/^./, (first) => first.toUpperCase())]);
}

function Details({ side, onChange }: Props): VNode {
  const { symbols, columns } = otherSeries();
  const prices = vocabulary().quantities.filter(({ id, group }) => group === "Prices" && !/number|column/.test(id));
  const others = [...symbols, ...columns].map(({ name, label }): Option => [name, label]);
  const choice = (label: string, key: "source" | "symbol" | "timeframe", options: Option[]): VNode => (
    <div class="field">
      <span>{label}</span>
      <Select label={label} options={options} value={side[key]} onChange={(to) => onChange({ ...side, [key]: to })} />
    </div>
  );
  return (
    <div class="form rule-details">
      {quantityOf(side.quantity)?.source &&
        choice(
          "Taken of",
          "source",
          prices.map(({ id, label }) => [id, label]),
        )}
      {side.quantity !== "column" && (
        <>
          {choice("Symbol", "symbol", [["", "The chart's"], ...including(others, side.symbol)])}
          {choice("Timeframe", "timeframe", [["", "The chart's"], ...longerTimeframes(side.timeframe)])}
        </>
      )}
      <div class="field">
        <span>Bars ago</span>
        <NumberBox
          of={vocabulary().ago}
          label="Bars ago"
          value={side.ago}
          onChange={(ago) => onChange({ ...side, ago }, "ago")}
        />
      </div>
    </div>
  );
}

const choiceOf = ({ quantity, source }: Operand): string => (quantity === "column" ? `column:${source}` : quantity);

type MenuProps = { label: string; value: string; isFirst: boolean; onChange: (value: string) => void };

/** Its values are a quantity, `column:NAME`, `symbol:NAME` or, on the first side, `test:ID`. */
export function QuantityMenu({ label, value, isFirst, onChange }: MenuProps): VNode {
  const { quantities, tests } = vocabulary();
  const { columns, symbols } = otherSeries();
  const offered = quantities.filter(({ id }) => id !== "column" && !(isFirst && id === "number"));
  const own = including(
    columns.map(({ name, label }) => [name, label]),
    /^column:(.*)/s.exec(value)?.[1] ?? "",
  );
  const groups: [string, Option[]][] = [
    ...[...new Set(offered.map(({ group }) => group))].map((name): [string, Option[]] => [
      name,
      offered.filter(({ group }) => group === name).map(({ id, label }) => [id, label]),
    ]),
    ["Columns of the file", own.map(([name, label]) => [`column:${name}`, label])],
    ["Other symbols", symbols.map(({ name, label }) => [`symbol:${name}`, label])],
    ["Time", tests.filter(({ sides }) => isFirst && sides === 0).map(({ id, label }) => [`test:${id}`, label])],
  ];
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
      {groups
        .filter(([, options]) => options.length > 0)
        .map(([name, options]) => (
          <optgroup key={name} label={name}>
            {options.map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}

/** The side that a value of the menu stands for. It stays on the bars that `before` was on. */
export function chosen(value: string, before?: Operand): Operand {
  const [, kind, name = ""] = /^(column|symbol):(.*)/s.exec(value) ?? [];
  if (kind === "column") return { ...operand("column"), source: name };
  if (kind === "symbol") return { ...operand("close"), symbol: name };
  const { symbol = "", timeframe = "", ago = 0 } = value === "number" ? {} : (before ?? {});
  return { ...operand(value), symbol, timeframe, ago };
}

/** One side of a condition. The first is given `onPick`, as its choice decides the rest. */
export function Side(props: Props & { onPick?: (value: string) => void }): VNode {
  const { label, side, onChange, onPick } = props;
  const quantity = quantityOf(side.quantity);
  const isUsual = side.quantity === "column" || side.source === quantity?.source;
  const remarks = [!isUsual && side.source, side.symbol, side.timeframe, side.ago > 0 && `${side.ago} ago`];
  const remark = remarks.filter(Boolean).join(", ");
  return (
    <>
      <QuantityMenu
        label={label}
        value={choiceOf(side)}
        isFirst={!!onPick}
        onChange={onPick ?? ((value) => onChange(chosen(value, side)))}
      />
      {quantity?.numbers.map((number, place) => (
        <NumberBox
          key={`${side.quantity}/${place}`}
          of={number}
          label={`${label}: ${number.label}`}
          value={side.numbers[place] ?? number.default}
          onChange={(value) => onChange({ ...side, numbers: side.numbers.with(place, value) }, `${place}`)}
        />
      ))}
      {side.quantity !== "number" && (
        <Popover
          label={`${label}: symbol, timeframe and bars ago`}
          button={remark ? <span class="rule-remark">{remark}</span> : <Icon name="sliders" />}
        >
          <Details {...props} />
        </Popover>
      )}
    </>
  );
}
