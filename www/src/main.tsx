import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/side.css";
import "./styles/chart.css";
import "./styles/results.css";
import "./styles/dialogs.css";
import { render } from "preact";
import { App } from "./App.tsx";
import { chart } from "./chart/controller.ts";
import { messageOf } from "./engine/client.ts";
import { loadEngine } from "./engine/load.ts";
import { listenForShortcuts } from "./Help.tsx";
import { listenForFiles } from "./intake.ts";
import { startComputing } from "./state/compute.ts";
import { addSample } from "./state/files.ts";
import { addStudyTo } from "./state/studies.ts";
import { blankWorkspace, replaceWorkspace } from "./state/workspace.ts";

async function start(root: HTMLElement): Promise<void> {
  await loadEngine();
  chart.start();
  const first = blankWorkspace();
  first.chart = { data: addSample(first, "sp500"), series: null };
  addStudyTo(first, "bayes-kelly");
  chart.showNext([Date.UTC(2019, 3, 17), Date.UTC(2020, 4, 1)]);
  replaceWorkspace(first);
  startComputing();
  root.replaceChildren();
  render(<App />, root);
  listenForFiles();
  listenForShortcuts();
}

const root = document.getElementById("app");
if (root) {
  start(root).catch((thrown: unknown) => {
    root.className = "empty";
    root.textContent = `Evenkeel could not start: ${messageOf(thrown)} It needs a current Chrome, Edge or Firefox.`;
  });
}
