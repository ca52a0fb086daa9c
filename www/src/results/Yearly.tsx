import type { VNode } from "preact";
import { CurveView } from "../chart/CurveView.tsx";
import type { Performance } from "../engine/types.ts";
import { Table } from "../ui/Table.tsx";

export function YearlyTab({ performance: { years, rolling } }: { performance: Performance }): VNode {
  return (
    <div class="yearly">
      {years ? <CurveView curve={years} /> : <p class="empty">The test has no return in any year.</p>}
      {rolling ? <Table table={rolling} /> : <p class="muted">Rolling returns need a year between two month-ends.</p>}
    </div>
  );
}
