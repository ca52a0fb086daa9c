import type { HandDrawing, Tool } from "../engine/types.ts";

/** A time and a price. */
export type Spot = HandDrawing["points"][number];
export type Style = Pick<HandDrawing, "color" | "width" | "dash">;

/** `key` chooses it with Alt. It is placed with so many `clicks`. */
type ToolInfo = { name: string; key: string; clicks: number; width: number };

export const TOOLS: Record<Tool, ToolInfo> = {
  trend: { name: "Trend line", key: "T", clicks: 2, width: 2 },
  ray: { name: "Ray", key: "Y", clicks: 2, width: 2 },
  horizontal: { name: "Horizontal line", key: "H", clicks: 1, width: 1 },
  vertical: { name: "Vertical line", key: "V", clicks: 1, width: 1 },
  channel: { name: "Channel", key: "C", clicks: 3, width: 2 },
  rectangle: { name: "Rectangle", key: "B", clicks: 2, width: 1 },
  fibonacci: { name: "Fibonacci retracement", key: "F", clicks: 2, width: 1 },
  text: { name: "Text", key: "X", clicks: 1, width: 2 },
  long: { name: "Long position", key: "L", clicks: 1, width: 1 },
  short: { name: "Short position", key: "S", clicks: 1, width: 1 },
  ruler: { name: "Ruler", key: "M", clicks: 2, width: 1 },
};

export const ALL_TOOLS = Object.keys(TOOLS) as Tool[];

/** 1 for a long position, −1 for a short one, and 0 for all else. */
export const sideOf = (tool: Tool): number => Number(tool === "long") - Number(tool === "short");

export const pointName = (tool: Tool, point: number): string =>
  (sideOf(tool) ? ["Entry", "Target", "Stop"][point] : undefined) ?? `Point ${point + 1}`;

/** A tool goes on in the style that was last given to one of its drawings. */
export const lastStyles: Partial<Record<Tool, Style>> = {};

export const styleOf = (tool: Tool): Style =>
  lastStyles[tool] ?? { color: "#3179f5", width: TOOLS[tool].width, dash: "solid" };
