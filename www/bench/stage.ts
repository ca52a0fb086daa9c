// Fresh pages to measure in, and the measures that both sides share.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser, Page } from "@playwright/test";
import { ROOT } from "./data.ts";

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export async function repeated<T>(times: number, measure: (round: number) => Promise<T>): Promise<T[]> {
  const all: T[] = [];
  while (all.length < times) all.push(await measure(all.length));
  return all;
}

/** Runs `visit` in a new profile, on Evenkeel or on an empty page. */
export async function inFreshPage<T>(browser: Browser, isOurs: boolean, visit: (page: Page) => Promise<T>): Promise<T> {
  const html = isOurs
    ? readFileSync(`${ROOT}dist/index.html`)
    : '<body style="margin:0"><div id="chart" style="width:1280px;height:720px"></div>';
  const headers = { "content-type": "text/html" };
  const server = createServer((request, response) =>
    response.writeHead(request.url === "/" ? 200 : 404, headers).end(html),
  );
  await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
  // At this size, Evenkeel's chart is as large as the peers'.
  const context = await browser.newContext({
    viewport: isOurs ? { width: 1572, height: 1072 } : { width: 1280, height: 720 },
  });
  try {
    const page = await context.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await page.evaluate(
      () =>
        void document.body.append(
          Object.assign(document.createElement("input"), { type: "file", id: "given", hidden: true }),
        ),
    );
    await page.waitForTimeout(700);
    return await visit(page);
  } finally {
    await context.close();
    server.close();
  }
}

/** The main thread's work for a frame, in milliseconds, while `globalThis.move` pans and zooms by turns. */
export async function frameTime(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const worked = async (): Promise<number> =>
    1000 *
    ((await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")?.value ?? 0);
  const FRAMES = 24;
  const burst = async (): Promise<number> => {
    const before = await worked();
    await page.evaluate(async (frames) => {
      for (let frame = 0; frame < frames; frame++) {
        globalThis.move(frame % 4);
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
      }
    }, FRAMES);
    return ((await worked()) - before) / FRAMES;
  };
  await burst();
  return median(await repeated(3, burst));
}

declare global {
  /** Zooms in, pans back, pans on and zooms out, for steps 0 to 3. */
  var move: (step: number) => void;
}
