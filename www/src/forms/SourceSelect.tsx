import type { ComponentChildren, VNode } from "preact";
import type { Source } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { dataInfo } from "../state/data.ts";
import { growthOf } from "../state/growth.ts";
import { captionOf } from "../state/studies.ts";
import { workspace } from "../state/workspace.ts";

/** A wide file may have thousands of series, and a list that long helps nobody. */
const MOST_SERIES = 500;

type Group = { label: string; options: [Source, string][] };

function seriesGroups(wholeFiles: boolean): Group[] {
  return workspace.value.data.map((file) => {
    const all = dataInfo.value[file.id]?.series ?? [];
    const options = all
      .slice(0, MOST_SERIES)
      .map(({ name, label }): [Source, string] => [{ data: file.id, series: name }, label]);
    if (wholeFiles && all.length > 1) options.unshift([{ data: file.id, series: null }, `All of ${file.name}`]);
    return { label: file.name, options };
  });
}

function plotGroups(except: string): Group[] {
  return workspace.value.studies
    .filter(({ key }) => key !== except)
    .map((study) => ({
      label: captionOf(study),
      options: (resultOf(study.key)?.summary?.plots ?? []).map(({ key, label }) => [
        { study: study.key, plot: key },
        label,
      ]),
    }));
}

/** The growth of each backtest but one, under its study's name. */
export function backtestOptions(except: string): Group["options"] {
  return workspace.value.studies.flatMap((study): Group["options"] => {
    const growth = study.key === except ? undefined : growthOf(study);
    return growth ? [[growth, captionOf(study)]] : [];
  });
}

/** The value of a source's option. A whole file with one series is that series. */
export function sourceValue(source: Source): string {
  if ("study" in source) return JSON.stringify({ study: source.study, plot: source.plot });
  const all = dataInfo.value[source.data]?.series;
  return JSON.stringify({ data: source.data, series: source.series ?? (all?.length === 1 ? all[0]?.name : null) });
}

type Props = {
  id?: string;
  label?: string;
  value: string;
  /** Offers the plots of all studies but this one. */
  plotsExcept?: string;
  /** Offers the backtests of all studies but this one. */
  backtestsExcept?: string;
  wholeFiles?: boolean;
  /** Options of the caller's own, which come first. Choosing one gives its value instead of a source. */
  children: ComponentChildren;
  onChange: (chosen: Source | string) => void;
};

/** A choice among the loaded series. */
export function SourceSelect(props: Props): VNode {
  const { id, label, value, plotsExcept, backtestsExcept, wholeFiles = false, children, onChange } = props;
  const groups = [
    { label: "Backtests", options: backtestsExcept ? backtestOptions(backtestsExcept) : [] },
    ...seriesGroups(wholeFiles),
    ...(plotsExcept ? plotGroups(plotsExcept) : []),
  ];
  return (
    <select
      id={id}
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) =>
        onChange(currentTarget.value.startsWith("{") ? JSON.parse(currentTarget.value) : currentTarget.value)
      }
    >
      {children}
      {groups
        .filter(({ options }) => options.length > 0)
        .map((group, place) => (
          <optgroup key={place} label={group.label}>
            {group.options.map(([source, text]) => (
              <option key={sourceValue(source)} value={sourceValue(source)}>
                {text}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}
