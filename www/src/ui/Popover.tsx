import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

const MARGIN = 6;

/** Puts a floating element under `anchor`, or above it if there is no room, and inside the window. */
export function placeBeside(floating: HTMLElement, anchor: Element | DOMRect): void {
  const at = anchor instanceof Element ? anchor.getBoundingClientRect() : anchor;
  const { offsetWidth: width, offsetHeight: height } = floating;
  const top = at.bottom + height + MARGIN < innerHeight ? at.bottom + 4 : at.top - height - 4;
  floating.style.left = `${Math.max(MARGIN, Math.min(at.left, innerWidth - width - MARGIN))}px`;
  floating.style.top = `${Math.max(MARGIN, top)}px`;
}

type Props = {
  label: string;
  button: ComponentChildren;
  /** A list of actions: it closes when one is chosen. */
  menu?: boolean;
  children: ComponentChildren;
};

export function Popover({ label, button, menu, children }: Props): VNode {
  const id = useId();
  const anchor = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (open && panel.current && anchor.current) placeBeside(panel.current, anchor.current);
  }, [open]);
  useLayoutEffect(() => {
    const element = panel.current;
    element?.addEventListener("toggle", () => setOpen(element.matches(":popover-open")));
    element?.addEventListener("click", ({ target }) => {
      if (menu && target instanceof Element && target.closest("button")) element.hidePopover();
    });
  }, [menu]);
  return (
    <>
      <button type="button" ref={anchor} aria-label={label} title={label} popovertarget={id}>
        {button}
      </button>
      <div id={id} ref={panel} popover="auto" class={menu ? "popover menu" : "popover"}>
        {open && children}
      </div>
    </>
  );
}
