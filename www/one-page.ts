import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { gzipAsync } from "@gfx/zopfli";
import { type Plugin, transformWithOxc } from "vite";

const sha256 = (text: string): string => createHash("sha256").update(text).digest("base64");

/** Allows the page's own script and style, and no connection at all. */
function policy(script: string, style: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${sha256(script)}' 'wasm-unsafe-eval'`,
    `style-src 'sha256-${sha256(style)}'`,
    "img-src data: blob:",
    "worker-src blob: 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Puts the script, the style and the gzipped engine into index.html, which then needs no other file. Two more make a hosted copy work offline. */
export function onePage(): Plugin {
  return {
    name: "one-page",
    enforce: "post",
    async generateBundle(_, bundle) {
      let script = "";
      let style = "";
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === "chunk") script += file.code.replace(/<(?=\/script|!--)/gi, "\\x3C");
        else if (name.endsWith(".css")) style += file.source;
        delete bundle[name];
      }
      // Zopfli writes ordinary gzip, about 4% smaller.
      const gzipped = await gzipAsync(readFileSync("generated/engine.wasm"), { numiterations: 1 });
      const engine = Buffer.from(gzipped).toString("base64");
      const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("icon.svg", "utf8").trim())}`;
      const head = `<meta http-equiv="Content-Security-Policy" content="${policy(script, style)}" />
    <link rel="icon" href="${icon}" />
    <style>${style}</style>`;
      const program = `<script type="application/gzip" id="engine">${engine}</script>\n<script id="program">${script}</script>`;
      const page = readFileSync("index.html", "utf8")
        .replace("<!-- policy -->", () => head)
        .replace("<!-- program -->", () => program);
      this.emitFile({ type: "asset", fileName: "index.html", source: page });
      const worker = await transformWithOxc(readFileSync("service-worker.ts", "utf8"), "service-worker.ts");
      this.emitFile({ type: "asset", fileName: "service-worker.js", source: worker.code });
      const icons = [{ src: icon, sizes: "any", type: "image/svg+xml" }];
      const manifest = { name: "Evenkeel", start_url: "./", scope: "./", display: "standalone", icons };
      this.emitFile({ type: "asset", fileName: "manifest.webmanifest", source: JSON.stringify(manifest) });
    },
  };
}
