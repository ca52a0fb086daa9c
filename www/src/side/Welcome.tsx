import type { VNode } from "preact";
import { openBuilder } from "../rules/state.ts";
import { saving } from "../state/autosave.ts";
import { toggleEditor } from "../state/scripts.ts";
import { FIRST_STUDY, removeStudy } from "../state/studies.ts";
import { workspace } from "../state/workspace.ts";
import { Icon } from "../ui/Icon.tsx";

/** Takes the first screen's strategy off the chart first, unless the user has changed anything. */
const afresh = (start: () => unknown) => (): void => {
  const [study] = workspace.value.studies;
  if (study?.id === FIRST_STUDY && saving.value === "untouched" && !location.hash) removeStudy(study.key);
  start();
};

/** The three ways in. It goes once the workspace has anything of the user's own, or is an example. */
export function Welcome(): VNode | null {
  const { name, data, scripts, studies } = workspace.value;
  if (name || scripts?.length || studies.length > 1 || !data.every((file) => file.sample)) return null;
  const ways = [
    [
      "open",
      "Open your own prices",
      "CSV or Excel, kept on this machine",
      () => document.getElementById("files")?.click(),
    ],
    ["code", "Paste a Pine script", "An indicator or a strategy", afresh(toggleEditor)],
    ["list", "Click a rule together", "A strategy from menus, with no code", afresh(openBuilder)],
  ] as const;
  return (
    <section class="side-section welcome" aria-labelledby="welcome-heading">
      <h2 id="welcome-heading">Make it yours</h2>
      {ways.map(([icon, title, remark, start]) => (
        <button key={title} type="button" onClick={start}>
          <Icon name={icon} />
          <strong>{title}</strong>
          <span class="muted">{remark}</span>
        </button>
      ))}
    </section>
  );
}
