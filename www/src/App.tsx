import { effect, useComputed, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Chart } from "./chart/Chart.tsx";
import { Toolbar } from "./chart/Toolbar.tsx";
import { DrawingLayer } from "./drawing/Layer.tsx";
import { DrawMenu } from "./drawing/Menu.tsx";
import { Header } from "./Header.tsx";
import { dragging } from "./intake.ts";
import { ReplayButton, ReplayLayer } from "./replay/Replay.tsx";
import { Results } from "./results/Results.tsx";
import { Panel } from "./scripts/Panel.tsx";
import { Running } from "./scripts/Running.tsx";
import { DataList } from "./side/DataList.tsx";
import { StudyList } from "./side/StudyList.tsx";
import { Welcome } from "./side/Welcome.tsx";
import { chart } from "./state/chart.ts";
import { busy } from "./state/compute.ts";
import { dialog } from "./ui/Dialog.tsx";
import { Notices } from "./ui/Notices.tsx";
import { TipLayer } from "./ui/Tip.tsx";

function Layers(): VNode {
  return (
    <>
      {dialog.value}
      {dragging.value && <div class="drop">Drop to open</div>}
      <Notices />
      <TipLayer />
    </>
  );
}

const useInstantEffect = (run: () => void): void => useLayoutEffect(() => effect(run), []);

export function App(): VNode {
  const main = useRef<HTMLElement>(null);
  // Rendering is deferred, and this must change in the same instant as the setting.
  useInstantEffect(() => main.current?.setAttribute("aria-busy", String(busy.value)));
  // These restyle all that is in it, which would be done twice if they came after the frame.
  useInstantEffect(() => {
    const [up = "", down = ""] = chart.colors.value;
    main.current?.style.setProperty("--up", up);
    main.current?.style.setProperty("--down", down);
  });
  const panes = useComputed(() => chart.legends.value.length);
  useSignalEffect(() => main.current?.style.setProperty("--panes", String(panes.value)));
  return (
    <>
      <Header />
      <main ref={main}>
        <div class="side">
          <DataList />
          <StudyList />
          <Welcome />
        </div>
        <Toolbar>
          <DrawMenu />
          <ReplayButton />
        </Toolbar>
        <Chart>
          <DrawingLayer />
          <ReplayLayer />
        </Chart>
        <Running />
        <Panel />
        <Results />
      </main>
      <Layers />
    </>
  );
}
