// Rules to start from.

import type { Condition, Operand, Rule } from "../engine/types.ts";
import { condition, operand, ruleOf } from "./vocabulary.ts";

export type Template = { name: string; summary: string; rule: () => Rule };

const close = (test: string, other: Operand): Condition => condition(test, operand("close"), other);
const averages = (test: string): Condition => condition(test, operand("sma", 50), operand("sma", 200));

export const TEMPLATES: Template[] = [
  {
    name: "Golden cross",
    summary: "Hold while the 50-bar average is over the 200-bar one",
    rule: () => ruleOf([[averages("crosses_over")], [averages("crosses_under")]]),
  },
  {
    name: "Dip in an uptrend",
    summary: "Buy as RSI recovers above the long average, and leave by time or a stop",
    rule: () =>
      ruleOf(
        [[condition("crosses_over", operand("rsi"), operand("number", 30)), close("above", operand("sma", 200))]],
        {
          bars: 10,
          exits: [{ value: 2, unit: "atr" }, null, null],
        },
      ),
  },
  {
    name: "Breakout, sized by risk",
    summary: "Follow a new high or low, with a trailing stop",
    rule: () =>
      ruleOf([[close("above", operand("highest_high", 55))], [], [close("below", operand("lowest_low", 55))]], {
        exits: [null, null, { value: 4, unit: "atr" }],
        size: { value: 2, unit: "risk" },
      }),
  },
  {
    name: "Back to the middle",
    summary: "Buy under the lower Bollinger band, and sell at the middle one",
    rule: () => ruleOf([[close("below", operand("bollinger_lower"))], [close("above", operand("bollinger_middle"))]]),
  },
  {
    name: "With the weekly trend",
    summary: "Take MACD's crossings only while the weekly average rises",
    rule: () => {
      const cross = (test: string): Condition => condition(test, operand("macd"), operand("macd_signal"));
      const trend = condition("rises", { ...operand("ema", 13), timeframe: "1w" });
      return ruleOf([[cross("crosses_over"), trend], [cross("crosses_under")]]);
    },
  },
];
