import type { VNode } from "preact";
import type { ShownTable } from "../engine/types.ts";
import { tint } from "../state/colors.ts";
import { Cell, isTextColumn } from "./Cell.tsx";

/** A table that is short enough to show whole. */
export function Table({ table }: { table: ShownTable }): VNode {
  const isText = (column: number): boolean => isTextColumn(table.rows, column);
  const shade = (value: number | null): string | undefined =>
    table.is_shaded && value !== null ? tint(value, ["var(--accent-fill)", "var(--down)"]) : undefined;
  return (
    <section class="scrolls table" tabIndex={0} aria-label={table.title}>
      <table class="grid">
        <caption>{table.title}</caption>
        <thead>
          <tr>
            {table.headings.map((heading, column) => (
              <th key={heading} scope="col" class={isText(column) ? "text" : undefined}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, place) => (
            <tr key={place}>
              {row.map((shown, column) => (
                <Cell key={column} shown={shown} isText={isText(column)} background={shade(shown.value)} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
