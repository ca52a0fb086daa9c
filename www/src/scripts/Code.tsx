import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type * as Program from "../editor/editor.ts";
import { builtIns, once } from "../engine/catalogue.ts";
import { messageOf } from "../engine/client.ts";
import { loadEditor } from "../engine/load.ts";
import type { Diagnostic } from "../engine/types.ts";
import { busy } from "../state/compute.ts";
import { isWholeScript } from "../state/pine.ts";
import { runScript, seeksError, setSource, takeScript } from "../state/scripts.ts";
import type { Kept } from "../state/storage.ts";
import { Alert } from "../ui/Message.tsx";
import { useFaults } from "./faults.ts";

declare const evenkeelEditor: typeof Program;

const program = once((): Promise<typeof Program> => loadEditor().then(() => evenkeelEditor));

/** Errors are underlined at each key. Their list takes room and is read aloud, so it waits for a pause this long. */
const PAUSE_MS = 350;

/** Those of the text as it was at the last pause. None shows at once, and so do those that the user is looking for. */
function useListed(faults: Diagnostic[], source: string): Diagnostic[] {
  const [settled, setSettled] = useState(source);
  const listed = useRef(faults);
  useEffect(() => {
    const timer = setTimeout(setSettled, PAUSE_MS, source);
    return () => clearTimeout(timer);
  }, [source]);
  if (settled === source || faults.length === 0 || seeksError.value) listed.current = faults;
  return listed.current;
}

/** One whole script is never meant to go into the middle of another. */
function takeIfAnother(pasted: string, around: string): boolean {
  const isAnother = isWholeScript(pasted) && isWholeScript(around) && /^\/\/ ?@version/m.test(pasted);
  if (isAnother) void takeScript(pasted);
  return isAnother;
}

function Faults({ faults, onChoose }: { faults: Diagnostic[]; onChoose: (fault: Diagnostic) => void }): VNode {
  return (
    <ul class="faults" aria-label="Errors" aria-live="polite">
      {faults.map((fault, place) => (
        <li key={place}>
          <button type="button" onClick={() => onChoose(fault)}>
            <b>Line {fault.line}</b>
            <span>
              {fault.message} {fault.help && <span class="muted">{fault.help}</span>}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}

/** One script's text and errors. */
export function Code({ script }: { script: Kept }): VNode {
  const host = useRef<HTMLDivElement>(null);
  const newest = useRef(script);
  newest.current = script;
  const [editor, setEditor] = useState<Program.Editor>();
  const [problem, setProblem] = useState("");
  const { faults, current } = useFaults(script);
  const listed = useListed(faults, script.source);

  useEffect(() => {
    const made = program().then(({ createEditor }) => {
      if (!host.current) return undefined;
      return createEditor(host.current, {
        source: newest.current.source,
        builtIns: builtIns(),
        onChange: (source) => setSource(newest.current, source),
        onPaste: takeIfAnother,
        onRun: () => runScript(newest.current),
      });
    });
    made.then(setEditor, (thrown: unknown) => setProblem(`The editor could not start: ${messageOf(thrown)}`));
    return () => void made.then((ended) => ended?.destroy()).catch(() => {});
  }, []);
  useLayoutEffect(() => editor?.setText(script.source), [editor, script.source]);
  useLayoutEffect(() => {
    if (current) editor?.underline(faults);
  }, [editor, current, JSON.stringify(faults)]);
  const seeks = seeksError.value && current && (faults.length > 0 || !busy.value);
  useLayoutEffect(() => {
    if (!seeks || !editor) return;
    if (faults[0]) editor.goTo(faults[0].from);
    seeksError.value = false;
  }, [editor, seeks]);

  return (
    <>
      <div class="code" ref={host}>
        <Alert text={problem} />
      </div>
      <Faults faults={listed} onChoose={({ from }) => editor?.goTo(from)} />
    </>
  );
}
