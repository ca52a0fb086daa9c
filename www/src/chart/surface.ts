import type { Point } from "../state/chart.ts";

export const surface = (): HTMLElement | null => document.querySelector(".chart > .surface");

export function pointOf({ clientX, clientY }: MouseEvent): Point {
  const { left = 0, top = 0 } = surface()?.getBoundingClientRect() ?? {};
  return { x: clientX - left, y: clientY - top };
}

/** Calls `redraw` when a canvas comes back blank, after the graphics driver has failed. Gives the way to stop. */
export function whenRestored(canvases: HTMLCanvasElement[], redraw: () => void): () => void {
  const stop = new AbortController();
  for (const canvas of canvases) canvas.addEventListener("contextrestored", redraw, { signal: stop.signal });
  return () => stop.abort();
}

/** Calls `listener` when the device pixel ratio changes: on a zoom, or on another screen. Gives the way to stop. */
function whenRatioChanges(listener: () => void): () => void {
  const stop = new AbortController();
  const changed = (): void => {
    watch();
    listener();
  };
  const watch = (): void =>
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, {
      once: true,
      signal: stop.signal,
    });
  watch();
  return () => stop.abort();
}

/** Keeps canvases at one pixel per device pixel of `box`, and calls `redraw` whenever they are blank. Gives the way to stop. */
export function fitCanvases(
  box: HTMLElement,
  canvases: HTMLCanvasElement[],
  redraw: (ratio: number) => void,
): () => void {
  const observer = new ResizeObserver(([entry]) => {
    if (!entry || entry.contentRect.width === 0) return;
    const exact = entry.devicePixelContentBoxSize?.[0];
    // The exact size knows how the box was snapped to pixels, but not about an emulated ratio.
    const pixels = (css: number, device: number | undefined): number =>
      Math.max(
        1,
        device !== undefined && Math.abs(device - css * devicePixelRatio) < 2
          ? device
          : Math.round(css * devicePixelRatio),
      );
    for (const canvas of canvases) {
      canvas.width = pixels(entry.contentRect.width, exact?.inlineSize);
      canvas.height = pixels(entry.contentRect.height, exact?.blockSize);
    }
    redraw(devicePixelRatio);
  });
  // Each new observation reports once, even where a zoom has left the box as many device pixels as it had.
  const measure = (): void => {
    observer.disconnect();
    try {
      observer.observe(box, { box: "device-pixel-content-box" });
    } catch {
      observer.observe(box);
    }
  };
  measure();
  const stops = [whenRatioChanges(measure), whenRestored(canvases, measure), () => observer.disconnect()];
  return () => {
    for (const stop of stops) stop();
  };
}
