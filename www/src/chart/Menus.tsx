import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { arrangement, keyOfCompared, movePane, setPane, stopComparing, toggleMaximised } from "../state/arrangement.ts";
import { chart } from "../state/chart.ts";
import { showSettings } from "../state/folds.ts";
import { removeStudy } from "../state/studies.ts";
import { editStudy, workspace } from "../state/workspace.ts";
import { placeBeside } from "../ui/Popover.tsx";
import { LineChoices } from "./LineChoices.tsx";
import { closeMenu, menu } from "./menu.ts";

type ActionProps = { run: () => void; disabled?: boolean; children: ComponentChildren };

function Action({ run, disabled, children }: ActionProps): VNode {
  const choose = (): void => {
    closeMenu();
    run();
  };
  return (
    <button type="button" disabled={disabled} onClick={choose}>
      {children}
    </button>
  );
}

function PaneActions({ pane }: { pane: string }): VNode {
  const panes = chart.legends.peek();
  const keys = panes.map(({ key }) => key);
  const own = panes.find(({ key }) => key === pane);
  const isMaximised = arrangement.value.maximised === pane;
  const isAlone = keys.length < 2;
  const hasPrice = chart.parts.value.some(({ key, has_price }) => key === pane && has_price);
  return (
    <>
      <Action run={() => chart.fit(pane)} disabled={!own?.is_held}>
        Fit the axis
      </Action>
      <hr />
      <Action run={() => toggleMaximised(pane)} disabled={isAlone && !isMaximised}>
        {isMaximised ? "Show all panes" : "Maximise pane"}
      </Action>
      <Action run={() => setPane("folded", pane, !own?.is_folded)} disabled={isAlone}>
        {own?.is_folded ? "Unfold pane" : "Fold pane"}
      </Action>
      <Action run={() => movePane(keys, pane, -1)} disabled={keys[0] === pane}>
        Move pane up
      </Action>
      <Action run={() => movePane(keys, pane, 1)} disabled={keys.at(-1) === pane}>
        Move pane down
      </Action>
      {!hasPrice && (
        <Action run={() => setPane("hidden", pane, true)} disabled={isAlone && !isMaximised}>
          Hide pane
        </Action>
      )}
    </>
  );
}

function RowActions({ pane, study }: { pane: string; study: string }): VNode {
  const lines = chart.parts.value.find(({ key }) => key === pane)?.lines.filter((line) => line.study === study) ?? [];
  const isStudy = workspace.value.studies.some(({ key }) => key === study);
  const isCompared = arrangement.value.compared.some((compared) => keyOfCompared(compared) === study);
  return (
    <>
      {isStudy && (
        <>
          <Action run={() => showSettings(study)}>Edit settings</Action>
          <Action run={() => editStudy(study, (draft) => Object.assign(draft, { hidden: true }))}>Hide study</Action>
          <Action run={() => removeStudy(study)}>Remove study</Action>
        </>
      )}
      {isCompared && <Action run={() => stopComparing(study)}>Stop comparing</Action>}
      {!isStudy && !isCompared && <PaneActions pane={pane} />}
      {lines.length > 0 && <LineChoices lines={lines} />}
    </>
  );
}

function onKey(event: KeyboardEvent, panel: HTMLElement): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") closeMenu();
  else if (step && event.target instanceof HTMLButtonElement) {
    const stops = [...panel.querySelectorAll<HTMLElement>("button:enabled")];
    stops.at((stops.indexOf(event.target) + step) % stops.length)?.focus();
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

/** The open menu of a pane, or of a row of its legend. */
export function Menus(): VNode | null {
  const open = menu.value;
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = panel.current;
    if (!open || !element) return;
    // The browser's own dismissal would close it as the right button comes up.
    element.togglePopover(true);
    placeBeside(element, open.box);
    element.querySelector<HTMLElement>("button:enabled, input")?.focus({ preventScroll: true });
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    const leave = ({ target }: Event): void => {
      const toggles = open.opener instanceof HTMLButtonElement ? [open.opener] : [];
      if (![element, ...toggles].some((part) => target instanceof Node && part.contains(target))) menu.value = null;
    };
    for (const type of ["pointerdown", "focusin", "wheel", "resize"]) addEventListener(type, leave, options);
    addEventListener("keydown", (event) => onKey(event, element), options);
    return () => listening.abort();
  }, [open]);
  if (!open) return null;
  const { pane, study } = open;
  return (
    <div ref={panel} popover="manual" class="popover menu chart-menu" role="dialog" aria-label="Chart menu">
      {study === undefined ? <PaneActions pane={pane} /> : <RowActions pane={pane} study={study} />}
    </div>
  );
}
