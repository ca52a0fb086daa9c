// Owns the engine's chart on this thread, and redraws it at most once a frame.

import { computed, effect, signal } from "@preact/signals";
import { ChartView } from "../../generated/evenkeel.js";
import type { Part } from "../engine/batches.ts";
import type { Curve, Hit, Look, PaneLegend, PanePart, SpokenTable, View, Workspace } from "../engine/types.ts";
import { arrangement } from "./arrangement.ts";
import { type Preset, RANGES } from "./ranges.ts";
import { replayed } from "./replay.ts";
import { dark } from "./theme.ts";
import { setView, view, workspace } from "./workspace.ts";

export type Point = { x: number; y: number };
type Range = [number, number] | null;

const SAVE_RANGE_MS = 250;
/** Nobody reads faster, and writing the legends is a fifth of a frame's work. */
const LEGEND_MS = 40;

const chartedIn = ({ chart, view }: Workspace): string => JSON.stringify([chart, view.subject === ""]);

class Controller {
  readonly legends = signal<PaneLegend[]>([]);
  /** Every pane and line, hidden ones too. */
  readonly parts = signal<PanePart[]>([]);
  /** The key of the pane under the pointer. */
  readonly pointedPane = signal<string | undefined>(undefined);
  /** The mark under the pointer. */
  readonly hit = signal<Hit | null>(null);
  /** The tooltip of the label or cell under the pointer. */
  readonly tooltip = signal<(Point & { text: string }) | null>(null);
  readonly tables = signal<SpokenTable[]>([]);
  /** The colours for up, down, and then the studies. */
  readonly colors = signal<string[]>([]);
  /** The range button that the view still is as it left it. */
  readonly preset = signal<Preset | null>("All");
  view!: ChartView;
  private canvases: { plot: HTMLCanvasElement; cursor: HTMLCanvasElement } | undefined;
  private ratio = 1;
  private pointer: Point | null = null;
  /** A bar that is pointed out without the pointer. */
  private pinned: number | undefined;
  private nextRange: Range | "6M" | undefined;
  /** The view of a workspace that is being opened, until its first scene is up. */
  private opened: View | undefined;
  /** The room that the user has left after the last bar, as a share of the width. */
  private beyond: number | undefined;
  /** The series whose values the dragged axes are in. */
  private charted = "";
  private stale = { plot: false, cursor: false };
  /** The view has been panned or zoomed since the last frame. */
  private hasMoved = false;
  private legendsAt = 0;
  private saveTimer: ReturnType<typeof setTimeout> | undefined;

  start(): void {
    this.view = new ChartView();
    const look = computed(() => {
      const { palette, glow = 0, line, log, panes } = view.value;
      const chosen = { palette, glow, line, log, weights: panes, arrangement: arrangement.value };
      return JSON.stringify({ dark: dark.value, ...chosen } satisfies Look);
    });
    const charted = computed(() => chartedIn(workspace.value));
    effect(() => {
      if (charted.value !== this.charted) this.fit();
      this.charted = charted.value;
    });
    effect(() => {
      this.setLook(look.value);
      this.invalidate("plot");
    });
  }

  private setLook(look: string): void {
    const colors = this.view.setLook(look);
    if (colors.join() !== this.colors.peek().join()) this.colors.value = colors;
    this.readParts();
    // Another kind of scale lets go of a dragged axis.
    if (view.peek().held) this.saveSoon();
  }

  private readParts(): void {
    const parts: PanePart[] = this.view.parts();
    if (JSON.stringify(parts) !== JSON.stringify(this.parts.peek())) this.parts.value = parts;
  }

  resized(plot: HTMLCanvasElement, cursor: HTMLCanvasElement, ratio: number): void {
    // The plot covers its canvas, and an opaque one is quicker to put on the screen.
    plot.getContext("2d", { alpha: false });
    this.canvases = { plot, cursor };
    this.ratio = ratio;
    this.paintNow();
  }

  /** Takes part of a column for the next scene, which `keeps` those others. Throws a `Problem` if there is no room for it. */
  load({ id, length, first }: Part, values: Float64Array, keeps: number[]): void {
    if (first === 0) this.view.makeRoom(length, Uint32Array.from(keeps));
    this.view.loadPart(id, length, first, values);
  }

  /** The scene was dropped to make room for the next. Its last picture stays up meanwhile. */
  isVacated(): boolean {
    return this.view.isVacated();
  }

  /** Has the next scene open on this range, on all bars or on the last six months, instead of on the dates that are in view. */
  showNext(range: Range | "6M"): void {
    this.nextRange = range;
    this.opened = undefined;
  }

  /** Has the next scene open as a workspace was left. */
  open(next: Workspace): void {
    this.nextRange = next.view.range;
    this.opened = next.view;
    this.charted = chartedIn(next);
  }

  /** A range button that is lit holds for other bars too. */
  private frame(hasOtherBars: boolean): void {
    const { nextRange, opened } = this;
    const preset =
      nextRange === undefined ? this.preset.peek() : Array.isArray(nextRange) ? null : (nextRange ?? "All");
    this.nextRange = this.opened = undefined;
    if (opened) this.view.frame(JSON.stringify(opened));
    else if (Array.isArray(nextRange)) this.view.showTimes(...nextRange);
    else if (preset && (hasOtherBars || nextRange !== undefined)) RANGES[preset](this.view);
    if (nextRange !== undefined) {
      this.beyond = opened?.beyond;
      this.preset.value = this.beyond ? null : preset;
    }
    if (hasOtherBars || nextRange !== undefined) this.saveSoon();
  }

  /** Resolves once the scene is on the screen. */
  show(scene: string, move?: () => void): Promise<void> {
    const hasOtherBars = this.view.show(scene);
    if (move) this.move(move);
    this.frame(hasOtherBars);
    this.tables.value = this.view.tables();
    this.readParts();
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
    this.tables.value = [];
    this.readParts();
    this.paintNow();
  }

  /** Changes what is in view. */
  move(change: (view: ChartView) => void, preset: Preset | null = null): void {
    change(this.view);
    this.hasMoved = true;
    this.preset.value = preset;
    this.beyond = (!preset && Number(this.view.beyond().toFixed(4))) || undefined;
    this.saveSoon();
    this.invalidate("plot");
  }

  /** Every axis fits its values again, too. */
  showRange(preset: Preset): void {
    this.view.fit();
    this.move(RANGES[preset], preset);
  }

  /** Makes a pane's values `factor` times as tall, and moves them down. Its axis stays so until it is fitted. */
  moveValues(pane: string, factor: number, down: number): void {
    this.view.moveValues(pane, factor, down);
    this.saveSoon();
    this.invalidate("plot");
  }

  /** Without a key, every pane. */
  fit(pane?: string): void {
    this.view.fit(pane);
    this.saveSoon();
    this.invalidate("plot");
  }

  /** Points at the bar of a date. Throws a `Problem` if there is none. */
  goTo(date: string): void {
    const bar = this.view.goTo(date);
    this.move((view) => view.fit());
    this.pointer = null;
    this.pinned = bar;
  }

  private saveSoon(): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = setTimeout(() => this.saveRange(), SAVE_RANGE_MS);
  }

  /** Writes the dates in view, and the dragged axes, into the workspace. A replay's view is not saved. */
  saveRange(): void {
    if (this.nextRange !== undefined || replayed.peek()) return;
    const [from, to] = this.view.range() ?? [];
    const range: Range = from === undefined || to === undefined ? null : [from, to];
    const held: View["held"] = this.view.held();
    const next = { range, beyond: this.beyond, held: held?.length ? held : undefined };
    const told = ({ range, beyond, held }: Partial<View>): string => JSON.stringify([range, beyond, held]);
    if (told(next) !== told(view.peek())) setView(next);
  }

  paneAt(y: number): PaneLegend | undefined {
    return this.legends.peek().find(({ top, height }) => y >= top && y < top + height);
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

  /** Fills the view with a period, and brings the chart into sight. */
  showTimes(times: [number, number]): void {
    this.move((view) => view.showTimes(...times));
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
    const [first = 0, last = 0] = [0, width - 1].map((x) => this.view.placeAt(x));
    const middle = this.view.barAt(width / 2) ?? 0;
    this.pointer = null;
    this.pinned = Math.min(Math.max((this.pinned ?? middle) + bars, first), last);
    this.invalidate("cursor");
  }

  private isInView(bar: number): boolean {
    const [first = 0, last = 0] = [0, (this.legends.peek()[0]?.width ?? 0) - 1].map((x) => this.view.placeAt(x));
    return bar >= first && bar <= last;
  }

  invalidate(part: "plot" | "cursor"): void {
    if (!this.stale.plot && !this.stale.cursor) requestAnimationFrame(() => this.paint());
    this.stale[part] = true;
  }

  paintNow(): void {
    this.hasMoved = false;
    this.stale.plot = true;
    this.paint();
  }

  private paint(): void {
    const { plot, cursor } = this.stale;
    this.stale = { plot: false, cursor: false };
    if (!this.canvases || !(plot || cursor) || this.isVacated()) return;
    if (plot) this.view.draw(this.canvases.plot, this.ratio);
    const { pointer } = this;
    if (this.pinned !== undefined && !this.isInView(this.pinned)) this.pinned = undefined;
    const bar = pointer ? this.view.placeAt(pointer.x) : this.pinned;
    this.canvases.cursor.style.visibility = bar === undefined ? "hidden" : "";
    const legends: PaneLegend[] = this.view.drawCursor(this.canvases.cursor, bar, pointer?.y);
    const hit: Hit | null = pointer && this.view.hit(pointer.x, pointer.y);
    const text = pointer && this.view.tooltip(pointer.x, pointer.y);
    this.tooltip.value = pointer && text ? { ...pointer, text } : null;
    this.showLegends(legends);
    this.pointedPane.value = pointer ? this.paneAt(pointer.y)?.key : undefined;
    if (JSON.stringify(hit) !== JSON.stringify(this.hit.peek())) this.hit.value = hit;
  }

  /** While the view keeps moving they skip frames, and catch up in the first that is at rest. */
  private showLegends(legends: PaneLegend[]): void {
    const waits = this.hasMoved && performance.now() - this.legendsAt < LEGEND_MS;
    this.hasMoved = false;
    if (waits) this.invalidate("cursor");
    else {
      this.legendsAt = performance.now();
      this.legends.value = legends;
    }
  }
}

export const chart = new Controller();
