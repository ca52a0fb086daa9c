import type { VNode } from "preact";
import { dismiss, notices } from "../state/notices.ts";
import { IconButton } from "./Icon.tsx";

export function Notices(): VNode {
  return (
    <div class="notices" aria-live="polite">
      {notices.value.map((notice) => (
        <div key={notice.text} class={`notice ${notice.kind}`} role={notice.kind === "info" ? "status" : "alert"}>
          <span>{notice.text}</span>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
