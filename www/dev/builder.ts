// Keeps the quick page up to date with its sources, one build at a time.

import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { build } from "vite";

const ENGINE = ["../src", "../samples", "../build.rs", "../Cargo.toml", "../Cargo.lock"].map((path) => resolve(path));
const PAGE = ["src", "../examples", "index.html", "icon.svg", "one-page.ts", "vite.config.ts"].map((path) =>
  resolve(path),
);
export const WATCHED = [...ENGINE, ...PAGE];

/** One save can be several changes. */
const SETTLE_MS = 30;

const isIn = (places: string[], path: string): boolean => places.some((place) => (path + sep).startsWith(place + sep));
/** An editor's swap, lock or backup file. */
const isScratch = (path: string): boolean => /\/[.#][^/]*$|~$/.test(path);

/** Passes on what a command prints, and gives that if it fails, or else nothing. */
function problemOf(command: string, ...options: string[]): Promise<string> {
  const child = spawn(command, options, { stdio: ["ignore", "pipe", "pipe"] });
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      printed += text;
      process.stderr.write(text);
    });
  }
  return new Promise((done) => {
    child.on("error", (error) => done(`${command}: ${error.message}`));
    child.on("close", (status) => done(status === 0 ? "" : printed || `${command} was stopped.`));
  });
}

async function bundle(): Promise<string> {
  console.error("==> Bundling the page");
  await build({ configFile: "vite.config.ts", mode: "quick", logLevel: "warn" });
  return readFileSync("../target/page/index.html", "utf8");
}

export class Builder {
  private stale = { engine: true, page: true };
  private state: "off" | "idle" | "busy" = "off";
  private timer?: NodeJS.Timeout;
  private engineProblem = "";
  private builds = 0;

  /** `report` is told what does not compile, if anything, and is given each new page. */
  constructor(private report: (problem: string, page?: string) => void) {}

  start(): void {
    this.state = "idle";
    this.catchUp();
  }

  stop(): void {
    this.state = "off";
  }

  changed(path: string): void {
    if (!isIn(WATCHED, path) || isScratch(path)) return;
    this.stale = { engine: this.stale.engine || isIn(ENGINE, path), page: true };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.catchUp(), SETTLE_MS);
  }

  private async catchUp(): Promise<void> {
    if (this.state !== "idle" || !this.stale.page) return;
    const { engine } = this.stale;
    this.stale = { engine: false, page: false };
    this.state = "busy";
    await this.build(engine);
    if (this.state === "busy") this.start();
  }

  private async build(withEngine: boolean): Promise<void> {
    const [number, started] = [++this.builds, performance.now()];
    if (withEngine) this.engineProblem = await problemOf("../scripts/engine.sh", "quick");
    if (this.engineProblem) return this.fail(this.engineProblem, "The engine does not compile.");
    try {
      this.report("", await bundle());
    } catch (thrown) {
      const message = thrown instanceof Error ? thrown.message : String(thrown);
      return this.fail(message, message);
    }
    console.error(`Built in ${((performance.now() - started) / 1000).toFixed(1)} s`);
    // Bundling ignores types. They are checked once the page has reloaded, and hold up no later build.
    problemOf("node_modules/.bin/tsc").then((problem) => number === this.builds && this.report(problem));
  }

  private fail(problem: string, toPrint: string): void {
    console.error(`${toPrint}\nWaiting for a change.`);
    this.report(stripVTControlCharacters(problem));
  }
}
