import init from "../../generated/evenkeel.js";

let compiled: WebAssembly.Module;

export function bytesOfBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Compiles the engine that is embedded in the page, and starts this thread's copy. */
export async function loadEngine(): Promise<void> {
  const gzipped = new Blob([bytesOfBase64(document.getElementById("engine")?.textContent ?? "")]);
  const bytes = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  compiled = await WebAssembly.compile(bytes);
  await init({ module_or_path: compiled });
}

export const engineModule = (): WebAssembly.Module => compiled;
