import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Icon.tsx";

/** The dialog that is open. There is one at a time. */
export const dialog = signal<VNode | null>(null);

export function openDialog(content: VNode | null): void {
  dialog.value = content;
}

export function closeDialog(): void {
  // Closing the element gives the focus back to where it was.
  document.querySelector("dialog")?.close();
  dialog.value = null;
}

type Props = { title: string; wide?: boolean; children: ComponentChildren };

export function Dialog({ title, wide, children }: Props): VNode {
  const element = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    element.current?.showModal();
    element.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, []);
  return (
    <dialog
      ref={element}
      class={wide ? "wide" : undefined}
      aria-labelledby={heading}
      onCancel={closeDialog}
      onPointerDown={(event) => event.target === element.current && closeDialog()}
    >
      <div class="dialog-head">
        <h2 id={heading}>{title}</h2>
        <IconButton icon="close" label="Close" onClick={closeDialog} />
      </div>
      <div class="dialog-body">{children}</div>
    </dialog>
  );
}
