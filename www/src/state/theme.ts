// Light or dark, which is the system's until the user chooses, and the size of the text in tables.

import { computed, effect, signal } from "@preact/signals";
import { Memory } from "./memory.ts";
import { view } from "./workspace.ts";

const memory = new Memory("localStorage", "evenkeel-theme");
const query = matchMedia("(prefers-color-scheme: dark)");
const systemDark = signal(query.matches);
query.addEventListener("change", () => {
  systemDark.value = query.matches;
});

const chosen = signal(memory.get());
/** Paper is light. */
export const printing = signal(false);
export const dark = computed(() => !printing.value && (chosen.value ? chosen.value === "dark" : systemDark.value));

effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});

effect(() => {
  const percent = Math.min(Math.max(view.value.table_text_pct ?? 100, 50), 200);
  document.documentElement.style.setProperty("--table-zoom", `${percent}%`);
});

function chooseTheme(theme: "light" | "dark" | null): void {
  chosen.value = theme;
  memory.set(theme);
}

/** Switching back to what the system has goes back to following it. */
export function toggleTheme(): void {
  chooseTheme(dark.value !== systemDark.value ? null : dark.value ? "light" : "dark");
}
