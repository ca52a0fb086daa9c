import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { samples } from "../engine/catalogue.ts";
import type { DateChoice, DateOrder, ImportOptions, Reading, Role, ZeroPrice } from "../engine/types.ts";
import { type Opened, reread } from "../state/files.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { Alert } from "../ui/Message.tsx";
import { Select } from "../ui/Select.tsx";

const ROLES: Record<Role, string> = {
  date: "Date",
  period: "Month or quarter",
  day: "Day",
  clock: "Time of day",
  symbol: "Symbol",
  open: "Open",
  high: "High",
  low: "Low",
  close: "Close",
  adj_close: "Adjusted close",
  volume: "Volume",
  series: "Own series",
  ignore: "Ignored",
};
const ORDERS: Record<DateOrder, string> = { dmy: "Day first", mdy: "Month first", ymd: "Year first" };
const DELIMITERS: Record<string, string> = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Pipe", " ": "Spaces" };
const DECIMALS = { point: "Point", comma: "Comma" };
const ZEROS: Record<ZeroPrice, string> = { missing: "Missing", real: "Real" };
const ENCODINGS = [
  "UTF-8",
  "UTF-16LE",
  "UTF-16BE",
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1254",
  "windows-874",
  "GBK",
  "Big5",
  "Shift_JIS",
  "EUC-KR",
];
const LISTED_SERIES = 30;

export function DateQuestion({
  choices,
  onChoose,
}: {
  choices: DateChoice[];
  onChoose: (order: DateOrder) => void;
}): VNode {
  return (
    <div class="question">
      <p role="alert">Day and month cannot be told apart in its dates. Which is right?</p>
      {choices.map(({ order, span }) => (
        <button key={order} type="button" class="outlined" onClick={() => onChoose(order)}>
          <strong>{ORDERS[order]}</strong>
          <span class="muted">{span}</span>
        </button>
      ))}
    </div>
  );
}

type FormProps = { reading: Reading; options: ImportOptions; onChange: (options: ImportOptions) => void };

function Format({ reading, options, onChange }: FormProps): VNode {
  const id = useId();
  const choice = (
    key: "encoding" | "delimiter" | "decimal" | "date_order" | "zeros",
    label: string,
    names: Record<string, string>,
    found?: string | null,
  ): VNode => (
    <div>
      <label for={`${id}-${key}`}>{label}</label>
      <Select
        id={`${id}-${key}`}
        options={[["", found && !options[key] ? `Auto: ${found}` : "Auto"], ...Object.entries(names)]}
        value={options[key] ?? ""}
        onChange={(value) => onChange({ ...options, [key]: value || undefined })}
      />
    </div>
  );
  return (
    <div class="format">
      {choice("encoding", "Encoding", Object.fromEntries(ENCODINGS.map((name) => [name, name])), reading.encoding)}
      {choice("delimiter", "Separator", DELIMITERS, DELIMITERS[reading.delimiter])}
      {choice("decimal", "Decimal mark", DECIMALS, reading.decimal && DECIMALS[reading.decimal])}
      {choice("date_order", "Dates", ORDERS, reading.times)}
      {choice("zeros", "A price of 0", ZEROS)}
      <label>
        Header line (0 for none)
        <input
          type="number"
          min={0}
          placeholder={`Auto: ${reading.header_line ?? "none"}`}
          value={options.header_line ?? ""}
          onChange={({ currentTarget: { valueAsNumber: line } }) =>
            onChange({ ...options, header_line: line >= 0 && line < 1e6 ? Math.floor(line) : undefined })
          }
        />
      </label>
    </div>
  );
}

function Preview({ reading, options, onChange }: FormProps): VNode {
  const assign = (column: number, role: Role): void => {
    // A role that only one column can have moves to the one chosen last.
    const kept = Object.entries(options.roles ?? {}).filter(
      ([, other]) => other !== role || role === "series" || role === "ignore",
    );
    onChange({ ...options, roles: { ...Object.fromEntries(kept), [column + 1]: role } });
  };
  return (
    <div class="scrolls">
      <table class="grid preview">
        <thead>
          <tr>
            <th scope="col">Line</th>
            {reading.columns.map(({ name, role }, column) => (
              <th key={column} scope="col">
                <div>{name || `Column ${column + 1}`}</div>
                <Select
                  label={`Role of ${name || `column ${column + 1}`}`}
                  options={Object.entries(ROLES) as [Role, string][]}
                  value={role}
                  onChange={(role) => assign(column, role)}
                />
              </th>
            ))}
            {reading.more_columns > 0 && <th scope="col">and {reading.more_columns} more</th>}
          </tr>
        </thead>
        <tbody>
          {reading.rows.map(({ line, cells }) => (
            <tr key={line}>
              <td class="muted">{line}</td>
              {cells.map((cell, column) => (
                <td key={column} class={reading.columns[column]?.role === "ignore" ? "muted" : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** How a file was read, with every decision open to correction. */
export function ImportPanel(opened: Opened): VNode {
  const { file } = opened;
  const [options, setOptions] = useState<ImportOptions>(file.options ?? {});
  const [info, setInfo] = useState(opened.info);
  const change = async (next: ImportOptions): Promise<void> => {
    setOptions(next);
    const read = await reread(file, next);
    // A reading that fails early has nothing to show, and the controls must stay to undo it.
    if (read) setInfo((old) => ({ ...read, reading: read.reading ?? old.reading }));
  };
  const { reading, problem, series, notes } = info;
  const credit = samples().find(({ id }) => id === file.sample)?.credit;
  return (
    <Dialog title={file.name} wide={!!reading}>
      {credit && <p class="prose">{credit}</p>}
      {reading && reading.date_choices.length > 0 ? (
        <DateQuestion choices={reading.date_choices} onChoose={(date_order) => change({ ...options, date_order })} />
      ) : (
        <Alert text={problem?.message} />
      )}
      {reading && <Format reading={reading} options={options} onChange={change} />}
      {reading && <Preview reading={reading} options={options} onChange={change} />}
      {Object.values(options).some((value) => value !== undefined) && (
        <button type="button" class="outlined" onClick={() => change({})}>
          Detect everything again
        </button>
      )}
      {notes.length > 0 && <h3>Notes</h3>}
      <ul class="notes">
        {notes.map(({ kind, text }) => (
          <li key={text} class={kind === "info" ? undefined : "warning"}>
            {text}
          </li>
        ))}
      </ul>
      {series.length > 0 && <h3>{reading?.shape ?? "Series"}</h3>}
      <table class="grid series">
        <tbody>
          {series.slice(0, LISTED_SERIES).map(({ name, label, size, span }) => (
            <tr key={name}>
              <th scope="row">{label}</th>
              <td>{size}</td>
              <td>{span}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {series.length > LISTED_SERIES && <p class="muted">and {series.length - LISTED_SERIES} more</p>}
    </Dialog>
  );
}
