// Finds studies by what a trader would type.
import { metrics, studies } from "../engine/catalogue.ts";
import type { StudyInfo, StudyUse } from "../engine/types.ts";

/** With the settings that the query asks for: "ema" is a moving average of that kind. */
export type Match = { study: StudyInfo; title: string; settings: StudyUse["settings"] };

/** What traders call some studies, where another's title would match first or none would. */
const SHORT_NAMES: Record<string, string[]> = {
  "parabolic-sar": ["sar", "psar"],
  "stochastic-rsi": ["stoch rsi", "stochrsi", "srsi"],
  "williams-r": ["%R", "wpr", "willr", "wr"],
  "rate-of-change": ["roc"],
};

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

function hasWords(text: string, query: string[]): boolean {
  const words = wordsOf(text);
  return query.every((asked) => words.some((word) => word.startsWith(asked)));
}

/** Whether each word of the query starts a word of the text. */
export const mentions = (text: string, query: string): boolean => hasWords(text, wordsOf(query));

/** A lower rank is a better match, and −1 is none. */
function match(study: StudyInfo, query: string[]): Match & { rank: number } {
  const has = (text: string): boolean => hasWords(text, query);
  const is = (text: string): boolean => wordsOf(text).join(" ") === query.join(" ");
  const kinds = study.settings.find(({ key, group }) => key === "kind" && !group)?.choices ?? [];
  const name = `${study.title} ${study.id}`;
  const kind = has(name)
    ? undefined
    : (kinds.find(([value]) => is(value)) ?? kinds.find(([, label]) => has(`${name} ${label}`)));
  const initials = wordsOf(study.title).map((word) => word[0]);
  const about = `${name} ${study.summary} ${study.family} ${study.trades ? "strategy backtest" : "indicator"}`;
  const offers = [...study.settings, ...(study.trades ? metrics() : [])];
  const tests = [
    is(study.id) || is(study.title) || SHORT_NAMES[study.id]?.some(is),
    kind && study.family === "Overlays",
    has(name),
    kind,
    is(initials.join("")),
    has(about),
    has(`${about} ${offers.map(({ label }) => label).join(" ")} ${study.trades ? "monthly returns" : ""}`),
    has(`${about} ${study.help}`),
  ];
  const title = kind ? `${study.title}: ${kind[1]}` : study.title;
  return { study, title, settings: kind ? { kind: kind[0] } : {}, rank: tests.findIndex(Boolean) };
}

/** The best first. */
export function search(query: string): Match[] {
  const all = studies().map((study) => match(study, wordsOf(query)));
  return all.filter(({ rank }) => rank >= 0).sort((a, b) => a.rank - b.rank);
}
