import { closeSync, existsSync, openSync, renameSync, writeFileSync, writeSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const WORK = `${ROOT}target/bench`;
export const timeOf = (bar: number): number => Date.UTC(2020, 0, 1) + bar * 60_000;

function seeded(): () => number {
  let state = 42;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** The path of a file of seeded one-minute bars, which is written if it is not there. */
export function barsFile(count: number): string {
  const path = `${WORK}/bars-${count}.csv`;
  if (existsSync(path)) return path;
  let [level, text] = [0, "time,open,high,low,close,volume\n"];
  const random = seeded();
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

/** The path of a file with the seeded closes of ten assets that share a market, on the weekdays of twenty years. */
export function assetsFile(): string {
  const [path, random] = [`${WORK}/assets.csv`, seeded()];
  const shock = (): number => (random() + random() - 1) * 0.02;
  let closes = Array.from({ length: 10 }, () => 100);
  const lines = [`Date,${closes.map((_, asset) => `A${asset + 1}`)}`];
  for (let time = Date.UTC(2004, 0, 1); time < Date.UTC(2024, 0, 1); time += 86_400_000) {
    if (new Date(time).getUTCDay() % 6 === 0) continue;
    const market = shock();
    closes = closes.map((close, asset) => close * (1.0002 + (market * asset) / 8 + shock() * (0.4 + asset / 10)));
    lines.push(`${new Date(time).toISOString().slice(0, 10)},${closes.map((close) => close.toFixed(4))}`);
  }
  writeFileSync(path, `${lines.join("\n")}\n`);
  return path;
}
