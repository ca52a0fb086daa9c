// Drives the system's WebKit, which neither Playwright nor Puppeteer can. Each session is a private window.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { expect, test } from "@playwright/test";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((done) => server.close(done));
  return port;
}

async function send<T>(method: string, url: string, body?: object): Promise<T> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${url}: ${value.error}. ${value.message}`);
  return value;
}

export class WebKit {
  constructor(private readonly session: string) {}

  goto(url: string) {
    return send("POST", `${this.session}/url`, { url });
  }

  evaluate<T>(script: (argument: string) => T, argument = "") {
    return send<T>("POST", `${this.session}/execute/sync`, {
      script: `return (${script})(...arguments)`,
      args: [argument],
    });
  }

  text(selector: string) {
    return this.evaluate((selector) => document.querySelector(selector)?.textContent, selector);
  }

  async click(selector: string) {
    await this.waitFor(selector);
    await this.evaluate((selector) => document.querySelector<HTMLElement>(selector)?.click(), selector);
  }

  waitFor(selector: string) {
    return expect.poll(() => this.text(selector), { message: selector, timeout: 60_000 }).not.toBeNull();
  }

  async upload(selector: string, path: string) {
    const found = await send<object>("POST", `${this.session}/element`, { using: "css selector", value: selector });
    await send("POST", `${this.session}/element/${Object.values(found)[0]}/value`, { text: path });
  }
}

/** `build.sh` finds the driver, and passes it on in WEBKIT_DRIVER. The browser gets a screen of its own from Xvfb. */
export const withWebKit = test.extend<{ webKit: WebKit }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  webKit: async ({}, use, info) => {
    const started: ChildProcess[] = [];
    const start = async (program: string, args: string[], env = {}) => {
      // In a group of its own, so that the browser's processes end with the driver.
      const child = spawn(program, args, {
        env: { ...process.env, ...env },
        detached: true,
        stdio: ["ignore", "pipe", "ignore"],
      });
      await once(child, "spawn");
      started.push(child);
      return child;
    };
    try {
      const screen = await start("Xvfb", [
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1440x900x24",
        "-nolisten",
        "tcp",
        "-noreset",
      ]);
      const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
      await start(process.env.WEBKIT_DRIVER ?? "WebKitWebDriver", [`--port=${port}`], {
        DISPLAY: `:${String(display).trim()}`,
        GDK_BACKEND: "x11",
        HOME: info.outputPath(),
        NO_AT_BRIDGE: "1",
        WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      });
      const driver = `http://127.0.0.1:${port}`;
      await expect(() => send("GET", `${driver}/status`)).toPass({ timeout: 60_000 });
      const { sessionId } = await send<{ sessionId: string }>("POST", `${driver}/session`, { capabilities: {} });
      await use(new WebKit(`${driver}/session/${sessionId}`));
    } finally {
      for (const { pid, exitCode } of started.reverse()) if (pid && exitCode === null) process.kill(-pid);
    }
  },
});
