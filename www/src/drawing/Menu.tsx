import type { VNode } from "preact";
import { Icon } from "../ui/Icon.tsx";
import { Popover } from "../ui/Popover.tsx";
import { written } from "./geometry.ts";
import { choose } from "./keys.ts";
import { putDown } from "./placing.ts";
import { charted, owner, type Placed, remove, select } from "./store.ts";
import { focusChart } from "./surface.ts";
import { ALL_TOOLS, TOOLS } from "./tools.ts";

function Entry({ drawing: { tool, pane, points, text }, place }: Placed): VNode {
  const [date, price] = points[0] ? written(pane, points[0]) : [];
  const pick = (): void => {
    putDown();
    select(place);
    focusChart();
  };
  return (
    <button type="button" onClick={pick}>
      <Icon name={tool} />
      <span class="grow">{text || TOOLS[tool].name}</span>
      <span class="muted">{(tool === "horizontal" ? price : date) ?? "Out of sight"}</span>
    </button>
  );
}

function Choices(): VNode {
  const drawn = charted.value;
  return (
    <div class="menu draw-menu">
      {!owner.value && <p class="muted">Put a file on the chart to draw on it.</p>}
      {ALL_TOOLS.map((tool) => (
        <button
          key={tool}
          type="button"
          disabled={!owner.value}
          aria-keyshortcuts={`Alt+${TOOLS[tool].key}`}
          onClick={() => choose(tool)}
        >
          <Icon name={tool} />
          <span class="grow">{TOOLS[tool].name}</span>
          <span class="muted wide-only" aria-hidden="true">
            Alt {TOOLS[tool].key}
          </span>
        </button>
      ))}
      {drawn.length > 0 && (
        <>
          <hr />
          <fieldset class="menu" aria-label="Drawings">
            {drawn.map((own) => (
              <Entry key={own.place} {...own} />
            ))}
          </fieldset>
          <button type="button" onClick={() => remove(drawn)}>
            <Icon name="bin" />
            Remove all drawings
          </button>
        </>
      )}
    </div>
  );
}

/** The tools, and the drawings of the charted series. */
export function DrawMenu(): VNode {
  return (
    <Popover
      label="Draw"
      menu
      button={
        <>
          <Icon name="pencil" />
          <span class="roomy-only">Draw</span>
        </>
      }
    >
      <Choices />
    </Popover>
  );
}
