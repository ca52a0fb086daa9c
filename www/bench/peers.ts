// The browser peers. Their charts have candles, two overlays and two line panes, as ma-cross does.

import type { Page } from "@playwright/test";
import { WORK } from "./data.ts";
import { frameTime } from "./stage.ts";

type Schema = { cols: { type: string }[] };
type Row = Record<string, number | undefined>;
declare const uDSV: {
  inferSchema(text: string): Schema;
  initParser(schema: Schema): { typedCols(text: string): number[][] };
};
declare const klinecharts: {
  registerIndicator(indicator: object): void;
  init(
    id: string,
    options: object,
  ): Record<
    "setSymbol" | "setPeriod" | "setDataLoader" | "createIndicator",
    (options: object, stacked?: boolean) => void
  >;
};
declare const LightweightCharts: {
  CandlestickSeries: object;
  LineSeries: object;
  createChart(
    id: string,
    options: object,
  ): {
    addSeries(kind: object, options: object, pane: number): { setData(rows: Row[]): void };
    timeScale(): Record<"setVisibleLogicalRange" | "applyOptions", (options: object) => void>;
  };
};
declare global {
  var columns: Float64Array[];
  var lines: Float64Array[];
  var frame: (bars: number) => void;
}

export const load = (page: Page, path: string): Promise<unknown> =>
  page.addScriptTag({ path: `${WORK}/node_modules/${path}` });

/** From the file to typed columns. The lines that the charts draw are then made off the clock. */
export async function parseWithUdsv(page: Page, file: string): Promise<number> {
  await load(page, "udsv/dist/uDSV.iife.min.js");
  await page.locator("#given").setInputFiles(file);
  return page.evaluate(async () => {
    const start = performance.now();
    const text = (await document.querySelector<HTMLInputElement>("#given")?.files?.[0]?.text()) ?? "";
    const schema = uDSV.inferSchema(text);
    Object.assign(schema.cols[0] ?? {}, { type: "t" });
    globalThis.columns = uDSV
      .initParser(schema)
      .typedCols(text)
      .map((column) => Float64Array.from(column));
    const took = performance.now() - start;
    globalThis.lines = [10, 25, 100, 3].map((length) => {
      let mean = 200;
      return (columns[4] ?? new Float64Array()).map((close) => {
        mean += (close - mean) / length;
        return mean;
      });
    });
    return took;
  });
}

/** From the columns to a chart with something on it. */
export async function paintWithKlinechart(page: Page): Promise<number> {
  await load(page, "klinecharts/dist/umd/klinecharts.min.js");
  return page.evaluate(async () => {
    const start = performance.now();
    const [time = [], open, high, low, close] = columns;
    const chart = klinecharts.init("chart", { timezone: "UTC" });
    chart.setSymbol({ ticker: "Bars", pricePrecision: 2 });
    chart.setPeriod({ type: "minute", span: 1 });
    const rows = Array.from(time, (timestamp, bar) => ({
      timestamp,
      open: open?.[bar],
      high: high?.[bar],
      low: low?.[bar],
      close: close?.[bar],
    }));
    chart.setDataLoader({
      getBars: ({ callback }: { callback(rows: Row[], more: boolean): void }) => callback(rows, false),
    });
    lines.forEach((line, place) => {
      const name = `line${place}`;
      klinecharts.registerIndicator({
        name,
        figures: [{ key: "value", type: "line" }],
        calc: () => Array.from(line, (value) => ({ value })),
      });
      chart.createIndicator({ name, paneId: place < 2 ? "candle_pane" : name }, true);
    });
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
  });
}

/** With 200 bars in view, and with all of them and conflation on. */
export async function framesOfLightweightCharts(page: Page): Promise<{ few: number; all: number }> {
  await load(page, "lightweight-charts/dist/lightweight-charts.standalone.production.js");
  await page.evaluate(() => {
    const [time = new Float64Array(), open, high, low, close] = columns;
    const chart = LightweightCharts.createChart("chart", { timeScale: { minBarSpacing: 1e-6 } });
    const rows = (of: (bar: number) => Row): Row[] =>
      Array.from(time, (millis, bar) => ({ time: millis / 1000, ...of(bar) }));
    chart
      .addSeries(LightweightCharts.CandlestickSeries, {}, 0)
      .setData(rows((bar) => ({ open: open?.[bar], high: high?.[bar], low: low?.[bar], close: close?.[bar] })));
    for (const [place, line] of lines.entries()) {
      chart
        .addSeries(LightweightCharts.LineSeries, { lineWidth: 1 }, Math.max(place - 1, 0))
        .setData(rows((bar) => ({ value: line[bar] })));
    }
    globalThis.frame = (bars): void => {
      chart.timeScale().applyOptions({ enableConflation: bars > 200 });
      globalThis.move = (step): void => {
        const to = time.length - 1 - (step === 1 ? bars / 100 : 0);
        chart.timeScale().setVisibleLogicalRange({ from: to - bars * (step === 3 ? 1 : 0.98), to });
      };
    };
    frame(200);
  });
  const few = await frameTime(page);
  await page.evaluate(() => frame(columns[0]?.length ?? 0));
  return { few, all: await frameTime(page) };
}
