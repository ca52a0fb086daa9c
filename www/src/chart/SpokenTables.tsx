import type { VNode } from "preact";
import { chart } from "../state/chart.ts";

/** The tables that are drawn on the canvas, for a screen reader. */
export function SpokenTables(): VNode {
  return (
    <div class="unseen">
      {chart.tables.value.map(({ caption, rows }, at) => (
        <table key={at} aria-label={caption}>
          <tbody>
            {rows.map((row, at) => (
              <tr key={at}>
                {row.map((cell, at) => (
                  <td key={at} colSpan={cell.columns} rowSpan={cell.rows} title={cell.tooltip || undefined}>
                    {cell.text}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </div>
  );
}
