import type { VNode } from "preact";
import { samples } from "./engine/catalogue.ts";
import { Dialog, openDialog } from "./ui/Dialog.tsx";

const SHORTCUTS = [
  ["/", "Add a study"],
  ["O", "Open files (or drop or paste them)"],
  ["L", "Log scale"],
  ["Ctrl Z, Ctrl Y", "Undo, redo"],
  ["?", "This list"],
  ["←, →", "On the chart: pan (or drag)"],
  ["↑, ↓", "Zoom (or the wheel, or pinch)"],
  ["Shift ←, Shift →", "Move the crosshair by a bar"],
  ["Home, End", "Go to the first or last bars"],
  ["0", "Show all bars (or double-click)"],
] as const;

function Help(): VNode {
  return (
    <Dialog title="Help and credits">
      <p class="prose">
        Evenkeel runs entirely in this page, and your files never leave this machine. A backtest describes the past: it
        is not investment advice.
      </p>
      <h3>Keyboard shortcuts</h3>
      <dl class="pairs">
        {SHORTCUTS.map(([keys, action]) => (
          <div key={keys}>
            <dt>
              {keys.split(", ").map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{action}</dd>
          </div>
        ))}
      </dl>
      <h3>Sample data</h3>
      <dl class="pairs">
        {samples().map(({ id, name, credit }) => (
          <div key={id}>
            <dt>{name}</dt>
            <dd>{credit}</dd>
          </div>
        ))}
        <div>
          <dt>US recessions</dt>
          <dd>As dated by the National Bureau of Economic Research.</dd>
        </div>
      </dl>
    </Dialog>
  );
}

export const openHelp = (): void => openDialog(<Help />);
