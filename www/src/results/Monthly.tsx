import type { VNode } from "preact";
import type { Performance } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { gainAndLoss, tint } from "../state/colors.ts";
import { resultsView, setResultsView } from "../state/folds.ts";
import { setView, view } from "../state/workspace.ts";
import { Select } from "../ui/Select.tsx";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const KINDS = { strategy: "Strategy", benchmark: "Benchmark", alpha: "Alpha" } as const;
type Kind = keyof typeof KINDS;
const CHOICES = [...Object.entries(KINDS), ["all", "All three"]] as [Kind | "all", string][];
type Entry = Performance["calendar"][number];

function Grid({ kind, calendar }: { kind: Kind; calendar: Entry[] }): VNode {
  const decimals = Math.min(view.value.monthly_decimals, 6);
  const colors = gainAndLoss();
  // The full tint is at the 95th percentile, so that one crash does not wash out the rest.
  const [monthScale = 1, yearScale = 1] = [true, false].map((monthly) => {
    const sizes = calendar.filter(([entry]) => !!entry.month === monthly).map(([entry]) => Math.abs(entry[kind] ?? 0));
    return sizes.sort((a, b) => a - b)[Math.floor(sizes.length * 0.95)] || 1;
  });
  const byPeriod = new Map(calendar.map((entry) => [`${entry[0].year}-${entry[0].month}`, entry]));
  const cell = (year: number, month?: number): VNode => {
    const [entry, times] = byPeriod.get(`${year}-${month}`) ?? [];
    const value = entry?.[kind];
    if (typeof value !== "number" || !times) return <td key={month} />;
    const digits = Math.abs(value * 100).toFixed(decimals);
    const text = `${value < 0 && Number(digits) > 0 ? "−" : ""}${digits}`;
    return (
      <td
        key={month}
        class={month ? undefined : "total"}
        style={{ background: tint(value / (month ? monthScale : yearScale), colors) }}
      >
        <button
          type="button"
          aria-label={`${month ? MONTHS[month - 1] : "All of"} ${year}: ${text}%`}
          onClick={() => chart.showTimes(times)}
        >
          {text}
        </button>
      </td>
    );
  };
  const years = [...new Set(calendar.map(([{ year }]) => year))].sort((a, b) => b - a);
  return (
    <table class="heat monthly">
      <caption class="unseen">{KINDS[kind]}, in percent</caption>
      <thead>
        <tr>
          <th scope="col">{KINDS[kind]} %</th>
          {[...MONTHS, "Year"].map((name) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {years.map((year) => (
          <tr key={year}>
            <th scope="row">{year}</th>
            {MONTHS.map((_, month) => cell(year, month + 1))}
            {cell(year)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MonthlyTab({ performance }: { performance: Performance }): VNode {
  const shown = CHOICES.find(([kind]) => kind === resultsView().monthly)?.[0] ?? "strategy";
  const { monthly_from_year: from, monthly_decimals: decimals } = view.value;
  const years = [...new Set(performance.calendar.map(([{ year }]) => year))];
  const first = from !== null && years.includes(from) ? from : (years[0] ?? 0);
  const colors = gainAndLoss();
  const color = (place: 0 | 1, label: string): VNode => (
    <label>
      {label}
      <input
        type="color"
        value={colors[place]}
        onInput={({ currentTarget: { value } }) =>
          setView({ monthly_colors: place === 0 ? [value, colors[1]] : [colors[0], value] })
        }
      />
    </label>
  );
  return (
    <>
      <div class="controls">
        <fieldset class="segments" aria-label="Returns of">
          {CHOICES.map(([kind, label]) => (
            <button
              key={kind}
              type="button"
              aria-pressed={shown === kind}
              onClick={() => setResultsView({ monthly: kind })}
            >
              {label}
            </button>
          ))}
        </fieldset>
        <span class="grow" />
        <Select
          label="First year"
          options={years.map((year) => [String(year), `From ${year}`])}
          value={String(first)}
          onChange={(year) => setView({ monthly_from_year: Number(year) })}
        />
        <Select
          label="Decimals"
          options={["0", "1", "2", "3"].map((count) => [count, count === "1" ? "1 decimal" : `${count} decimals`])}
          value={String(decimals)}
          onChange={(count) => setView({ monthly_decimals: Number(count) })}
        />
        {color(0, "Gain")}
        {color(1, "Loss")}
      </div>
      <p class="muted caveat">
        From the close of {performance.closes[0]} to that of {performance.closes[1]}, so the first and last periods may
        be partial. {performance.months_caveat}
      </p>
      <div class="scrolls">
        {(shown === "all" ? (Object.keys(KINDS) as Kind[]) : [shown]).map((kind) => (
          <Grid key={kind} kind={kind} calendar={performance.calendar.filter(([{ year }]) => year >= first)} />
        ))}
      </div>
    </>
  );
}
