import type { VNode } from "preact";
import { arrangement, choiceFor, chooseLine, setPane } from "../state/arrangement.ts";
import { chart } from "../state/chart.ts";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { paneTitle } from "./PaneTools.tsx";

/** The way back for hidden panes and lines. It is there only while there are some. */
export function Hidden(): VNode | null {
  const hidden = chart.parts.value.flatMap(({ key, lines }): [string, () => void][] =>
    arrangement.value.hidden.includes(key)
      ? [[`the ${paneTitle(key)} pane`, () => setPane("hidden", key, false)]]
      : lines
          .filter((line) => choiceFor(line)?.hidden)
          .map((line) => [`${line.label} of ${line.caption}`, () => chooseLine(line, { hidden: false })]),
  );
  if (hidden.length === 0) return null;
  const button = (
    <>
      <Icon name="eyeOff" />
      {hidden.length}
    </>
  );
  return (
    <Popover label="Hidden panes and lines" button={button} menu>
      {hidden.map(([name, show], place) => (
        <button key={place} type="button" onClick={show}>
          Show {name}
        </button>
      ))}
    </Popover>
  );
}
