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
import { chart } from "./chart/controller.ts";
import { messageOf } from "./engine/client.ts";
import { loadEngine } from "./engine/load.ts";
import type { Workspace } from "./engine/types.ts";
import { listenForShortcuts } from "./Help.tsx";
import { listenForFiles } from "./intake.ts";
import { installForOffline } from "./share/offline.ts";
import { listenForPrinting } from "./share/Report.tsx";
import { startSaving } from "./state/autosave.ts";
import { startComputing } from "./state/compute.ts";
import { addSample } from "./state/files.ts";
import { openAsNew, openAtStart } from "./state/opening.ts";
import { addStudyTo } from "./state/studies.ts";
import { blankWorkspace } from "./state/workspace.ts";

function firstWorkspace(): Workspace {
  const first = blankWorkspace();
  first.chart = { data: addSample(first, "sp500"), series: null };
  first.view.range = [Date.UTC(2019, 3, 17), Date.UTC(2020, 4, 1)];
  addStudyTo(first, "bayes-kelly");
  return first;
}

async function start(root: HTMLElement): Promise<void> {
  await loadEngine();
  chart.start();
  if (!(await openAtStart())) openAsNew(firstWorkspace());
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
