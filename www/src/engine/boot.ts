// The page's first script, bundled apart. It has the engine unpacked while the browser runs the program.

import { bytesOfBase64 } from "./base64.ts";
import type { Parts, Reply, Request } from "./unpacker.ts";
import Unpacker from "./unpacker.ts?worker&inline";

/** The pieces of an element's text, once the parser has passed its end, which it has when something follows that. */
function textOf(id: string): Promise<string[]> {
  return new Promise((done) => {
    const check = (): void => {
      if (document.readyState === "loading" && !document.getElementById(id)?.nextSibling) return;
      observer.disconnect();
      removeEventListener("DOMContentLoaded", check);
      done([...(document.getElementById(id)?.childNodes ?? [])].map((piece) => piece.textContent ?? ""));
    };
    const observer = new MutationObserver(check);
    observer.observe(document.body, { childList: true });
    addEventListener("DOMContentLoaded", check);
    check();
  });
}

/** `onTaken` is called once the work needs this thread no more. */
export async function unpack<Part extends keyof Parts>(part: Part, onTaken = (): void => {}): Promise<Parts[Part]> {
  const worker = new Unpacker();
  const answered = new Promise<Reply>((answer) => {
    worker.onmessage = ({ data }): void => (data === "taken" ? onTaken() : answer(data));
    worker.onerror = ({ message }): void => answer({ fault: message ?? "A worker could not be started." });
  });
  // Decoding here takes less than copying the text across would.
  const packed = bytesOfBase64(...(await textOf(part)));
  worker.postMessage({ part, packed } satisfies Request, [packed.buffer]);
  const reply = await answered;
  onTaken();
  worker.terminate();
  if ("fault" in reply) throw new Error(reply.fault);
  return reply.value as Parts[Part];
}

/** The page's policy allows the texts of the program and the editor as scripts, and no other. */
export function runScript(text: string): void {
  document.head.appendChild(Object.assign(document.createElement("script"), { text })).remove();
}

// A worker cannot start while this thread is busy, so the program waits for it.
let onTaken: (() => void) | undefined;
const taken = new Promise<void>((done) => {
  onTaken = done;
});
export const engine = unpack("engine", onTaken);
void taken.then(() => textOf("program")).then((pieces) => runScript(pieces.join("")));
