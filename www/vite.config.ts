import { defineConfig } from "vite";
import { onePage } from "./one-page.ts";

export default defineConfig({
  base: "./",
  plugins: [onePage()],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    cssCodeSplit: false,
    modulePreload: false,
    assetsInlineLimit: 1 << 20,
    rolldownOptions: { checks: { bundlerTimings: false }, input: "src/main.tsx", output: { format: "iife" } },
  },
  worker: { format: "iife" },
});
