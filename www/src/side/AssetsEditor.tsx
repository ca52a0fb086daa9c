import type { VNode } from "preact";
import { studyInfo } from "../engine/catalogue.ts";
import type { SettingInfo, Source, StudyUse } from "../engine/types.ts";
import { SourceSelect, sourceValue } from "../forms/SourceSelect.tsx";
import { problemAt } from "../forms/wording.ts";
import { assetColor } from "../state/colors.ts";
import { resultOf } from "../state/compute.ts";
import { seriesLabel } from "../state/files.ts";
import { settingValue } from "../state/studies.ts";
import { editStudy } from "../state/workspace.ts";
import { IconButton } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";

const CASH = "cash_weight_pct";

type Props = { study: StudyUse; weights: SettingInfo | undefined };

/** A row for each asset, with its weight if the study has weights. */
export function AssetsEditor({ study, weights }: Props): VNode {
  const result = resultOf(study.key);
  const assets = study.assets.length > 0 ? study.assets : (result?.assets ?? []);
  const written = weights && study.settings[weights.key];
  const equal = String(Number((100 / assets.length).toFixed(1)));
  const typed = assets.map((_, place) => (written ? (String(written).split(/[,/]/)[place] ?? "") : equal));
  const total = typed.reduce((sum, text) => sum + Number(text), 0);
  const hasCash = studyInfo(study.id).settings.some(({ key }) => key === CASH);
  const cash = hasCash && result?.problem?.field !== CASH ? Number(settingValue(study, CASH)) : 0;

  // Once the user touches the list it is theirs, and no longer follows the open files.
  const save = (next: Source[], amounts: string[] | null): void =>
    editStudy(
      study.key,
      (draft) => {
        draft.assets = next;
        if (weights) draft.settings[weights.key] = amounts?.join(",") ?? null;
      },
      next === assets ? "weights" : "",
    );
  const type = (place: number, input: HTMLInputElement): void => {
    // Typing or pasting 60/30/10 fills the rows from this one down.
    const parts = input.value.replace(",", ".").replace(/[\s%]/g, "").split("/");
    const amounts = typed.map((old, at) => parts[at - place] || (at === place ? "" : old));
    save(assets, amounts);
    input.value = parts[0] ?? "";
    const next = input.closest("ul")?.querySelectorAll("input")[place + parts.length - 1];
    if (next && next !== input) next.select();
  };
  const without = <T,>(items: T[], place: number): T[] => items.filter((_, at) => at !== place);

  return (
    <div class="assets">
      <ul aria-label="Assets">
        {assets.map((asset, place) => (
          <li key={sourceValue(asset)}>
            {weights && <i class="swatch" style={{ background: assetColor(study, place) }} />}
            <span class="name">{seriesLabel(asset)}</span>
            {weights && (
              <>
                <span class="muted">
                  {total > 0 && `${(((100 - cash) * Number(typed[place])) / total).toFixed(1)}%`}
                </span>
                <input
                  type="text"
                  class="number"
                  inputMode="decimal"
                  aria-label={`Weight of ${seriesLabel(asset)}`}
                  value={typed[place]}
                  onFocus={(event) => event.currentTarget.select()}
                  onInput={(event) => type(place, event.currentTarget)}
                />
              </>
            )}
            <IconButton
              icon="close"
              label={`Leave out ${seriesLabel(asset)}`}
              disabled={assets.length === 1}
              onClick={() => save(without(assets, place), written ? without(typed, place) : null)}
            />
          </li>
        ))}
        {cash > 0 && (
          <li class="cash">
            <span class="name">Cash</span>
            <span class="muted">{cash.toFixed(1)}%</span>
          </li>
        )}
      </ul>
      <SourceSelect
        label="Add an asset"
        value=""
        onChange={(chosen) => {
          if (typeof chosen === "string" || assets.some((asset) => sourceValue(asset) === sourceValue(chosen))) return;
          save([...assets, chosen], written ? [...typed, "0"] : null);
        }}
      >
        <option value="">Add an asset…</option>
      </SourceSelect>
      {result?.summary?.limits.map((limit) => (
        <p key={limit} class="limit muted" role="status">
          {limit}
        </p>
      ))}
      {weights && <Alert text={problemAt(study, weights.key)} />}
    </div>
  );
}
