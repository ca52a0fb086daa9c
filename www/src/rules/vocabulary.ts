// The parts that rules are made of, as the engine declares them.

import { ruleVocabulary } from "../../generated/evenkeel.js";
import { once } from "../engine/catalogue.ts";
import type { Condition, Operand, Quantity, Rule, RuleTest, Vocabulary } from "../engine/types.ts";

export const vocabulary: () => Vocabulary = once(ruleVocabulary);

export const quantityOf = (id: string): Quantity | undefined => vocabulary().quantities.find((each) => each.id === id);
export const testOf = (id: string): RuleTest | undefined => vocabulary().tests.find((each) => each.id === id);

/** Without `numbers`, it has its usual ones. */
export function operand(quantity: string, ...numbers: number[]): Operand {
  const { numbers: declared = [], source = "" } = quantityOf(quantity) ?? {};
  const all = declared.map((number, place) => numbers[place] ?? number.default);
  return { quantity, numbers: all, source, symbol: "", timeframe: "", ago: 0 };
}

/** What a side is usually compared with. */
export function counterpart(side: Operand): Operand {
  const { level = null, group } = quantityOf(side.quantity) ?? {};
  if (side.quantity === "volume") return { ...operand("sma"), source: "volume", symbol: side.symbol };
  if (level !== null) return operand("number", level);
  return { ...operand(group === "Prices" ? "sma" : "close"), symbol: side.symbol };
}

/** It takes as many of `sides` as the test needs, and the usual ones for the rest. */
export function condition(test: string, ...sides: Operand[]): Condition {
  const [first = operand("close"), second = counterpart(first)] = sides;
  const numbers = test === "weekdays" ? [0] : (testOf(test)?.numbers ?? []).map((number) => number.default);
  return { test, sides: [first, second].slice(0, testOf(test)?.sides), numbers };
}

/** The conditions to buy, to sell, to sell short and to cover. */
export function ruleOf([buy = [], sell = [], short = [], cover = []]: Condition[][], rest: Partial<Rule> = {}): Rule {
  const all = (conditions: Condition[]): Rule["signals"][0] => ({ any: false, conditions });
  return {
    signals: [all(buy), all(sell), all(short), all(cover)],
    exits: [null, null, null],
    atr_length: vocabulary().atr_length.default,
    bars: null,
    size: { value: 100, unit: "equity" },
    ...rest,
  };
}
