// The engine's declarations. They can be read once the engine has loaded.

import * as engine from "../../generated/evenkeel.js";
import type { MetricInfo, Sample, SettingInfo, StudyInfo } from "./types.ts";

function once<T>(make: () => T): () => T {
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

export function studyInfo(id: string): StudyInfo {
  const found = studies().find((study) => study.id === id);
  if (!found) throw new Error(`There is no study ${id}.`);
  return found;
}
