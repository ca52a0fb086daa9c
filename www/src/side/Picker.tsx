import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { isLibrary } from "../engine/scripts.ts";
import { addRule, openBuilder } from "../rules/state.ts";
import { TEMPLATES, type Template } from "../rules/templates.ts";
import { library, refreshLibrary } from "../state/library.ts";
import { EXAMPLE_SCRIPTS, nameOf, summaryOf } from "../state/pine.ts";
import { applyPreset } from "../state/portfolios.ts";
import { PRESETS, type Preset } from "../state/presets.ts";
import { addScript, newScript } from "../state/scripts.ts";
import type { Kept } from "../state/storage.ts";
import { addStudy } from "../state/studies.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { Icon } from "../ui/Icon.tsx";
import { type Match, mentions, search } from "./search.ts";

function add(choice: Match | Kept | undefined): void {
  if (!choice) return;
  closeDialog();
  if ("study" in choice) addStudy(choice.study.id, choice.settings);
  else addScript(choice);
}

function write(): void {
  closeDialog();
  newScript();
}

function build(template?: Template): void {
  closeDialog();
  if (template) addRule(template.name, template.rule());
  else openBuilder();
}

function start(preset: Preset): void {
  closeDialog();
  applyPreset(preset);
}

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...document.querySelectorAll<HTMLElement>(".picker-search, .picker button")];
  if (!step || !(event.target instanceof HTMLElement)) return;
  event.preventDefault();
  stops[stops.indexOf(event.target) + step]?.focus();
}

function Scripts({ title, scripts }: { title: string; scripts: Kept[] }): VNode | null {
  if (scripts.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {scripts.map((script) => (
        <button key={script.id} type="button" data-script={script.id} onClick={() => add(script)} onKeyDown={moveFocus}>
          <strong>{nameOf(script)}</strong>
          <span class="muted">
            {isLibrary(script) ? "A library. This charts its own demonstration" : summaryOf(script.source)}
          </span>
        </button>
      ))}
    </section>
  );
}

type StartersProps<T> = { title: string; all: T[]; onPick: (picked: T) => void };

function Starters<T extends { name: string; summary: string }>({ title, all, onPick }: StartersProps<T>): VNode | null {
  if (all.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      {all.map((each) => (
        <button key={each.name} type="button" onClick={() => onPick(each)} onKeyDown={moveFocus}>
          <strong>{each.name}</strong>
          <span class="muted">{each.summary}</span>
        </button>
      ))}
    </section>
  );
}

function Picker(): VNode {
  const [query, setQuery] = useState("");
  useEffect(() => void refreshLibrary(), []);
  const found = search(query);
  const fits = (script: Kept): boolean => mentions(`${nameOf(script)} ${summaryOf(script.source)} Pine scripts`, query);
  const [own, examples] = [library.value.filter(fits), EXAMPLE_SCRIPTS.filter(fits)];
  const templates = TEMPLATES.filter(({ name, summary }) => mentions(`${name} ${summary} rules`, query));
  const presets = PRESETS.filter(({ name, summary }) => mentions(`${name} ${summary} portfolios presets`, query));
  const first = own[0] ?? found[0] ?? examples[0];
  return (
    <Dialog title="Add a study" wide>
      <div class="picker-head">
        <input
          type="search"
          class="picker-search"
          data-first
          placeholder="Search: RSI, crossover, rebalancing…"
          aria-label="Search studies"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return moveFocus(event);
            event.preventDefault();
            if (!first && templates[0]) build(templates[0]);
            else if (!first && presets[0]) start(presets[0]);
            else add(first);
          }}
        />
        <button type="button" class="outlined" onClick={() => build()}>
          <Icon name="list" />
          New rule
        </button>
        <button type="button" class="outlined" onClick={write}>
          <Icon name="code" />
          New script
        </button>
      </div>
      <div class="picker">
        <Scripts title="Your scripts" scripts={own} />
        {[...new Set(found.map(({ study }) => study.family))].map((family) => (
          <section key={family} aria-label={family}>
            <h3>{family}</h3>
            {found
              .filter(({ study }) => study.family === family)
              .map((match) => (
                <button
                  key={match.study.id}
                  type="button"
                  data-study={match.study.id}
                  onClick={() => add(match)}
                  onKeyDown={moveFocus}
                >
                  <strong>{match.title}</strong>
                  <span class="muted">{match.study.summary}</span>
                </button>
              ))}
          </section>
        ))}
        <Starters title="Portfolios to start from" all={presets} onPick={start} />
        <Starters title="Rules to start from" all={templates} onPick={build} />
        <Scripts title="Example scripts" scripts={examples} />
        {!first && templates.length + presets.length === 0 && <p class="empty">No study matches “{query}”.</p>}
      </div>
    </Dialog>
  );
}

export const openPicker = (): void => openDialog(<Picker />);
