// Ready-made workspaces on the samples.

import { declareScripts, studyIdOf } from "./engine/scripts.ts";
import type { HandDrawing, Script, StudyUse, View, Workspace } from "./engine/types.ts";
import { TEMPLATES } from "./rules/templates.ts";
import { addSample } from "./state/files.ts";
import { picture } from "./state/picture.ts";
import { EXAMPLE_SCRIPTS, nameOf } from "./state/pine.ts";
import { LONG_SAMPLE } from "./state/presets.ts";
import { addStudyTo, FIRST_STUDY } from "./state/studies.ts";
import { subjectOf } from "./state/subjects.ts";
import { blankWorkspace } from "./state/workspace.ts";

/** The rest of a study, given the workspace with those before it. Such a study brings no samples of its own. */
type Rest = (made: Workspace) => Partial<StudyUse>;

export type Example = {
  name: string;
  notice: string;
  sample: string;
  studies: [id: string, settings?: StudyUse["settings"], rest?: Rest][];
  /** It is run as the last study. */
  script?: () => Script;
  drawings?: Pick<HandDrawing, "tool" | "points" | "color" | "text">[];
  /** The chart's. */
  settings?: StudyUse["settings"];
  /** The first and last dates in view. */
  dates?: [string, string];
  /** It is given the first study's key. */
  view?: (study: string) => Partial<View>;
};

const holding =
  (name: string, ...names: string[]): Rest =>
  () => ({ name, assets: names.map((series) => ({ data: LONG_SAMPLE, series })) });

const stocksAndBonds = (...weights: number[]): Example["studies"][number] => [
  "portfolio",
  { weights: weights.join(","), rebalance: "yearly", compare: "table", show_returns: false, show_fills: false },
  holding(weights.join("/"), "US stocks", "Treasuries"),
];

/** It looks at the first study's backtest, in constant money. */
const ofTheFirst: Rest = (made) => ({
  inputs: {
    subject: [{ study: made.studies[0]?.key ?? "", plot: "growth" }],
    cpi: [{ data: addSample(made, "us-economy"), series: "CPIAUCSL" }],
  },
});

const written = (file: string) => (): Script => {
  const kept = EXAMPLE_SCRIPTS.find(({ id }) => id === file);
  return { id: "example", name: kept ? nameOf(kept) : file, source: kept?.source ?? "" };
};

const clicked = (name: string) => (): Script => {
  const rule = TEMPLATES.find((template) => template.name === name)?.rule();
  return { id: "example", name, source: "", rule };
};

const points = (...all: [date: string, price: number][]): [number, number][] =>
  all.map(([date, price]) => [Date.parse(date), price]);

export const FIRST: Example = {
  name: "",
  notice: "",
  sample: "sp500",
  studies: [[FIRST_STUDY]],
  dates: ["2019-04-17", "2020-05-01"],
};

export const EXAMPLES: Example[] = [
  {
    name: "A Pine strategy",
    notice: "It wins 73% of its trades, and still earns half of what holding did. Change a line, and press Ctrl+Enter.",
    sample: "sp500",
    studies: [],
    script: written("trend-pullback.pine"),
  },
  {
    name: "A rule without code",
    notice:
      "Two averages kept it out of most of 2001 and 2008, but were too slow for 2020. Change a menu, and the sentence and the trades follow.",
    sample: "sp500",
    studies: [],
    script: clicked("Golden cross"),
  },
  {
    name: "Drawing on the crash of 2020",
    notice:
      "By mid-April the index had won back over half of its fall. Drag a point of a drawing; Share sends them with the chart.",
    sample: "sp500",
    studies: [],
    drawings: [
      { tool: "trend", points: points(["2019-10-03", 2855.94], ["2020-01-31", 3214.68]), color: "#2962ff", text: "" },
      {
        tool: "fibonacci",
        points: points(["2020-02-19", 3393.52], ["2020-03-23", 2191.86]),
        color: "#787b86",
        text: "",
      },
      { tool: "text", points: points(["2019-10-14", 2330]), color: "#f23645", text: "Down 35% in 23 trading days" },
    ],
    dates: ["2019-09-16", "2020-04-24"],
  },
  {
    name: "Bayesian Kelly through 2008",
    notice: "Leverage is at zero for most of the crash, so the equity lies flat while the index halves.",
    sample: "sp500",
    studies: [["bayes-kelly"]],
    dates: ["2007-01-01", "2010-07-01"],
    view: () => ({ recessions: true }),
  },
  {
    name: "Bands against the calendar",
    notice:
      "Four stocks, rebalanced when a weight drifts five points. The table sets that beside fixed dates: compare the turnover.",
    sample: "stocks",
    studies: [["portfolio", { commission_pct: 0.1 }]],
    view: () => ({ tab: "tables", log: true }),
  },
  {
    name: "Three portfolios since 1962",
    notice:
      "The trend rule matched stocks with half their worst fall, before costs and tax. Risk parity earned least, and fell least.",
    sample: LONG_SAMPLE,
    settings: { from: "1962-01-31" },
    studies: [
      stocksAndBonds(60, 40),
      [
        "portfolio",
        { rebalance: "monthly", trend: "average", trend_length: 10, safe_asset: "Bills" },
        holding("Trend", "US stocks", "Bills"),
      ],
      [
        "portfolio",
        { rebalance: "monthly", weighting: "risk_parity", lookback: 36 },
        holding("Risk parity", "US stocks", "Treasuries"),
      ],
    ],
    view: (subject) => ({ subject, tab: "compare", log: true }),
  },
  {
    name: "The 4% rule",
    notice:
      "Spending 4% of a 60/40 portfolio lasted thirty years, except for some who began in the later 1960s, just before the inflation.",
    sample: LONG_SAMPLE,
    studies: [stocksAndBonds(60, 40), ["withdrawal-rates", {}, ofTheFirst]],
    view: (study) => ({ log: true, results: { folded: [study] } }),
  },
  {
    name: "Does the money last?",
    notice:
      "One plan, in 10,000 reshufflings of sixty years. Drag the monthly sum, and watch the lower edge of the fan.",
    sample: LONG_SAMPLE,
    studies: [stocksAndBonds(80, 20), ["monte-carlo", { deposit: -400 }, ofTheFirst]],
    view: (study) => ({ log: true, results: { folded: [study] } }),
  },
  {
    name: "Monthly returns against the benchmark",
    notice: "Choose Alpha: a slow crossover gains on the index in bear markets, and gives some back after sharp turns.",
    sample: "sp500",
    studies: [["ma-cross", { fast: 50, slow: 200, direction: "long" }]],
    view: () => ({ tab: "monthly" }),
  },
  {
    name: "The S&P 500 in 1995 dollars",
    notice: "The index was back at its peak of 2000 by 2007. After inflation, that took about twice as long.",
    sample: "sp500",
    studies: [["real-price"], ["inflation-rate"]],
  },
  {
    name: "Fed decisions",
    notice: "Buying the first cut meant holding through two bear markets: rates are cut when things go wrong.",
    sample: "sp500",
    studies: [["rate-decisions"]],
  },
  {
    name: "Credit pressure before a recession",
    notice: "Credit pressure climbs through 2007, though each figure counts only from the day that it was published.",
    sample: "sp500",
    studies: [["credit-pressure"]],
    dates: ["2005-01-01", "2012-01-01"],
    view: () => ({ recessions: true }),
  },
  {
    name: "Currency strength",
    notice: "In January 2015 Switzerland gave up its cap on the franc. See it leave the other seven behind.",
    sample: "euro-rates",
    studies: [["currency-strength"]],
    dates: ["2014-11-01", "2015-04-01"],
  },
  {
    name: "A put in a panic",
    notice:
      "Priced on the volatility of April 2020. Drag the years down, and watch the cone close and gamma's peak rise.",
    sample: "sp500",
    studies: [["option", { kind: "put", strike: 2600, greek: "gamma" }]],
    dates: ["2019-10-01", "2020-08-01"],
  },
  {
    name: "An overfitted sweep",
    notice: "The framed cell is the best before the split. After it, the same settings lose money.",
    sample: "sp500",
    studies: [["ma-cross", { fast: 12, slow: 70 }]],
    view: (study) => {
      const axes = [
        { key: "fast", from: 6, to: 40, step: 2 },
        { key: "slow", from: 15, to: 100, step: 5 },
      ];
      return { tab: "sweep", sweep: { study, axes, metric: "sharpe", check: { kind: "split", date: "2014-05-01" } } };
    },
  },
  {
    name: "A trader's screen",
    notice:
      "Bollinger Bands, RSI and MACD with Pine Script's arithmetic, in the crash of 2020. Compare them with any other chart.",
    sample: "sp500",
    studies: [["bollinger"], ["rsi"], ["macd"]],
    dates: ["2019-10-01", "2020-04-24"],
  },
];

export function workspaceOf({ name, sample, settings, studies, script, drawings, dates, view }: Example): Workspace {
  const made = { ...blankWorkspace(), name, settings: { ...settings } };
  const charted = { data: addSample(made, sample), series: null };
  made.chart = charted;
  if (drawings) made.drawings = drawings.map((own) => ({ ...charted, pane: "Price", width: 2, dash: "solid", ...own }));
  const keys = studies.map(
    ([id, own, rest]) => Object.assign(addStudyTo(made, id, { ...own }, !rest), rest?.(made)).key,
  );
  if (script) {
    made.scripts = [script()];
    declareScripts(made.scripts);
    keys.push(...made.scripts.map((own) => addStudyTo(made, studyIdOf(own)).key));
  }
  const [first = ""] = keys;
  // A study of another's backtest has the answer.
  const answer = made.studies.find(subjectOf);
  if (answer) picture(made, answer);
  made.view = {
    ...made.view,
    focus: answer?.key ?? (first || null),
    range: dates ? [Date.parse(dates[0]), Date.parse(dates[1])] : null,
    ...view?.(first),
  };
  return made;
}
