import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/side.css";
import "./styles/chart.css";
import "./styles/results.css";
import "./styles/dialogs.css";
import "./styles/share.css";
import "./styles/sweep.css";
import { render } from "preact";
import { App } from "./App.tsx";
import { messageOf } from "./engine/client.ts";
import { loadEngine } from "./engine/load.ts";
import { FIRST, workspaceOf } from "./examples.ts";
import { listenForFiles } from "./intake.ts";
import { installForOffline } from "./share/offline.ts";
import { listenForPrinting } from "./share/Report.tsx";
import { listenForShortcuts } from "./shortcuts.ts";
import { startSaving } from "./state/autosave.ts";
import { chart } from "./state/chart.ts";
import { startComputing } from "./state/compute.ts";
import { openAsNew, openAtStart } from "./state/opening.ts";

async function start(root: HTMLElement): Promise<void> {
  await loadEngine();
  chart.start();
  if (!(await openAtStart())) openAsNew(workspaceOf(FIRST));
  startSaving();
  startComputing();
  root.replaceChildren();
  render(<App />, root);
  listenForFiles();
  listenForShortcuts();
  listenForPrinting();
  installForOffline();
}

const root = document.getElementById("app");
if (root) {
  start(root).catch((thrown: unknown) => {
    root.className = "empty";
    root.textContent = `Evenkeel could not start: ${messageOf(thrown)} It needs a current Chrome, Edge or Firefox.`;
  });
}
