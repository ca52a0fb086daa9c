import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { samples } from "../engine/catalogue.ts";
import type { DataFile, DataInfo } from "../engine/types.ts";
import { cancelReading, reading } from "../state/compute.ts";
import { dataInfo, isAwaited } from "../state/data.ts";
import {
  addSample,
  fileOf,
  forgetRefused,
  type Opened,
  putOnChart,
  refused,
  removeFile,
  reread,
  supply,
} from "../state/files.ts";
import { notify } from "../state/notices.ts";
import { bringIntoView, picture, pictured } from "../state/picture.ts";
import { fillVacancies } from "../state/roles.ts";
import { edit, workspace } from "../state/workspace.ts";
import { openDialog } from "../ui/Dialog.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Alert } from "../ui/Message.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Select } from "../ui/Select.tsx";
import { DateQuestion, ImportPanel } from "./ImportPanel.tsx";

const show = (data: string, series: string | null): void =>
  edit((draft) => {
    putOnChart(draft, { data, series }, true);
    picture(draft);
  });
const explain = (opened: Opened): void => openDialog(<ImportPanel {...opened} />);

function FileRow({ file, info }: { file: DataFile; info: DataInfo | undefined }): VNode {
  const { chart } = workspace.value;
  const charted = chart && "data" in chart && chart.data === file.id ? chart : undefined;
  const isShown = !!charted && !pictured.value;
  const all = info?.series ?? [];
  const series = all.find(({ name }) => name === charted?.series) ?? all[0];
  const worries = info?.notes.filter(({ kind }) => kind !== "info").length ?? 0;
  return (
    <li class={isShown ? "file charted" : "file"}>
      <button
        type="button"
        class="file-name"
        aria-pressed={isShown}
        title={series?.span}
        onClick={() => (charted ? bringIntoView() : show(file.id, null))}
      >
        <strong>{file.name}</strong>
        <span class="muted">
          {series?.size}
          {all.length > 1 && ` · ${all.length.toLocaleString("en")} series`}
          {file.sample && " · sample"}
          {isAwaited(file) && "Needed: its data is not here"}
        </span>
      </button>
      {info && (info.reading || file.sample) && (
        <IconButton icon="table" label={`How ${file.name} was read`} onClick={() => explain({ file, info })} />
      )}
      <IconButton icon="close" label={`Close ${file.name}`} onClick={() => removeFile(file.id)} />
      {isShown && series && all.length > 1 && (
        <Select
          label="Series on the chart"
          options={all.map(({ name, label }) => [name, label])}
          value={series.name}
          onChange={(name) => show(file.id, name)}
        />
      )}
      {isAwaited(file) && (
        <label class="button worries">
          <Icon name="open" />
          Open this file
          <input
            class="unseen"
            type="file"
            aria-label={`Open ${file.name}`}
            onChange={({ currentTarget: { files } }) => files?.[0] && supply(file, files[0])}
          />
        </label>
      )}
      {info && worries > 0 && (
        <button type="button" class="worries" onClick={() => explain({ file, info })}>
          <Icon name="warning" />
          {worries === 1 ? "1 note" : `${worries} notes`} on repairs and oddities
        </button>
      )}
      <Alert text={info?.problem?.message} />
    </li>
  );
}

function RefusedRow({ file, info }: Opened): VNode {
  const choices = info.reading?.date_choices ?? [];
  return (
    <li class="file">
      <strong class="file-name">{file.name}</strong>
      {info.reading && (
        <IconButton icon="table" label={`Correct how ${file.name} is read`} onClick={() => explain({ file, info })} />
      )}
      <IconButton icon="close" label={`Dismiss ${file.name}`} onClick={() => forgetRefused(file.id)} />
      {choices.length > 0 ? (
        <DateQuestion choices={choices} onChoose={(date_order) => reread(file, { ...file.options, date_order })} />
      ) : (
        <Alert text={info.problem?.message} />
      )}
    </li>
  );
}

function Progress(): VNode | null {
  const now = reading.value;
  if (!now) return null;
  return (
    <li class="file">
      <strong class="file-name">{now.name}</strong>
      <button type="button" onClick={cancelReading}>
        Cancel
      </button>
      <progress aria-label={`Reading ${now.name}`} value={now.share} />
    </li>
  );
}

function openSample(id: string): void {
  edit((draft) => {
    const data = addSample(draft, id);
    const taker = fillVacancies(
      draft,
      draft.data.filter((file) => file.id === data),
    );
    if (taker) picture(draft, taker);
    else if (draft.data.find((file) => file.id === fileOf(draft.chart))?.sample || !draft.chart) {
      putOnChart(draft, { data, series: null });
      picture(draft);
    } else {
      const name = draft.data.find((file) => file.id === data)?.name;
      notify(`${name} is in the list, and your own file stays on the chart. Click the sample to chart it.`);
    }
  });
}

/** A longer list scrolls, so that the studies stay in view. */
const MOST_UNSCROLLED = 8;

export function DataList(): VNode {
  const { data, chart } = workspace.value;
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const row = list.current?.querySelector<HTMLElement>(".charted");
    if (!list.current || !row) return;
    const { scrollTop, clientHeight } = list.current;
    list.current.scrollTop = Math.min(
      row.offsetTop,
      Math.max(scrollTop, row.offsetTop + row.offsetHeight - clientHeight),
    );
  }, [fileOf(chart)]);
  return (
    <section class="side-section" aria-labelledby="data-heading">
      <div class="side-head">
        <h2 id="data-heading">Data</h2>
        <Popover label="Samples" button="Samples" menu>
          {samples()
            .filter(({ superseded }) => !superseded)
            .map(({ id, name }) => (
              <button key={id} type="button" onClick={() => openSample(id)}>
                {name}
              </button>
            ))}
        </Popover>
      </div>
      <ul ref={list} class={data.length > MOST_UNSCROLLED ? "many-files" : undefined}>
        {data.map((file) => (
          <FileRow key={file.id} file={file} info={dataInfo.value[file.id]} />
        ))}
      </ul>
      <ul class="arriving">
        {refused.value.map((each) => (
          <RefusedRow key={each.file.id} {...each} />
        ))}
        <Progress />
      </ul>
    </section>
  );
}
