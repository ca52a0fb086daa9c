// A worker that unpacks one part of the page. Its memory goes with it.

import { ZSTDDecoder } from "zstddec";

/** The engine is given back compiled, and the others as their texts. */
export type Parts = { engine: WebAssembly.Module; editor: string; licences: string };
export type Request = { part: keyof Parts; packed: Uint8Array };
export type Reply = { value: Parts[keyof Parts] } | { fault: string };

// Later versions of zstddec are built for speed: optimising them costs a browser more than all of this unpacking does.
const decoder = new ZSTDDecoder();
const ready = decoder.init();

self.onmessage = async ({ data: { part, packed } }: MessageEvent<Request>): Promise<void> => {
  self.postMessage("taken");
  try {
    await ready;
    const bytes = decoder.decode(packed) as Uint8Array<ArrayBuffer>;
    const value = part === "engine" ? await WebAssembly.compile(bytes) : new TextDecoder().decode(bytes);
    self.postMessage({ value } satisfies Reply);
  } catch (thrown) {
    self.postMessage({ fault: thrown instanceof Error ? thrown.message : String(thrown) } satisfies Reply);
  }
};
