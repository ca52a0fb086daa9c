import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { studyInfo } from "../engine/catalogue.ts";
import type { StudyUse, SymbolUse } from "../engine/types.ts";
import { resultOf } from "../state/compute.ts";
import { dataInfo } from "../state/data.ts";
import { openFiles, type Purpose, seriesLabel } from "../state/files.ts";
import { notify } from "../state/notices.ts";
import { editStudy } from "../state/workspace.ts";
import { FileButton } from "../ui/FileButton.tsx";
import { SourceSelect, sourceValue } from "./SourceSelect.tsx";

/** Those that a script asked for, and then any others that are bound for it. */
export function symbolsOf(study: StudyUse): SymbolUse[] {
  const { takes_symbols, inputs } = studyInfo(study.id);
  if (!takes_symbols) return [];
  const asked = resultOf(study.key)?.symbols ?? [];
  const known = [...asked.map(({ symbol }) => symbol), ...inputs.map(({ key }) => key)];
  const others = Object.entries(study.inputs).flatMap(([symbol, sources]) =>
    sources?.[0] && !known.includes(symbol) ? [{ symbol, source: sources[0] }] : [],
  );
  return [...asked, ...others];
}

/** Opens files for a study to read, and leaves the chart on its series. */
export async function openFor(purpose: Purpose, files: File[]): Promise<void> {
  const lists = await openFiles(
    files.map((blob) => ({ name: blob.name, blob })),
    purpose,
  );
  for (const { name } of lists) notify(`${name} is a list of trades. A file of prices is needed here.`, "error");
}

/** Chooses the series that stands for a symbol. */
export function SymbolField({ study, use: { symbol, source } }: { study: StudyUse; use: SymbolUse }): VNode {
  const id = useId();
  const chosen = study.inputs[symbol]?.[0];
  const ticker = symbol.lastIndexOf(":") + 1;
  const isUnread = chosen && "data" in chosen && !dataInfo.value[chosen.data]?.series.length;
  return (
    <div class={chosen || source ? "field symbol" : "field symbol unbound"}>
      <label for={id} title={symbol}>
        <span class="muted">{symbol.slice(0, ticker)}</span>
        <span>{symbol.slice(ticker)}</span>
      </label>
      <SourceSelect
        id={id}
        label={symbol}
        value={chosen ? sourceValue(chosen) : ""}
        onChange={(next) =>
          editStudy(study.key, ({ inputs }) => {
            if (typeof next === "string") delete inputs[symbol];
            else inputs[symbol] = [next];
          })
        }
      >
        {source && !chosen ? (
          <optgroup label="Found by name">
            <option value="">{seriesLabel(source)}</option>
          </optgroup>
        ) : (
          <option value="">{chosen ? "Find by name" : "Choose…"}</option>
        )}
        {isUnread && <option value={sourceValue(chosen)}>{seriesLabel(chosen)} (not open)</option>}
      </SourceSelect>
      <FileButton
        label={`Open a file for ${symbol}`}
        onFiles={(files) => openFor({ study: study.key, symbol }, files)}
      />
    </div>
  );
}
