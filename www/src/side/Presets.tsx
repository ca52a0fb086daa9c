import type { VNode } from "preact";
import { seriesLabel } from "../state/files.ts";
import { applyPreset } from "../state/portfolios.ts";
import { PRESETS, type Role } from "../state/presets.ts";
import { playerOf } from "../state/roles.ts";
import { workspace } from "../state/workspace.ts";
import { closeDialog, Dialog } from "../ui/Dialog.tsx";
import { Icon } from "../ui/Icon.tsx";
import { NAMED_TICKERS } from "./Roles.tsx";

function Need({ role }: { role: Role }): VNode {
  const { data } = workspace.value;
  const source = playerOf(role, data);
  const isSample = data.some(({ id, sample }) => sample && id === source?.data);
  return (
    <span class={source ? "need met" : "need"}>
      <span>{role.name}</span>
      <span class="muted">{role.tickers.slice(0, NAMED_TICKERS).join(", ")}</span>
      <span class={source ? undefined : "muted"}>
        {source && <Icon name="tick" />}
        {source ? (isSample ? "Sample" : seriesLabel(source)) : "Not open"}
      </span>
    </span>
  );
}

/** The well-known rules with the files that each needs. Choosing one fills in the portfolio of this key. */
export function Presets({ study }: { study: string }): VNode {
  return (
    <Dialog title="Presets" wide>
      <p class="muted">
        Each replaces this portfolio's assets and rules, and keeps its costs and deposits. You can then choose other
        files.
      </p>
      <div class="gallery presets">
        {PRESETS.map((preset) => (
          <button
            key={preset.name}
            type="button"
            class="outlined"
            onClick={() => {
              closeDialog();
              applyPreset(preset, study);
            }}
          >
            <strong>
              {preset.name} {preset.isMonthly && <span class="muted">Sets the chart to monthly bars</span>}
            </strong>
            <span class="muted">{preset.summary}</span>
            {preset.roles.map((role) => (
              <Need key={role.name} role={role} />
            ))}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
