import type { VNode } from "preact";
import type { Source, StudyUse } from "../engine/types.ts";
import { SourceSelect, sourceValue } from "../forms/SourceSelect.tsx";
import { problemAt } from "../forms/wording.ts";
import { assetColor } from "../state/colors.ts";
import { resultOf } from "../state/compute.ts";
import { seriesLabel } from "../state/files.ts";
import { computesWeights, type Holding, hold, holdingsOf, isVacant, weightsOf } from "../state/holdings.ts";
import { notify } from "../state/notices.ts";
import { bringIntoView } from "../state/picture.ts";
import { cast } from "../state/roles.ts";
import { settingValue } from "../state/studies.ts";
import { edit, editStudy } from "../state/workspace.ts";
import { IconButton } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { MissingRoles, RoleCaption, RoleFile, RoleSelect } from "./Roles.tsx";

const CASH = "cash_weight_pct";
/** Less than this is written as none. */
const LEAST_SHARE = 0.0005;

const percent = (share: number | undefined): string =>
  share === undefined || !Number.isFinite(share) ? "" : `${(100 * share).toFixed(1).replace("-", "−")}%`;

/** A sweep's cell leaves thirds written out in full. */
const shortened = (weight: string): string =>
  /\.\d{7}/.test(weight) ? String(Number(Number(weight).toFixed(2))) : weight;

/** Each asset's share of the whole, and then that of the cash. Computed ones are the newest targets. */
function sharesOf(study: StudyUse, rows: Holding[]): (number | undefined)[] {
  const result = resultOf(study.key);
  if (computesWeights(study)) {
    const figures = result?.problem || result?.assets.length !== rows.length ? [] : (result.summary?.figures ?? []);
    const targets = rows.map(
      (_, place) => figures.find(({ key }) => key === `last_target_${place + 1}`)?.value.value ?? undefined,
    );
    return [...targets, targets.reduce((rest: number, target) => rest - (target ?? Number.NaN), 1)];
  }
  const isScaled = typeof settingValue(study, "target_volatility_pct") === "number";
  const cash = isScaled || result?.problem?.field === CASH ? 0 : Number(settingValue(study, CASH) ?? 0) / 100;
  const unwritten = weightsOf(study)?.blank === "equal" ? 1 : Number.NaN;
  const amounts = rows.map(({ weight, isSafe }) => (isSafe ? 0 : Number(weight ?? unwritten)));
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  return [...amounts.map((amount, place) => (rows[place]?.isSafe ? undefined : ((1 - cash) * amount) / total)), cash];
}

/** A row for each asset, with its weight if the study has weights. */
export function AssetsEditor({ study }: { study: StudyUse }): VNode {
  const [rows, weights, isComputed] = [holdingsOf(study), weightsOf(study), computesWeights(study)];
  const weighed = rows.filter(({ isSafe }) => !isSafe);
  const equal = weights?.blank === "equal" ? String(Number((100 / weighed.length).toFixed(1))) : "";
  const shares = sharesOf(study, rows);
  const cash = shares.at(-1) ?? 0;

  const save = (next: Holding[], subject = ""): void => {
    editStudy(study.key, (draft) => hold(draft, next), subject);
    bringIntoView(study.key);
  };
  const type = (row: Holding, input: HTMLInputElement): void => {
    // Typing or pasting 60/30/10 fills the rows from this one down.
    const [parts, first] = [input.value.replace(",", ".").replace(/[\s%]/g, "").split("/"), weighed.indexOf(row)];
    const weightOf = (other: Holding): string =>
      (!other.isSafe && parts[weighed.indexOf(other) - first]) ||
      (other === row ? "" : (other.weight ?? (equal || "0")));
    const next = rows.map((other) => ({ ...other, weight: weightOf(other) }));
    // Where weights may be left out, clearing the last one does that.
    const isCleared = !equal && parts[0] === "" && next.every(({ weight }) => Number(weight) === 0);
    save(isCleared ? rows.map((other) => ({ ...other, weight: undefined })) : next, "weights");
    input.value = parts[0] ?? "";
    const field = input.closest("ul")?.querySelectorAll<HTMLInputElement>(".number")[first + parts.length - 1];
    if (field && field !== input) field.select();
  };
  const isNew = (source: Source): boolean => {
    const isHeld = rows.some((row) => sourceValue(row.source) === sourceValue(source));
    if (isHeld) notify(`${seriesLabel(source)} is among the assets already.`);
    return !isHeld;
  };
  const recast = (place: number, source: Source): void =>
    edit((draft) => {
      for (const own of draft.studies) if (own.key === study.key) cast(draft, own, place, source);
    });

  const item = (row: Holding, place: number): VNode => {
    const { source, role, weight = equal, isSafe } = row;
    const name = seriesLabel(source);
    return (
      <li key={role || sourceValue(source)} class={isVacant(source) ? "vacant" : undefined}>
        {role && <RoleCaption row={row} />}
        {weights && <i class="swatch" style={{ background: assetColor(study, place) }} />}
        {role ? (
          <RoleSelect row={row} onChange={(chosen) => isNew(chosen) && recast(place, chosen)} />
        ) : (
          <span class="name" title={name}>
            {name}
          </span>
        )}
        {isVacant(source) && <RoleFile study={study} place={place} role={role} />}
        {weights && !isComputed && !isVacant(source) && <span class="share muted">{percent(shares[place])}</span>}
        {isSafe && (
          <span class="amount muted" title="It takes the weight of those that fail the trend filter">
            Safe
          </span>
        )}
        {isComputed && <span class="amount">{percent(shares[place]) || "–"}</span>}
        {weights && !isComputed && !isSafe && (
          <input
            type="text"
            class="number"
            inputMode="decimal"
            aria-label={`Weight of ${name}`}
            value={shortened(weight)}
            onFocus={(event) => event.currentTarget.select()}
            onInput={(event) => type(row, event.currentTarget)}
          />
        )}
        <IconButton
          icon="close"
          label={`Leave out ${name}`}
          disabled={!isSafe && weighed.length === 1}
          onClick={() => save(rows.filter((other) => other !== row))}
        />
      </li>
    );
  };
  return (
    <div class={isComputed ? "assets computed" : "assets"}>
      {weights && (
        <div class="assets-head">
          <span class="name">Asset</span>
          {!isComputed && <span class="share">Share</span>}
          <span class="amount">{isComputed ? "Newest target" : "Weight"}</span>
        </div>
      )}
      <ul aria-label="Assets">
        {rows.map(item)}
        {Math.abs(cash) >= LEAST_SHARE && (
          <li class="cash">
            <span class="name">{cash < 0 ? "Cash, borrowed" : "Cash"}</span>
            <span class={isComputed ? "amount" : "share muted"}>{percent(cash)}</span>
          </li>
        )}
      </ul>
      <MissingRoles study={study} rows={rows} onChange={save} />
      <SourceSelect
        label="Add an asset"
        value=""
        onChange={(source) => {
          if (typeof source !== "string" && isNew(source)) save([...rows, { source, role: "", isSafe: false }]);
        }}
      >
        <option value="">Add an asset…</option>
      </SourceSelect>
      {resultOf(study.key)?.summary?.limits.map((limit) => (
        <p key={limit} class="limit muted" role="status">
          {limit}
        </p>
      ))}
      {weights && <Alert text={problemAt(study, weights.key)} />}
    </div>
  );
}
