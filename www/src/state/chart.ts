// Owns the engine's chart on this thread, and redraws it at most once a frame.

import { computed, effect, signal } from "@preact/signals";
import { ChartView } from "../../generated/evenkeel.js";
import type { Curve, Hit, Look, PaneLegend } from "../engine/types.ts";
import { dark } from "./theme.ts";
import { setView, view } from "./workspace.ts";

export type Point = { x: number; y: number };
type Range = [number, number] | null;

const SAVE_RANGE_MS = 250;

class Controller {
  readonly legends = signal<PaneLegend[]>([]);
  /** The mark under the pointer. */
  readonly hit = signal<Hit | null>(null);
  /** The colours for up, down, and then the studies. */
  readonly colors = signal<string[]>([]);
  /** The range button that the view still is as it left it. */
  readonly preset = signal<string | null>("All");
  view!: ChartView;
  private canvases: { plot: HTMLCanvasElement; cursor: HTMLCanvasElement } | undefined;
  private ratio = 1;
  private pointer: Point | null = null;
  /** A bar that is pointed out without the pointer. */
  private pinned: number | undefined;
  private nextRange: Range | "6M" | undefined;
  private stale = { plot: false, cursor: false };
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  start(): void {
    this.view = new ChartView();
    const look = computed(() => {
      const { palette, line, log, panes } = view.value;
      return JSON.stringify({ dark: dark.value, palette, line, log, weights: panes } satisfies Look);
    });
    effect(() => {
      this.setLook(look.value);
      this.invalidate("plot");
    });
  }

  private setLook(look: string): void {
    const colors = this.view.setLook(look);
    if (colors.join() !== this.colors.peek().join()) this.colors.value = colors;
  }

  resized(plot: HTMLCanvasElement, cursor: HTMLCanvasElement, ratio: number): void {
    // The plot covers its canvas, and an opaque one is quicker to put on the screen.
    plot.getContext("2d", { alpha: false });
    this.canvases = { plot, cursor };
    this.ratio = ratio;
    this.paintNow();
  }

  load(id: number, values: Float64Array): void {
    this.view.load(id, values);
  }

  /** Has the next scene open on this range, on all bars or on the last six months, instead of on the dates that are in view. */
  showNext(range: Range | "6M"): void {
    this.nextRange = range;
  }

  /** Resolves once the scene is on the screen. */
  show(scene: string): Promise<void> {
    this.view.show(scene);
    if (this.nextRange === "6M") this.view.showMonths(6);
    else if (this.nextRange) this.view.showTimes(...this.nextRange);
    else if (this.nextRange === null) this.view.showAll();
    if (this.nextRange !== undefined) this.moved(Array.isArray(this.nextRange) ? null : (this.nextRange ?? "All"));
    this.nextRange = undefined;
    this.pinned = undefined;
    this.paintNow();
    return new Promise((done) => {
      // A hidden tab gets no frames.
      if (!document.hidden) requestAnimationFrame(() => setTimeout(done));
      setTimeout(done, document.hidden ? 0 : 500);
    });
  }

  clear(): void {
    this.view.clear();
    this.paintNow();
  }

  /** Changes what is in view. */
  move(change: (view: ChartView) => void, preset: string | null = null): void {
    change(this.view);
    this.moved(preset);
    this.invalidate("plot");
  }

  private moved(preset: string | null): void {
    this.preset.value = preset;
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.saveRange(), SAVE_RANGE_MS);
  }

  /** Writes the dates in view into the workspace. */
  saveRange(): void {
    if (this.nextRange !== undefined) return;
    const [from, to] = this.view.range() ?? [];
    const range: Range = from === undefined || to === undefined ? null : [from, to];
    if (String(range) !== String(view.peek().range)) setView({ range });
  }

  /** The chart with its legends, at twice its size on the screen. */
  picture(): HTMLCanvasElement {
    const [width, height] = this.size();
    const canvas = Object.assign(document.createElement("canvas"), { width: width * 2, height: height * 2 });
    this.view.drawPicture(canvas, 2);
    this.paintNow();
    return canvas;
  }

  svg(curves: Curve[], size = this.size()): string {
    return this.view.svg(JSON.stringify(curves), ...size);
  }

  private size(): [number, number] {
    return [this.canvases?.plot.clientWidth || 1000, this.canvases?.plot.clientHeight || 600];
  }

  /** Goes to a row of a table, and points at its first bar. */
  reveal([from, to]: [number, number]): void {
    this.move((view) => view.reveal(from, to));
    this.pointer = null;
    this.pinned = this.view.barAtTime(from);
    this.canvases?.plot.scrollIntoView({ block: "nearest" });
  }

  point(pointer: Point | null): void {
    this.pointer = pointer;
    if (pointer) this.pinned = undefined;
    this.invalidate("cursor");
  }

  /** Moves the crosshair by whole bars, from the middle of the view at first. */
  step(bars: number): void {
    const width = this.legends.peek()[0]?.width ?? 0;
    const [first = 0, middle = 0, last = 0] = [0, width / 2, width - 1].map((x) => this.view.barAt(x));
    this.pointer = null;
    this.pinned = Math.min(Math.max((this.pinned ?? middle) + bars, first), last);
    this.invalidate("cursor");
  }

  private invalidate(part: "plot" | "cursor"): void {
    if (!this.stale.plot && !this.stale.cursor) requestAnimationFrame(() => this.paint());
    this.stale[part] = true;
  }

  paintNow(): void {
    this.stale.plot = true;
    this.paint();
  }

  private paint(): void {
    const { plot, cursor } = this.stale;
    this.stale = { plot: false, cursor: false };
    if (!this.canvases || !(plot || cursor)) return;
    if (plot) this.view.draw(this.canvases.plot, this.ratio);
    const { pointer } = this;
    const bar = pointer ? this.view.barAt(pointer.x) : this.pinned;
    this.canvases.cursor.style.visibility = bar === undefined ? "hidden" : "";
    const legends: PaneLegend[] = this.view.drawCursor(this.canvases.cursor, bar, pointer?.y);
    const hit: Hit | null = pointer && this.view.hit(pointer.x, pointer.y);
    this.legends.value = legends;
    if (JSON.stringify(hit) !== JSON.stringify(this.hit.peek())) this.hit.value = hit;
  }
}

export const chart = new Controller();
