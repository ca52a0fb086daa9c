// The page's first script, bundled apart. It has the engine unpacked while the browser reads and runs the program.

import type { Parts, Reply, Request } from "./unpacker.ts";
import Unpacker from "./unpacker.ts?worker&inline";

/** Resolves once the parser has passed the end of an element, which it has when something follows that. */
function whenParsed(id: string): Promise<void> {
  return new Promise((done) => {
    const check = (): void => {
      if (document.readyState === "loading" && !document.getElementById(id)?.nextSibling) return;
      observer.disconnect();
      done();
    };
    const observer = new MutationObserver(check);
    observer.observe(document.body, { childList: true });
    addEventListener("DOMContentLoaded", check);
    check();
  });
}

export async function unpack<Part extends keyof Parts>(part: Part): Promise<Parts[Part]> {
  const worker = new Unpacker();
  const answered = new Promise<Reply>((answer) => {
    worker.onmessage = ({ data }): void => answer(data);
    worker.onerror = ({ message }): void => answer({ fault: message ?? "A worker could not be started." });
  });
  await whenParsed(part);
  worker.postMessage({ part, text: document.getElementById(part)?.textContent ?? "" } satisfies Request);
  const reply = await answered;
  worker.terminate();
  if ("fault" in reply) throw new Error(reply.fault);
  return reply.value as Parts[Part];
}

export const engine = unpack("engine");
