import type { VNode } from "preact";
import type { Compared } from "../engine/types.ts";
import { arrange, arrangement, keyOfCompared, MOST_COMPARED, stopComparing } from "../state/arrangement.ts";
import { dataInfo } from "../state/data.ts";
import { seriesLabel } from "../state/files.ts";
import { workspace } from "../state/workspace.ts";
import { IconButton } from "../ui/Icon.tsx";
import { Select } from "../ui/Select.tsx";

/** A file's first series goes without a name. */
const sourceOf = (data: string, name: string | null): Compared => ({
  data,
  series: name === dataInfo.value[data]?.series[0]?.name ? null : name,
});

/** Those that are compared and still open. */
export function comparedNow(): Compared[] {
  const { data, chart } = workspace.value;
  const charted = chart && "data" in chart && keyOfCompared(sourceOf(chart.data, chart.series));
  const isOpen = (compared: Compared): boolean => data.some(({ id }) => id === compared.data);
  return arrangement.value.compared.filter((compared) => isOpen(compared) && keyOfCompared(compared) !== charted);
}

/** Chooses the series that are drawn over the price. */
export function Comparing(): VNode {
  const { data, chart } = workspace.value;
  const chosen = comparedNow();
  const taken = [...chosen, ...(chart && "data" in chart ? [sourceOf(chart.data, chart.series)] : [])].map(
    keyOfCompared,
  );
  const open = data.flatMap(({ id }) => dataInfo.value[id]?.series.map(({ name }) => sourceOf(id, name)) ?? []);
  const others = open.filter((compared) => !taken.includes(keyOfCompared(compared)));
  const add = (key: string): void =>
    arrange({ compared: [...chosen, ...others.filter((other) => keyOfCompared(other) === key)] });
  return (
    <div class="form comparing">
      {chosen.map((compared) => (
        <div key={keyOfCompared(compared)} class="chip">
          <span>{seriesLabel(compared)}</span>
          <IconButton
            icon="close"
            label={`Stop comparing ${seriesLabel(compared)}`}
            onClick={() => stopComparing(keyOfCompared(compared))}
          />
        </div>
      ))}
      {others.length > 0 && chosen.length < MOST_COMPARED && (
        <Select
          label="Compare with"
          options={[
            ["", "Compare with…"],
            ...others.map((other) => [keyOfCompared(other), seriesLabel(other)] as const),
          ]}
          value=""
          onChange={add}
        />
      )}
      <p class="muted">
        {others.length + chosen.length === 0
          ? "Open another file or a sample, and choose it here."
          : `Each starts at 0% on the first bar in view. The chart takes up to ${MOST_COMPARED}.`}
      </p>
    </div>
  );
}
