import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./Icon.tsx";

/** An error beside its cause. It is nothing while there is no text. */
export function Alert({ text }: { text: string | undefined }): VNode | null {
  if (!text) return null;
  return (
    <p class="problem" role="alert">
      {text}
    </p>
  );
}

export function Caution({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="caution">
      <Icon name="warning" />
      {children}
    </p>
  );
}
