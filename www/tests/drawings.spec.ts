// A script's drawn objects, as pixels on the canvas and as text.

import { downloaded } from "./sharing.ts";
import { type App, closes, expect, test } from "./support.ts";

const SCRIPT = `//@version=6
indicator("Drawn", overlay = true)
if barstate.islast
    box.new(80, 200, 120, 190, na, bgcolor = #00ff00)
    line.new(90, 185, 110, 185, color = #ff00ff, width = 3)
    line.new(85, 175, 86, 175, extend = extend.right, color = #0000ff, style = line.style_dashed, width = 2)
    label.new(100, 210, "<i>Peak</i>", color = #ffff00, textcolor = #000000, tooltip = "One\\n<b>two</b>")
    sheet = table.new(position.bottom_right, 2, 2, #00ffff)
    sheet.cell(0, 0, "Heading")
    sheet.merge_cells(0, 0, 1, 0)
    sheet.cell(0, 1, "Close")
    sheet.cell(1, 1, str.tostring(close))
`;

/** The close of each bar is 100 more than its index, so the legend tells which bar is where. */
async function withDrawings(app: App) {
  await app.click(/^Remove Bayes/);
  await app.upload({ "mine.csv": closes(Array.from({ length: 200 }, (_, bar) => 100 + bar)) });
  await app.upload({ "drawn.pine": SCRIPT });
  await expect(app.page.getByRole("table", { name: "Drawn" })).toBeAttached();
  await app.click("All");
}

/** What the pixels of one colour span, in CSS pixels. */
function bounds(app: App, color: number) {
  return app.page.locator("canvas.plot").evaluate(async (canvas: HTMLCanvasElement, color) => {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const { width, height } = canvas;
    const copy = new OffscreenCanvas(width, height).getContext("2d");
    copy?.drawImage(canvas, 0, 0);
    const pixels = new DataView(copy?.getImageData(0, 0, width, height).data.buffer ?? new ArrayBuffer(0));
    const found = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
    for (let at = 0; at < width * height; at++) {
      if (pixels.getUint32(4 * at) >>> 8 !== color) continue;
      const [x, y] = [(at % width) / devicePixelRatio, Math.floor(at / width) / devicePixelRatio];
      found.left = Math.min(found.left, x);
      found.right = Math.max(found.right, x);
      found.top = Math.min(found.top, y);
      found.bottom = Math.max(found.bottom, y);
    }
    return found;
  }, color);
}

async function pane(app: App) {
  return (await app.page.locator(".pane").first().boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
}

/** Gives where the box is. */
async function expectInPlace(app: App) {
  const { width, height } = await pane(app);
  const barAt = async (x: number) => (await app.closeAt(x / width)) - 100;
  const [box, line] = [await bounds(app, 0x00ff00), await bounds(app, 0xff00ff)];
  const [ray, label, table] = [await bounds(app, 0x0000ff), await bounds(app, 0xffff00), await bounds(app, 0x00ffff)];
  const bars = [];
  for (const x of [box.left, box.right, line.left, line.right, ray.left, (label.left + label.right) / 2])
    bars.push(await barAt(x + 0.5));
  expect(bars).toEqual([80, 120, 90, 110, 85, 100]);
  const valueAt = (y: number) => 200 - (10 * (y - box.top)) / (box.bottom + 1 - box.top);
  expect(Math.abs(valueAt(line.top + 1) - 185)).toBeLessThan(1.5);
  expect(Math.abs(valueAt(label.bottom) - 210)).toBeLessThan(2);
  expect(width - ray.right).toBeGreaterThan(0);
  expect(width - ray.right).toBeLessThan(10);
  expect([width - table.right, height - table.bottom]).toEqual([9, 9]);
  return box;
}

test("lines, boxes, labels and a table stay in their places through a pan and a zoom", async ({ app, page }) => {
  await withDrawings(app);
  const first = await expectInPlace(app);
  const { x, y, width, height } = await pane(app);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await bounds(app, 0x00ff00)).left).toBeLessThan(first.left - 20);
  const zoomed = await expectInPlace(app);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - 60, y + height / 2, { steps: 3 });
  await page.mouse.up();
  expect(Math.abs((await expectInPlace(app)).left - (zoomed.left - 60))).toBeLessThanOrEqual(1);
});

test("drawn texts stay text in a tooltip, for a screen reader and in the SVG", async ({ app, page }) => {
  await withDrawings(app);
  const [label, { x, y }] = [await bounds(app, 0xffff00), await pane(app)];
  await page.mouse.move(x + (label.left + label.right) / 2, y + label.top + 5);
  expect(await page.getByRole("tooltip").innerText()).toBe("One\n<b>two</b>");
  const cells = page.getByRole("table", { name: "Drawn" }).getByRole("cell");
  await expect(cells).toHaveText(["Heading", "Close", "299"]);
  await expect(cells.first()).toHaveAttribute("colspan", "2");
  const svg = (await downloaded(app, "Export", "Chart as SVG")).bytes.toString();
  for (const part of ["&lt;i&gt;Peak&lt;/i&gt;", "Heading", "#00FF00", "#FF00FF"]) expect(svg).toContain(part);
});
