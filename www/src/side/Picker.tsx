import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { addStudy } from "../state/studies.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";
import { type Match, search } from "./search.ts";

function add(match: Match | undefined): void {
  if (!match) return;
  closeDialog();
  addStudy(match.study.id, match.settings);
}

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [...document.querySelectorAll<HTMLElement>(".picker-search, .picker button")];
  if (!step || !(event.target instanceof HTMLElement)) return;
  event.preventDefault();
  stops[stops.indexOf(event.target) + step]?.focus();
}

function Picker(): VNode {
  const [query, setQuery] = useState("");
  const found = search(query);
  return (
    <Dialog title="Add a study" wide>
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
          add(found[0]);
        }}
      />
      <div class="picker">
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
        {found.length === 0 && <p class="empty">No study matches “{query}”.</p>}
      </div>
    </Dialog>
  );
}

export const openPicker = (): void => openDialog(<Picker />);
