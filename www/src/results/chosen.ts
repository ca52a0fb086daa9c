import { signal } from "@preact/signals";

/** The trade that was picked in the analysis, by its place among its study's. The list of trades opens on it. */
export const chosenTrade = signal<{ study: string; trade: number } | null>(null);
