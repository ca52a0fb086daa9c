import { ZSTDDecoder } from "zstddec";
import init from "../../generated/evenkeel.js";

let compiled: WebAssembly.Module;

/** The program comes before its packed parts, so that it gets ready while they are read. */
const parsed = document.readyState === "loading" && new Promise((done) => addEventListener("DOMContentLoaded", done));

export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  // Many times as fast, where the browser has it.
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array<ArrayBuffer> };
  if (fromBase64) return fromBase64(text);
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** The bytes that one of the page's elements holds packed. */
export async function unpack(id: string): Promise<Uint8Array<ArrayBuffer>> {
  const decoder = new ZSTDDecoder();
  await Promise.all([decoder.init(), parsed]);
  return decoder.decode(bytesOfBase64(document.getElementById(id)?.textContent ?? "")) as Uint8Array<ArrayBuffer>;
}

/** Compiles the engine that is embedded in the page, and starts this thread's copy. */
export async function loadEngine(): Promise<void> {
  compiled = await WebAssembly.compile(await unpack("engine"));
  await init({ module_or_path: compiled });
}

export const engineModule = (): WebAssembly.Module => compiled;
