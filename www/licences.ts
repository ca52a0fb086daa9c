import { existsSync, readFileSync } from "node:fs";

type Lock = { packages: Record<string, { dev?: boolean }> };

/** Evenkeel's own licence, those of the engine's crates, and those of the packages that are bundled. */
export function licences(): string {
  const lock: Lock = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const users = new Map<string, string[]>();
  for (const [folder, { dev }] of Object.entries(lock.packages)) {
    if (!folder || dev) continue;
    if (!existsSync(`${folder}/LICENSE`)) throw new Error(`${folder} has no file LICENSE to put in the page.`);
    const text = readFileSync(`${folder}/LICENSE`, "utf8").trim();
    users.set(text, [...(users.get(text) ?? []), folder.replace(/.*node_modules\//, "")]);
  }
  const own = ["../LICENSE", "../LICENSES.txt"].map((path) => readFileSync(path, "utf8").trim());
  return [...own, ...[...users].map(([text, names]) => `${names.join(", ")}\n\n${text}`)].join("\n\n----------\n");
}
