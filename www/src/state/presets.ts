// Well-known portfolios, and the roles that their assets play.

import type { StudyUse } from "../engine/types.ts";

export type Role = {
  name: string;
  /** The most usual first. */
  tickers: string[];
  /** The series of the long sample that can play it. */
  sampled?: string;
};

export type Preset = {
  name: string;
  summary: string;
  roles: Role[];
  /** One for each role; without them, the roles are weighed alike. */
  weights?: number[];
  safe?: Role;
  settings: StudyUse["settings"];
  /** Its lengths count months. Those of all presets do, so that any of them can share a chart. */
  isMonthly: boolean;
};

export const LONG_SAMPLE = "us-returns";

const STOCKS = { name: "US stocks", tickers: ["SPY", "VTI", "VOO", "IVV", "VFINX"], sampled: "US stocks" };
const FOREIGN = { name: "Non-US stocks", tickers: ["VEA", "EFA", "VXUS", "VEU", "ACWX"] };
const BONDS = { name: "US bonds", tickers: ["AGG", "BND", "IEF", "VBMFX"], sampled: "Treasuries" };
const NOTES = { name: "10-year Treasuries", tickers: ["IEF"], sampled: "Treasuries" };
const LONG_BONDS = { name: "Long Treasuries", tickers: ["TLT", "VGLT", "SPTL"] };
const BILLS = { name: "Treasury bills", tickers: ["BIL", "SGOV", "SHV"], sampled: "Bills" };
const GOLD = { name: "Gold", tickers: ["GLD", "IAU", "GLDM"] };
const COMMODITIES = { name: "Commodities", tickers: ["DBC", "PDBC", "GSG"] };
const PROPERTY = { name: "Real estate", tickers: ["VNQ", "IYR", "SCHH"] };

const FIVE_CLASSES = [STOCKS, FOREIGN, NOTES, COMMODITIES, PROPERTY];

export const PRESETS: Preset[] = [
  {
    name: "60/40",
    summary: "60% stocks and 40% bonds, rebalanced each year",
    roles: [STOCKS, BONDS],
    weights: [60, 40],
    settings: { rebalance: "yearly" },
    isMonthly: false,
  },
  {
    name: "Permanent portfolio",
    summary: "Harry Browne's four quarters, rebalanced when one is under 15% or over 35%",
    roles: [STOCKS, LONG_BONDS, GOLD, BILLS],
    settings: { rebalance: "bracket", band_pct: 10, band_kind: "absolute" },
    isMonthly: false,
  },
  {
    name: "Faber's timing",
    summary: "Five equal parts, each in cash unless it ends the month above its 10-month average",
    roles: FIVE_CLASSES,
    settings: { rebalance: "monthly", trend: "average", trend_length: 10 },
    isMonthly: true,
  },
  {
    name: "Dual momentum",
    summary: "After Antonacci: the stocks that did better over 12 months, or bonds if those fell",
    roles: [STOCKS, FOREIGN, BONDS],
    safe: BONDS,
    settings: { rebalance: "monthly", top: 1, momentum_length: 12, trend: "momentum", trend_length: 12 },
    isMonthly: true,
  },
  {
    name: "Risk parity",
    summary: "Each asset adds the same risk, going by the last 36 months; without leverage",
    roles: [STOCKS, LONG_BONDS, GOLD, COMMODITIES],
    settings: { rebalance: "monthly", weighting: "risk_parity", lookback: 36 },
    isMonthly: true,
  },
  {
    name: "Momentum rotation",
    summary: "Each month, the three of five asset classes that did best over 6 months",
    roles: FIVE_CLASSES,
    settings: { rebalance: "monthly", top: 3, momentum_length: 6 },
    isMonthly: true,
  },
];

export const roleNamed = (name: string): Role | undefined =>
  PRESETS.flatMap(({ roles }) => roles).find((role) => role.name === name);

/** Whether it came from a preset whose lengths are months, and still has all of that one's settings. */
export const countsMonths = ({ roles, settings }: StudyUse): boolean =>
  !!roles &&
  PRESETS.some(
    (preset) => preset.isMonthly && Object.entries(preset.settings).every(([key, value]) => settings[key] === value),
  );
