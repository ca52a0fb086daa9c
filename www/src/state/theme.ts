// Light or dark: the system's, until the user chooses.

import { computed, effect, signal } from "@preact/signals";

const KEY = "evenkeel-theme";
const query = matchMedia("(prefers-color-scheme: dark)");
const systemDark = signal(query.matches);
query.addEventListener("change", () => {
  systemDark.value = query.matches;
});

/** Storage may be blocked, and the theme is not worth a notice. */
function stored<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

const chosen = signal(stored((storage) => storage.getItem(KEY)));
/** Paper is light. */
export const printing = signal(false);
export const dark = computed(() => !printing.value && (chosen.value ? chosen.value === "dark" : systemDark.value));

effect(() => {
  document.documentElement.dataset.theme = dark.value ? "dark" : "light";
});

function chooseTheme(theme: "light" | "dark" | null): void {
  chosen.value = theme;
  stored((storage) => (theme ? storage.setItem(KEY, theme) : storage.removeItem(KEY)));
}

/** Switching back to what the system has goes back to following it. */
export function toggleTheme(): void {
  chooseTheme(dark.value !== systemDark.value ? null : dark.value ? "light" : "dark");
}
