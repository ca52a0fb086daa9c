import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../engine/client.ts";
import { chart } from "../state/chart.ts";
import { Alert } from "../ui/Message.tsx";

export function GoToDate(): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  useLayoutEffect(() => input.current?.focus(), []);
  const go = (event: Event): void => {
    event.preventDefault();
    try {
      chart.goTo(input.current?.value ?? "");
      input.current?.closest<HTMLElement>("[popover]")?.hidePopover();
    } catch (thrown) {
      setProblem(messageOf(thrown));
    }
  };
  return (
    <form class="form go-to" onSubmit={go}>
      <div class="field">
        <input
          ref={input}
          aria-label="Date"
          aria-invalid={!!problem}
          placeholder="2020-03-16, or 2008"
          autocomplete="off"
          onInput={() => setProblem(undefined)}
        />
        <button type="submit" class="primary">
          Go
        </button>
      </div>
      <Alert text={problem} />
    </form>
  );
}
