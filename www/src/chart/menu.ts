// Which of the chart's menus is open, and where.

import { signal } from "@preact/signals";
import { surface } from "./surface.ts";

export type MenuOf = {
  pane: string;
  /** The key of a study in that pane's legend. Without one, it is the pane's own menu. */
  study?: string;
};

/** `opener` gets the focus back. */
export const menu = signal<(MenuOf & { box: DOMRect; opener: Element | null }) | null>(null);

export function toggleMenu(of: MenuOf, opener: Element): void {
  menu.value = menu.peek()?.opener === opener ? null : { ...of, box: opener.getBoundingClientRect(), opener };
}

/** For a right click. The legend lets the pointer through to the chart, so its rows are found by their places. */
export function openMenuAt(event: MouseEvent, pane: string | undefined): void {
  if (pane === undefined) return;
  event.preventDefault();
  const { clientX: x, clientY: y } = event;
  const row = [...document.querySelectorAll<HTMLElement>(".legend-row")].find((row) => {
    const { left, right, top, bottom } = row.getBoundingClientRect();
    return row.dataset.pane === pane && x >= left && x <= right && y >= top && y <= bottom;
  });
  menu.value = { pane, study: row?.dataset.of, box: new DOMRect(x, y, 0, 0), opener: surface() };
}

export function closeMenu(): void {
  const opener = menu.peek()?.opener;
  menu.value = null;
  if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
}
