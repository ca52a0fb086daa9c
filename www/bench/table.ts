// Prints the rows of the table in docs/speed.md.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { ROOT } from "./data.ts";

export const ms = (value: number): string =>
  `${value.toLocaleString("en", { maximumFractionDigits: value < 20 ? 1 : 0 })} ms`;
export const row = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
export const met = (target: string, is: boolean): string => `${target}: ${is ? "met" : "missed"}`;

/** The target is to be so many `times` as fast as the peer. */
export function faster(work: string, own: number, peer: string, theirs: number, times: number): void {
  const ratio = theirs / own;
  row(work, ms(own), `${peer}, ${ms(theirs)}`, `${ratio.toFixed(1)}× as fast`, met(`${times}×`, ratio >= times));
}

/** The target is to take at most so many `times` as long as the other. */
export function within(work: string, own: number, other: string, theirs: number, times: number): void {
  const ratio = own / theirs;
  row(work, ms(own), `${other}, ${ms(theirs)}`, `${ratio.toFixed(1)}× the time`, met(`${times}×`, ratio <= times));
}

/** Runs those of a criterion benchmark that match, on a file of bars. Gives each one's milliseconds by its name. */
export function natively(benchmark: string, bars: string, filter = ""): (name: string) => number {
  const words = [
    "bench",
    "--locked",
    "--bench",
    benchmark,
    "--",
    "--warm-up-time=0.5",
    "--measurement-time=1.5",
    filter,
  ];
  execFileSync("cargo", words, { cwd: ROOT, env: { ...process.env, BARS: bars }, stdio: "ignore" });
  return (name) =>
    JSON.parse(readFileSync(`${ROOT}target/criterion/${name}/new/estimates.json`, "utf8")).median.point_estimate / 1e6;
}
