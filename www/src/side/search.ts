// Finds studies by what a trader would type.
import { metrics, studies } from "../engine/catalogue.ts";
import type { StudyInfo, StudyUse } from "../engine/types.ts";

/** With the settings that the query asks for: "ema" is a moving average of that kind. */
export type Match = { study: StudyInfo; title: string; settings: StudyUse["settings"] };

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** A lower rank is a better match, and −1 is none. */
function match(study: StudyInfo, query: string[]): Match & { rank: number } {
  const has = (text: string): boolean => {
    const words = wordsOf(text);
    return query.every((asked) => words.some((word) => word.startsWith(asked)));
  };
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
    is(study.id) || is(study.title),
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
