import { closeSync, existsSync, openSync, renameSync, writeSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const WORK = `${ROOT}target/bench`;
export const timeOf = (bar: number): number => Date.UTC(2020, 0, 1) + bar * 60_000;

/** The path of a file of seeded one-minute bars, which is written if it is not there. */
export function barsFile(count: number): string {
  const path = `${WORK}/bars-${count}.csv`;
  if (existsSync(path)) return path;
  let [state, level, text] = [42, 0, "time,open,high,low,close,volume\n"];
  const random = (): number => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const file = openSync(`${path}.part`, "w");
  for (let bar = 0; bar < count; bar++) {
    const open = 200 * Math.exp(level);
    level = level * 0.99999 + (random() + random() - 1) * 0.005;
    const close = 200 * Math.exp(level);
    const prices = [
      open,
      Math.max(open, close) * (1 + random() / 600),
      Math.min(open, close) * (1 - random() / 600),
      close,
    ];
    text += `${new Date(timeOf(bar)).toISOString().slice(0, 19)}Z,${prices.map((price) => price.toFixed(2))},${Math.ceil(9000 * random())}\n`;
    if (text.length < 1e6 && bar < count - 1) continue;
    writeSync(file, text);
    text = "";
  }
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
