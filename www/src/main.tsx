import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/side.css";
import "./styles/chart.css";
import "./styles/drawing.css";
import "./styles/results.css";
import "./styles/answer.css";
import "./styles/dialogs.css";
import "./styles/share.css";
import "./styles/sweep.css";
import "./styles/scripts.css";
import "./styles/check.css";
import { render } from "preact";
import { App } from "./App.tsx";
import { messageOf, startWorkerEarly } from "./engine/client.ts";
import { loadEngine } from "./engine/load.ts";
import { FIRST, workspaceOf } from "./examples.ts";
import { Header } from "./Header.tsx";
import { listenForFiles } from "./intake.ts";
import { installForOffline } from "./share/offline.ts";
import { listenForPrinting } from "./share/Report.tsx";
import { askBeforeLeaving } from "./share/Unsaved.tsx";
import { listenForShortcuts } from "./shortcuts.ts";
import { startSaving } from "./state/autosave.ts";
import { chart } from "./state/chart.ts";
import { startComputing } from "./state/compute.ts";
import { guardScripts } from "./state/library.ts";
import { discardFor, openAtStart } from "./state/opening.ts";
import { reopenEditor } from "./state/scripts.ts";
import { listStored } from "./state/storage.ts";

/**
 * Lays the header out and takes it away again, while the engine is still being unpacked. The first layout loads the
 * fonts and indexes the style sheet, which the real one then finds done. Nobody sees it, or can use it too soon.
 */
function rehearse(root: HTMLElement): void {
  const stage = root.appendChild(document.createElement("div"));
  render(<Header />, stage);
  stage.getBoundingClientRect();
  render(null, stage);
  stage.remove();
}

async function start(root: HTMLElement): Promise<void> {
  startWorkerEarly();
  // Opening the storage takes a while too. A fault of it is reported when the list is needed.
  const listing = listStored();
  listing.catch(() => {});
  rehearse(root);
  await loadEngine();
  chart.start();
  if (!(await openAtStart(listing))) discardFor(workspaceOf(FIRST));
  startSaving();
  startComputing();
  // The worker gets its first work before this thread is busy with the layout.
  await new Promise((next) => setTimeout(next));
  root.replaceChildren();
  render(<App />, root);
  listenForFiles();
  listenForShortcuts();
  listenForPrinting();
  askBeforeLeaving();
  installForOffline();
  guardScripts();
  await reopenEditor();
}

const root = document.getElementById("app");
if (root) {
  start(root).catch((thrown: unknown) => {
    root.className = "empty";
    root.textContent = `Evenkeel could not start: ${messageOf(thrown)} It needs a current Chrome, Edge or Firefox.`;
  });
}
