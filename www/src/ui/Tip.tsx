import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { placeBeside } from "./Popover.tsx";

const shown = signal<{ text: string; anchor: Element } | null>(null);

function hide(): void {
  shown.value = null;
}

type TipHandlers = Record<"onPointerEnter" | "onFocus" | "onPointerLeave" | "onBlur", (event: Event) => void>;

/** The handlers that make an element explain itself on hover and on focus. */
export function tipHandlers(text: string): TipHandlers {
  const show = ({ currentTarget }: Event): void => {
    if (text && currentTarget instanceof Element) shown.value = { text, anchor: currentTarget };
  };
  return { onPointerEnter: show, onFocus: show, onPointerLeave: hide, onBlur: hide };
}

/** A term with its definition. */
export function Tip({ text, children }: { text: string; children: ComponentChildren }): VNode {
  if (!text) return <span>{children}</span>;
  return (
    <button type="button" class="term" aria-description={text} {...tipHandlers(text)}>
      {children}
    </button>
  );
}

/** Where every tip is shown. It is a popover so that it can lie above dialogs and menus. */
export function TipLayer(): VNode {
  const element = useRef<HTMLDivElement>(null);
  const tip = shown.value;
  useLayoutEffect(() => {
    const listening = new AbortController();
    element.current?.togglePopover(tip !== null);
    if (tip && element.current) placeBeside(element.current, tip.anchor);
    for (const type of ["keydown", "wheel", "input"])
      addEventListener(type, hide, { signal: listening.signal, passive: true });
    return () => listening.abort();
  }, [tip]);
  return (
    <div ref={element} class="tip" role="tooltip" popover="manual">
      {tip?.text}
    </div>
  );
}
