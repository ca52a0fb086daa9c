// `./build.sh dev`. Vite's server lends its watcher and its port; what it serves is the one-file page, as it is built.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { defineConfig, transformWithOxc, type ViteDevServer } from "vite";
import { Builder, WATCHED } from "./builder.ts";
import type { News } from "./reload.ts";

const NO_PAGE = '<!doctype html><meta charset="utf-8"><title>Evenkeel</title><body>Building…</body>';

/** Adds the script that reloads the page, and lets it through the page's policy. */
const withReload = (page: string, version: string): string =>
  page
    .replace(/(script|connect)-src /g, "$&'self' ")
    .replace("</title>", `</title><script type="module" src="/reload.js?version=${version}"></script>`);

async function serve(server: ViteDevServer): Promise<void> {
  const { code: script } = await transformWithOxc(readFileSync("dev/reload.ts", "utf8"), "reload.ts");
  const listeners = new Set<ServerResponse>();
  let page = NO_PAGE;
  let news: News = { version: "", problem: "" };
  const tell = (listener: ServerResponse): boolean => listener.write(`data: ${JSON.stringify(news)}\n\n`);
  const builder = new Builder((problem, built) => {
    page = built ?? page;
    news = { version: built ? createHash("sha1").update(built).digest("hex") : news.version, problem };
    listeners.forEach(tell);
  });

  server.watcher.add(WATCHED).on("all", (_, path) => builder.changed(path));
  server.httpServer?.once("listening", () => builder.start()).once("close", () => builder.stop());
  server.middlewares.use((request, response) => {
    const head = (type: string) =>
      response.writeHead(200, { "content-type": `${type}; charset=utf-8`, "cache-control": "no-store" });
    switch (request.url?.replace(/\?.*/, "")) {
      case "/":
      case "/index.html":
        return head("text/html").end(withReload(page, news.version));
      case "/reload.js":
        return head("text/javascript").end(script);
      case "/news":
        listeners.add(head("text/event-stream").once("close", () => listeners.delete(response)));
        return tell(response);
      // The service worker too, so that the browser keeps no copy.
      default:
        return response.writeHead(404).end();
    }
  });
}

export default defineConfig({
  appType: "custom",
  clearScreen: false,
  optimizeDeps: { noDiscovery: true },
  server: { host: "127.0.0.1", ws: false },
  plugins: [{ name: "dev", configureServer: serve }],
});
