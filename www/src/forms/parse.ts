// From what people type to what a setting takes.
import { timeZones } from "../engine/catalogue.ts";
import type { SettingInfo, Value } from "../engine/types.ts";

export const isNumeric = (setting: SettingInfo): boolean => setting.kind === "integer" || setting.kind === "number";

/**
 * The number typed for the field `key`, or NaN. A comma groups thousands, as the page writes them, where it can;
 * otherwise it is the decimal mark.
 */
export function parseNumber(key: string, typed: string): number {
  const [text, isPercent] = [typed.trim().replace("−", "-"), key.endsWith("_pct")];
  const [, digits = "", thousands] = (isPercent ? /^(.*?)\s*%?$/ : /^[$€£]?(.*?)(k)?$/i).exec(text) ?? [];
  const bare = digits.replace(/(\d)\s(?=\d{3})/g, "$1");
  const isGrouped = !isPercent && /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(bare);
  return Number((isGrouped ? bare.replaceAll(",", "") : bare.replace(",", ".")) || Number.NaN) * (thousands ? 1000 : 1);
}

/** TradingView's names: 240 is minutes, and D, W and M are a day, a week and a month. */
function timeframe(text: string): string {
  if (/^\d+$/.test(text)) return `${text}m`;
  const [, count, unit] = /^(\d*)([DdWwMYy])$/.exec(text) ?? [];
  return unit ? `${count || 1}${unit === "M" ? "mo" : unit.toLowerCase()}` : text;
}

/** "New York" is America/New_York, and "São Paulo" is America/Sao_Paulo. */
function zone(text: string): string {
  const letters = (name: string): string =>
    name
      .normalize("NFD")
      .toLowerCase()
      .replace(/[\p{M}\s_'.-]/gu, "");
  const place = `/${letters(text)}`;
  return timeZones().find((name) => `/${letters(name)}`.endsWith(place)) ?? text;
}

/** The sign of "%K" is no unit. */
const saysPercent = ({ label }: SettingInfo): boolean => /%(?![a-z])|percent/i.test(label);

/** Text that makes no sense goes to the engine as it is, which then says what is wrong with it. */
export function parse(setting: SettingInfo, typed: string, isPercent = saysPercent(setting)): Value {
  if (setting.kind === "text") return typed;
  const text = typed.trim();
  if (text === "") return null;
  if (setting.kind === "numbers" && isPercent) return typed.replaceAll("%", "");
  if (setting.kind === "timeframe") return timeframe(text);
  if (setting.kind === "zone") return zone(text);
  const value = isNumeric(setting)
    ? parseNumber(setting.key, isPercent ? text.replace(/\s*%$/, "") : text)
    : Number.NaN;
  return Number.isFinite(value) ? value : typed;
}
