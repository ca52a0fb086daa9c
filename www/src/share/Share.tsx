import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { isProblem } from "../engine/client.ts";
import type { DataFile, Workspace } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { engine, enqueue, results } from "../state/compute.ts";
import { fileOf } from "../state/files.ts";
import { titleOf } from "../state/title.ts";
import { workspace } from "../state/workspace.ts";
import { Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon } from "../ui/Icon.tsx";
import { Caution } from "../ui/Message.tsx";
import { download } from "./download.ts";
import { isHosted } from "./offline.ts";
import { pageWith } from "./page.ts";

/** Mail and chat programs tend to cut longer links. */
const SAFE_LENGTH = 16_000;

type Props = { shared: Workspace };

const ownNames = (files: DataFile[]): string =>
  files
    .filter((file) => !file.sample)
    .map((file) => file.name)
    .join(", ");

/** The link, or null if it would be too long for a browser. */
async function linkTo(shared: Workspace, withData: boolean): Promise<string | null> {
  try {
    return `${location.href.split(/[?#]/)[0]}#${await engine().call("link", shared, withData)}`;
  } catch (thrown) {
    if (isProblem(thrown) && withData) return null;
    throw thrown;
  }
}

function Link({ shared }: Props): VNode {
  const files = ownNames(shared.data);
  const [links, setLinks] = useState<{ full: string | null; bare: string }>();
  const [chosen, choose] = useState<boolean>();
  const [copied, setCopied] = useState("");
  useEffect(
    () =>
      void enqueue(async () =>
        setLinks({ full: await linkTo(shared, true), bare: (await linkTo(shared, false)) ?? "" }),
      ),
    [],
  );
  const withData = !!links?.full && (chosen ?? links.full.length <= SAFE_LENGTH);
  const link = (withData ? links?.full : links?.bare) ?? "";
  const copy = async (): Promise<void> => {
    document.querySelector<HTMLInputElement>(".link input")?.select();
    const done = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    if (done || document.execCommand("copy")) setCopied(link);
  };
  const length = (text: string): string => `${text.length.toLocaleString("en")} characters`;
  return (
    <section class="way">
      <h3>Link</h3>
      <div class="link">
        <input
          type="text"
          readOnly
          aria-label="Link"
          value={link}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <button type="button" class={isHosted() ? "primary" : "outlined"} disabled={!link} onClick={copy}>
          {link && copied === link ? "Copied" : "Copy link"}
        </button>
      </div>
      {files && links && (
        <label class="check">
          <input
            type="checkbox"
            checked={withData}
            disabled={!links.full}
            onChange={({ currentTarget }) => choose(currentTarget.checked)}
          />
          Put my data in the link ({links.full ? length(links.full) : "too large for a link"})
        </label>
      )}
      <p class="muted" role="status">
        {link ? `${length(link)}. ` : "Packing… "}
        {link && !files && "It holds the settings, and refers to the samples by name."}
        {link && files && withData && <b>It contains all the data of {files}.</b>}
        {link &&
          files &&
          !withData &&
          `It contains no data. The receiver is asked for ${files}, and warned if theirs differs.`}
      </p>
      {link.length > SAFE_LENGTH && (
        <Caution>Mail and chat programs may cut a link this long. A saved page is safer.</Caution>
      )}
      {!isHosted() && <Caution>This copy of Evenkeel is a file, so its links work only on this machine.</Caution>}
    </section>
  );
}

function Files({ shared }: Props): VNode {
  const files = ownNames(shared.data);
  const save = (write: (json: string) => void) => (): void =>
    void enqueue(async () => write(await engine().call("seal", shared)));
  return (
    <section class="way">
      <h3>File</h3>
      <div class="link">
        <button
          type="button"
          class={isHosted() ? "outlined" : "primary"}
          onClick={save((json) => download(".html", "text/html", pageWith(json, titleOf(workspace.value))))}
        >
          <Icon name="download" />
          Save as a page
        </button>
        <button type="button" class="outlined" onClick={save((json) => download(".json", "application/json", json))}>
          Save the workspace only
        </button>
      </div>
      <p class="muted">
        A page is Evenkeel with this workspace inside. It opens with a double click, and needs no network. The workspace
        alone is a JSON file for Open files or the command line. {files && <b>Both contain all the data of {files}.</b>}
      </p>
    </section>
  );
}

/** The user's files that are open, though neither the chart nor any study reads them. */
function idleFiles({ data, chart, studies }: Workspace): DataFile[] {
  const readers = [...studies, ...results.value.studies];
  const sources = readers.flatMap(({ assets, inputs }) => [...assets, ...Object.values(inputs).flat()]);
  const used = new Set([chart, ...sources].map((source) => fileOf(source ?? null)));
  return data.filter((file) => !file.sample && !used.has(file.id));
}

function Share(): VNode {
  const [withIdle, setWithIdle] = useState(false);
  const idle = idleFiles(workspace.value);
  const shared = { ...workspace.value, data: workspace.value.data.filter((file) => withIdle || !idle.includes(file)) };
  const ways = [<Link key={`link ${withIdle}`} shared={shared} />, <Files key="files" shared={shared} />];
  return (
    <Dialog title="Share">
      {idle.length > 0 && (
        <label class="check">
          <input
            type="checkbox"
            checked={withIdle}
            onChange={({ currentTarget }) => setWithIdle(currentTarget.checked)}
          />
          Include what is open but not in use: {ownNames(idle)}
        </label>
      )}
      {isHosted() ? ways : ways.reverse()}
    </Dialog>
  );
}

export function openShare(): void {
  chart.saveRange();
  openDialog(<Share />);
}
