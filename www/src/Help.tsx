import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { samples } from "./engine/catalogue.ts";
import { messageOf } from "./engine/client.ts";
import { unpackLicences } from "./engine/load.ts";
import { Dialog, openDialog } from "./ui/Dialog.tsx";

const SHORTCUTS = [
  ["/", "Add a study"],
  ["O", "Open files or scripts (or drop or paste them)"],
  ["B", "The rule builder"],
  ["E", "The editor for Pine scripts"],
  ["Ctrl Enter", "In the editor: run the script"],
  ["Esc, Tab", "One after the other: leave the editor"],
  ["L", "Log scale"],
  ["Ctrl Z, Ctrl Y", "Undo, redo"],
  ["Alt T, Alt H", "Draw a trend line, a horizontal line (Draw lists the rest)"],
  ["[, ]", "On the chart: select a drawing, for the arrows and Delete"],
  ["Shift drag", "Measure"],
  ["Space, <, >", "In a replay: play or pause, a bar back, a bar on"],
  ["?", "This list"],
  ["←, →", "On the chart: pan (or drag)"],
  ["↑, ↓", "Zoom (or the wheel, or pinch)"],
  ["Shift ←, Shift →", "Move the crosshair by a bar"],
  ["Shift ↑, Shift ↓", "Stretch the price (or drag its axis)"],
  ["Page Up, Page Down", "Move the price up or down (or drag)"],
  ["Home, End", "Go to the first or last bars"],
  ["0", "Show all bars, and fit every axis (or double-click)"],
] as const;

function Licences(): VNode {
  const [text, setText] = useState("");
  const load = (): void => void (text || unpackLicences().catch(messageOf).then(setText));
  return (
    <details class="licences" onToggle={load}>
      <summary>The licences of Evenkeel and of all that it bundles</summary>
      <pre>{text}</pre>
    </details>
  );
}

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
      <section tabIndex={0} aria-label="Sample data">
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
      </section>
      <h3>Licences</h3>
      <p class="prose">
        Evenkeel is free software under the MIT licence. Pine Script and TradingView are trademarks of TradingView, Inc.
        Evenkeel is independent of that company, which has not endorsed it.
      </p>
      <Licences />
    </Dialog>
  );
}

export const openHelp = (): void => openDialog(<Help />);
