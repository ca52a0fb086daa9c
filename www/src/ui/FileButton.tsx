import type { ComponentChildren, VNode } from "preact";
import { Icon } from "./Icon.tsx";

type Props = { label: string; multiple?: boolean; onFiles: (files: File[]) => void; children?: ComponentChildren };

/** Opens the file picker. Without children it is only an icon. */
export function FileButton({ label, multiple, onFiles, children }: Props): VNode {
  return (
    <label class={children ? "button picks outlined" : "button picks square"} title={children ? undefined : label}>
      <Icon name="open" />
      {children}
      <input
        class="unseen"
        type="file"
        multiple={multiple}
        aria-label={label}
        onChange={({ currentTarget }) => {
          onFiles([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
