// The engine's declarations. They can be read once the engine has loaded.

import * as engine from "../../generated/evenkeel.js";
import { scriptInfo } from "./scripts.ts";
import type { Entry, MetricInfo, Sample, SettingInfo, StudyInfo } from "./types.ts";

export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

export const studies: () => StudyInfo[] = once(engine.catalogue);
export const chartSettings: () => SettingInfo[] = once(engine.chartSettings);
export const metrics: () => MetricInfo[] = once(engine.metrics);
export const samples: () => Sample[] = once(engine.samples);
export const builtIns: () => Entry[] = once(engine.scriptReference);
/** Those that are named after a place. A browser's own list lacks the present names of some, such as Kolkata. */
export const timeZones: () => string[] = once(() =>
  engine
    .timeZones()
    .filter((name) => /^(A[a-z]+|Europe|Indian|Pacific)\//.test(name))
    .sort(),
);

const described = new Map<string, StudyInfo | undefined>();

export function studyInfo(id: string): StudyInfo {
  if (!described.has(id)) described.set(id, engine.describeStudy(id));
  const found = described.get(id) ?? scriptInfo(id);
  if (!found) throw new Error(`There is no study ${id}.`);
  return found;
}
