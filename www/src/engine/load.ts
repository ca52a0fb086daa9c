import init from "../../generated/evenkeel.js";
import type * as Boot from "./boot.ts";

declare const evenkeelBoot: typeof Boot;

let compiled: WebAssembly.Module;

/** Starts this thread's copy of the engine that is embedded in the page. */
export async function loadEngine(): Promise<void> {
  compiled = await evenkeelBoot.engine;
  await init({ module_or_path: compiled });
}

export const engineModule = (): WebAssembly.Module => compiled;

export const loadEditor = (): Promise<void> => evenkeelBoot.unpack("editor").then(evenkeelBoot.runScript);

export const unpackLicences = (): Promise<string> => evenkeelBoot.unpack("licences");
