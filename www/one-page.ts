import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { compress, init } from "@bokuweb/zstd-wasm";
import { build, type Plugin, transformWithOxc } from "vite";
import { licences } from "./licences.ts";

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

/** A browser parses many short texts in half the time of one long one. */
const PIECE = /.{1,60000}/g;

/** One letter beyond ASCII has the browser decode the whole page the slow way, at two bytes a letter. */
const inAscii = (text: string, letters: RegExp, escaped: (code: string) => string): string =>
  text.replace(letters, (letter) => escaped((letter.codePointAt(0) ?? 0).toString(16).padStart(4, "0")));

const asScript = (code: string): string => inAscii(code, /<(?=\/script|!--)|[\x80-\uffff]/gi, (code) => `\\u${code}`);
const asStyle = (sheet: string): string => inAscii(sheet, /\P{ASCII}/gu, (code) => `\\${code} `);

/** Zstandard is a sixth smaller than gzip, and quicker to unpack. The quick page's parts are hardly compressed. */
function packed(id: string, bytes: Uint8Array, isQuick: boolean): string {
  const text = Buffer.from(compress(bytes, isQuick ? 1 : 19)).toString("base64");
  const pieces = text.match(PIECE)?.map((piece) => `<script type="application/zstd">${piece}</script>`);
  return `<div id="${id}" hidden>${pieces?.join("")}</div>`;
}

/** A script of its own, whose exports are the global `name`. */
async function bundled(entry: string, name: string, isQuick: boolean): Promise<string> {
  const built = await build({
    configFile: false,
    logLevel: "warn",
    build: {
      write: false,
      minify: !isQuick,
      target: "es2022",
      lib: { entry, name, formats: ["iife"] },
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  });
  const [first] = [built].flat();
  if (!first || !("output" in first)) throw new Error(`${entry} was not bundled.`);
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
        if (file.type === "chunk") script += asScript(file.code);
        else if (name.endsWith(".css")) style += asStyle(String(file.source));
        delete bundle[name];
      }
      await init();
      const boot = asScript(await bundled("src/engine/boot.ts", "evenkeelBoot", isQuick));
      const editor = await bundled("src/editor/editor.ts", "evenkeelEditor", isQuick);
      const engine = readFileSync(isQuick ? "generated/quick/engine.wasm" : "generated/engine.wasm");
      const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("icon.svg", "utf8").trim())}`;
      const head = `<meta http-equiv="Content-Security-Policy" content="${policy([boot, script, editor], style)}" />
    <link rel="icon" href="${icon}" />
    <style>${style}</style>`;
      const program = [
        `<script id="boot">${boot}</script>`,
        packed("engine", engine, isQuick),
        `<script id="program" type="text/plain">${script}</script>`,
        packed("editor", Buffer.from(editor), isQuick),
        packed("licences", Buffer.from(licences()), isQuick),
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
