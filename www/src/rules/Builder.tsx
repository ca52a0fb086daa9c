import "./rules.css";
import type { VNode } from "preact";
import { scriptOf } from "../engine/scripts.ts";
import type { Shown, StudyUse } from "../engine/types.ts";
import { inPageWords } from "../forms/wording.ts";
import { resultOf } from "../state/compute.ts";
import { LONGEST_NAME } from "../state/pine.ts";
import { workspace } from "../state/workspace.ts";
import { Dock } from "../ui/Dock.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Alert, Caution } from "../ui/Message.tsx";
import { Popover } from "../ui/Popover.tsx";
import { Signal } from "./Signal.tsx";
import {
  addRule,
  building,
  built,
  editRule,
  openAsScript,
  openBuilder,
  readingOf,
  takeTemplate,
  UNNAMED,
} from "./state.ts";
import { Terms } from "./Terms.tsx";
import { TEMPLATES } from "./templates.ts";

/** As the builder, and as the table of conditions, has each. */
const SIGNALS = [
  ["Buy", "Buy"],
  ["Sell", "Sell"],
  ["Sell short", "Short"],
  ["Cover", "Cover"],
] as const;

function Templates(): VNode {
  return (
    <div class="rule-templates">
      <p class="muted">Add a condition below, or start from one of these:</p>
      {TEMPLATES.map(({ name, summary, rule }) => (
        <button key={name} type="button" class="outlined" title={summary} onClick={() => takeTemplate(name, rule())}>
          {name}
        </button>
      ))}
    </div>
  );
}

function Body({ study }: { study: StudyUse | undefined }): VNode {
  const [reading, result] = [readingOf(study), study && resultOf(study.key)];
  const problem =
    result?.problem && inPageWords(result.problem.message.split("\n")[0]?.replace(/^.*?:\d+:\d+: /, "") ?? "", study);
  if (!reading) return <Alert text={problem ?? undefined} />;
  const { rule, sentence } = reading;
  const rows: Shown[][] = (!problem && result?.summary?.tables[0]?.rows) || [];
  const idle = problem
    ? []
    : result?.summary?.warnings.filter((text) => /never fires|nothing to close|has no value/.test(text));
  return (
    <div class="rule-body">
      {rule.signals.every(({ conditions }) => conditions.length === 0) && <Templates />}
      {sentence && (
        <p class="rule-sentence" role="status">
          {sentence}
        </p>
      )}
      {rule.signals.map((group, place) => {
        const [verb, name] = SIGNALS[place] ?? SIGNALS[0];
        const isMoot = place % 2 === 1 && !rule.signals[place - 1]?.conditions.length && !group.conditions.length;
        const counts = rows.filter((row) => row[0]?.text === name);
        return !isMoot && <Signal key={verb} place={place} verb={verb} group={group} counts={counts} />;
      })}
      <Terms rule={rule} />
      <Alert text={problem ?? undefined} />
      {idle?.map((text) => (
        <Caution key={text}>{text}</Caution>
      ))}
    </div>
  );
}

export function Builder(): VNode | null {
  if (building.value === null) return null;
  const study = built();
  const name = (study && scriptOf(workspace.value, study)?.name) ?? "";
  return (
    <Dock label="Rule builder" noun="builder" subject={building.value}>
      <div class="script-head">
        <Popover label="New rule" button={<Icon name="plus" />} menu>
          <button type="button" onClick={() => openBuilder()}>
            An empty rule
          </button>
          {TEMPLATES.map(({ name, rule }) => (
            <button key={name} type="button" onClick={() => addRule(name, rule())}>
              {name}
            </button>
          ))}
        </Popover>
        <input
          type="text"
          aria-label="Name of this rule"
          title="Rename"
          maxLength={LONGEST_NAME}
          placeholder={UNNAMED}
          value={name === UNNAMED ? "" : name}
          onChange={({ currentTarget }) => editRule(() => {}, "", currentTarget.value.trim().toWellFormed() || UNNAMED)}
        />
        <button type="button" class="outlined" disabled={!study} onClick={() => study && openAsScript(study)}>
          <Icon name="code" />
          Open as script
        </button>
        <IconButton
          icon="close"
          label="Close the builder"
          onClick={() => {
            building.value = null;
          }}
        />
      </div>
      <Body study={study} />
    </Dock>
  );
}
