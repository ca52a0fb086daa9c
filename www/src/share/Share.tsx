import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { isProblem } from "../engine/client.ts";
import type { DataFile, Workspace } from "../engine/types.ts";
import { chart } from "../state/chart.ts";
import { engine, enqueue, resultOf, results, resumeReading } from "../state/compute.ts";
import { isAwaited, isUnread } from "../state/data.ts";
import { fileOf } from "../state/files.ts";
import { hasUnrunChanges } from "../state/scripts.ts";
import { titleOf } from "../state/title.ts";
import { excessOf, workspace } from "../state/workspace.ts";
import { Dialog, openDialog } from "../ui/Dialog.tsx";
import { download } from "../ui/download.ts";
import { Icon } from "../ui/Icon.tsx";
import { Alert, Caution } from "../ui/Message.tsx";
import { isHosted } from "./offline.ts";
import { pageWith } from "./page.ts";

/** Mail and chat programs tend to cut longer links. */
const SAFE_LENGTH = 16_000;

type Props = {
  shared: Workspace;
  /** The ids of the files whose data is not to be had. The engine refuses to leave out any other. */
  onlyNamed: string[];
};

const ownNames = (files: DataFile[]): string =>
  files
    .filter((file) => !file.sample)
    .map((file) => file.name)
    .join(", ");

const carriedNames = ({ shared, onlyNamed }: Props): string =>
  ownNames(shared.data.filter(({ id }) => !onlyNamed.includes(id)));

/** Runs `task` on the engine, and keeps what it refuses for the dialog, which covers the page's notices. */
function useRefusal(): [problem: string, attempt: (task: () => Promise<void>) => void] {
  const [problem, setProblem] = useState("");
  const explain = (thrown: unknown): void => {
    if (!isProblem(thrown)) throw thrown;
    setProblem(thrown.message);
  };
  return [problem, (task) => void enqueue(() => task().then(() => setProblem(""), explain))];
}

function Link(props: Props): VNode {
  const { shared, onlyNamed } = props;
  const [files, carried] = [ownNames(shared.data), carriedNames(props)];
  const [links, setLinks] = useState<{ full: string | null; bare: string }>();
  const [chosen, choose] = useState<boolean>();
  const [copied, setCopied] = useState("");
  const [problem, attempt] = useRefusal();
  const linkTo = async (withData: boolean): Promise<string> =>
    `${location.href.split(/[?#]/)[0]}#${await engine().call("link", shared, withData, onlyNamed)}`;
  const tooLarge = (thrown: unknown): null => {
    if (!isProblem(thrown)) throw thrown;
    return null;
  };
  useEffect(
    () => attempt(async () => setLinks({ bare: await linkTo(false), full: await linkTo(true).catch(tooLarge) })),
    [],
  );
  const withData = !!carried && !!links?.full && (chosen ?? links.full.length <= SAFE_LENGTH);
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
      {carried && links && (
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
        {link ? `${length(link)}. ` : !problem && "Packing… "}
        {link && !files && "It holds the settings, and refers to the samples by name."}
        {link && withData && <b>It contains all the data of {carried}.</b>}
        {link &&
          files &&
          !withData &&
          `It contains no data. The receiver is asked for ${files}, and warned if theirs differs.`}
      </p>
      <Alert text={problem} />
      {link.length > SAFE_LENGTH && (
        <Caution>Mail and chat programs may cut a link this long. A saved page is safer.</Caution>
      )}
      {!isHosted() && <Caution>This copy of Evenkeel is a file, so its links work only on this machine.</Caution>}
    </section>
  );
}

function Files(props: Props): VNode {
  const files = carriedNames(props);
  const [problem, attempt] = useRefusal();
  const save = (write: (json: string) => void) => (): void =>
    attempt(async () => write(await engine().call("seal", props.shared, props.onlyNamed)));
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
      <Alert text={problem} />
    </section>
  );
}

/** The user's files that are open, though neither the chart nor any study reads them. */
function idleFiles({ data, chart, studies, view }: Workspace): DataFile[] {
  // Until a study has run, there is no telling which files it reads.
  if (studies.some(({ key }) => !resultOf(key))) return [];
  const readers = [...studies, ...results.value.studies];
  const sources = readers.flatMap(({ assets, inputs }) => [...assets, ...Object.values(inputs).flat()]);
  const ofSymbols = results.value.studies.flatMap(({ symbols }) => symbols.map(({ source }) => source));
  const compared = view.arrangement?.compared ?? [];
  const used = new Set([chart, ...compared, ...sources, ...ofSymbols].map((source) => fileOf(source ?? null)));
  return data.filter((file) => !file.sample && !used.has(file.id));
}

function Unread({ files }: { files: DataFile[] }): VNode {
  const readable = files.filter((file) => !isAwaited(file)).map(({ id }) => id);
  return (
    <div class="link">
      <span class="grow">
        <Caution>
          The data of {ownNames(files)} is left out, because it has not been read. Whoever opens this is asked for it.
        </Caution>
      </span>
      {readable.length > 0 && (
        <button type="button" class="outlined" onClick={() => resumeReading(readable)}>
          Read it now
        </button>
      )}
    </div>
  );
}

function Share(): VNode {
  const [withIdle, setWithIdle] = useState(false);
  const idle = idleFiles(workspace.value);
  const shared = { ...workspace.value, data: workspace.value.data.filter((file) => withIdle || !idle.includes(file)) };
  const texts = shared.scripts?.filter(({ rule }) => !rule).map(({ name }) => `“${name}”`) ?? [];
  const unread = shared.data.filter((file) => !file.sample && isUnread(file));
  const props = { shared, onlyNamed: unread.map(({ id }) => id) };
  const contents = JSON.stringify([shared.data, props.onlyNamed]);
  const ways = [<Link key={contents} {...props} />, <Files key="files" {...props} />];
  const excess = excessOf(shared);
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
      {texts.length > 0 && <p class="muted">It includes the whole text of {texts.join(", ")}.</p>}
      {shared.scripts?.some(hasUnrunChanges) && (
        <Caution>A script has changes that have not been run. What is shared is the version on the chart.</Caution>
      )}
      {unread.length > 0 && !excess && <Unread files={unread} />}
      {excess ? <Alert text={`It cannot be shared yet. ${excess}`} /> : isHosted() ? ways : ways.reverse()}
    </Dialog>
  );
}

export function openShare(): void {
  chart.saveRange();
  openDialog(<Share />);
}
