import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { studies } from "../engine/catalogue.ts";
import type { StudyInfo } from "../engine/types.ts";
import { addStudy } from "../state/studies.ts";
import { closeDialog, Dialog, openDialog } from "../ui/Dialog.tsx";

/** Lower is better; undefined is no match. */
function rank(study: StudyInfo, query: string): number | undefined {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const choices = study.settings.filter(({ key }) => key === "kind").flatMap(({ choices }) => choices.flat());
  const name = `${study.title} ${study.id}`;
  const texts = [name, `${name} ${study.summary} ${study.family} ${choices.join(" ")}`];
  if ([study.id, study.title.toLowerCase()].includes(words.join(" "))) return 0;
  const place = texts.findIndex((text) => words.every((word) => text.toLowerCase().includes(word)));
  return place < 0 ? undefined : place + 1;
}

function add(study: StudyInfo | undefined): void {
  if (!study) return;
  closeDialog();
  addStudy(study.id);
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
  const ranked = studies().flatMap((study) => {
    const place = rank(study, query);
    return place === undefined ? [] : [{ study, place }];
  });
  const found = ranked.sort((a, b) => a.place - b.place).map(({ study }) => study);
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
        {[...new Set(found.map(({ family }) => family))].map((family) => (
          <section key={family} aria-label={family}>
            <h3>{family}</h3>
            {found
              .filter((study) => study.family === family)
              .map((study) => (
                <button
                  key={study.id}
                  type="button"
                  data-study={study.id}
                  onClick={() => add(study)}
                  onKeyDown={moveFocus}
                >
                  <strong>{study.title}</strong>
                  <span class="muted">{study.summary}</span>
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
