import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { compress, init } from "@bokuweb/zstd-wasm";
import { build, type Plugin, transformWithOxc } from "vite";

const sha256 = (text: string): string => createHash("sha256").update(text).digest("base64");

/** Allows the page's own scripts and style, and no connection at all: the unpacker only fetches its own bytes. */
function policy(scripts: string[], style: string): string {
  return [
    "default-src 'none'",
    `script-src ${scripts.map((script) => `'sha256-${sha256(script)}'`).join(" ")} 'wasm-unsafe-eval'`,
    `style-src 'sha256-${sha256(style)}'`,
    "connect-src data:",
    "img-src data: blob:",
    "worker-src blob: 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

/** Zstandard is a sixth smaller than gzip, and quicker to unpack. The quick page's parts are hardly compressed. */
function packed(id: string, bytes: Uint8Array, isQuick: boolean): string {
  const text = Buffer.from(compress(bytes, isQuick ? 1 : 19)).toString("base64");
  return `<script type="application/zstd" id="${id}">${text}</script>`;
}

/** A program of its own, which the page unpacks and runs when the editor is first opened. */
async function editorProgram(isQuick: boolean): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: "warn",
    build: {
      write: false,
      minify: !isQuick,
      target: "es2022",
      lib: { entry: "src/editor/editor.ts", name: "evenkeelEditor", formats: ["iife"] },
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });
  const [first] = [built].flat();
  if (!first || !("output" in first)) throw new Error("The editor was not bundled.");
  return first.output[0].code;
}

/** Puts the script, the style and the packed engine and editor into index.html, which then needs no other file. Two more make a hosted copy work offline. */
export function onePage(isQuick: boolean): Plugin {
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
      await init();
      const editor = await editorProgram(isQuick);
      const engine = readFileSync(isQuick ? "generated/quick/engine.wasm" : "generated/engine.wasm");
      const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("icon.svg", "utf8").trim())}`;
      const head = `<meta http-equiv="Content-Security-Policy" content="${policy([script, editor], style)}" />
    <link rel="icon" href="${icon}" />
    <style>${style}</style>`;
      const program = [
        `<script id="program">${script}</script>`,
        packed("engine", engine, isQuick),
        packed("editor", Buffer.from(editor), isQuick),
      ].join("\n");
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
