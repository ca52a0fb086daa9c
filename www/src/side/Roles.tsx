// The parts of the table of assets that a preset adds: what each asset stands for, and what is still missing.

import type { VNode } from "preact";
import type { Source, StudyUse } from "../engine/types.ts";
import { SourceSelect, sourceValue } from "../forms/SourceSelect.tsx";
import { openFor } from "../forms/SymbolField.tsx";
import { dataInfo } from "../state/data.ts";
import { fileOf, seriesLabel } from "../state/files.ts";
import { type Holding, isVacant } from "../state/holdings.ts";
import { fillFromSample } from "../state/portfolios.ts";
import { roleNamed } from "../state/presets.ts";
import { FileButton } from "../ui/FileButton.tsx";

/** So many of a role's tickers are named. */
export const NAMED_TICKERS = 3;

export function RoleCaption({ row: { role, source } }: { row: Holding }): VNode {
  const tickers = isVacant(source) && roleNamed(role)?.tickers.slice(0, NAMED_TICKERS).join(", ");
  return <small>{tickers ? `${role}: ${tickers}` : role}</small>;
}

export function RoleSelect({
  row: { role, source },
  onChange,
}: {
  row: Holding;
  onChange: (source: Source) => void;
}): VNode {
  const isListed = !!dataInfo.value[fileOf(source) ?? ""]?.series.length;
  return (
    <SourceSelect
      label={`File for ${role}`}
      value={isListed ? sourceValue(source) : ""}
      onChange={(chosen) => typeof chosen !== "string" && onChange(chosen)}
    >
      {!isListed && <option value="">{isVacant(source) ? "Choose…" : seriesLabel(source)}</option>}
    </SourceSelect>
  );
}

export function RoleFile({ study, place, role }: { study: StudyUse; place: number; role: string }): VNode {
  return (
    <FileButton
      label={`Open a file for ${role}`}
      onFiles={(files) => openFor({ study: study.key, asset: place }, files)}
    />
  );
}

type Props = { study: StudyUse; rows: Holding[]; onChange: (rows: Holding[]) => void };

/** Nothing is wrong with a portfolio that waits for files, so these are things to do and not errors. */
export function MissingRoles({ study, rows, onChange }: Props): VNode | null {
  const missing = rows.filter(({ source }) => isVacant(source));
  if (missing.length === 0) return null;
  const [held, them] = [rows.filter((row) => !missing.includes(row)), missing.length > 1 ? "them" : "it"];
  const listed = (some: Holding[]): string => new Intl.ListFormat("en-GB").format(some.map(({ role }) => role));
  const sampled = missing.filter(({ role }) => roleNamed(role)?.sampled);
  return (
    <div class="wanted" role="status">
      <b>
        It needs {missing.length > 1 ? "files" : "a file"} for {listed(missing)}.
      </b>
      <p>Open files that are named after those tickers, or choose a series above.</p>
      {sampled.length > 0 && (
        <button
          type="button"
          class="outlined"
          title={`Monthly US returns from 1959, for ${listed(sampled)}`}
          onClick={() => fillFromSample(study.key)}
        >
          Use the long sample{sampled.length < missing.length && ` for ${sampled.length} of them`}
        </button>
      )}
      {held.some(({ isSafe }) => !isSafe) && (
        <button type="button" class="outlined" onClick={() => onChange(held)}>
          Go on without {them}
        </button>
      )}
    </div>
  );
}
