/** Keeps canvases at one pixel per device pixel of `box`, and calls `onResize` when that changes. Gives the way to stop. */
export function fitCanvases(
  box: HTMLElement,
  canvases: HTMLCanvasElement[],
  onResize: (ratio: number) => void,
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
    onResize(devicePixelRatio);
  });
  try {
    observer.observe(box, { box: "device-pixel-content-box" });
  } catch {
    observer.observe(box);
  }
  return () => observer.disconnect();
}
