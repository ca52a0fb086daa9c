import { defineConfig } from "vite";
import { onePage } from "./one-page.ts";

const QUICK_BINDINGS = { find: /\/generated\/evenkeel\.js$/, replacement: "/generated/quick/evenkeel.js" };

/** The mode "quick" takes the unoptimised engine, and keeps its page out of `dist`. */
export default defineConfig(({ mode }) => ({
  base: "./",
  plugins: [onePage(mode === "quick")],
  resolve: { alias: mode === "quick" ? [QUICK_BINDINGS] : [] },
  build: {
    outDir: mode === "quick" ? "../target/page" : "../dist",
    minify: mode !== "quick",
    reportCompressedSize: false,
    emptyOutDir: true,
    target: "es2022",
    cssCodeSplit: false,
    modulePreload: false,
    assetsInlineLimit: 1 << 20,
    rolldownOptions: { checks: { bundlerTimings: false }, input: "src/main.tsx", output: { format: "iife" } },
  },
  worker: { format: "iife" },
}));
