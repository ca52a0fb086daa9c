// The page's own copy of a file. A picked file is only a reference, which fails once the file is saved again or moved,
// and so is one from the browser's storage, once that is cleared.

const CHUNK = 4 << 20;
/** Copying a larger file would hold up its chart by half, so that waits until the page has nothing else to do. */
const SMALL_BYTES = 8 << 20;
/** The engine refuses a larger file. */
const MOST_BYTES = 1 << 30;

/** One copy is made at a time. */
let copying = Promise.resolve();
const putOff: (() => void)[] = [];

export function copyLargeFiles(): void {
  for (const start of putOff.splice(0)) start();
}

/** Null in a browser that cannot read into a given buffer. */
function readerOf(blob: Blob): ReadableStreamBYOBReader | null {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return null;
  }
}

/** Lets the page handle other events. A timer would wait a second in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((done) => {
    port1.onmessage = (): void => done(port1.close());
    port2.postMessage(null);
  });
}

/** Through one buffer, because a new one for each chunk would stay in memory until the next collection. */
async function drain(reader: ReadableStreamBYOBReader): Promise<Blob> {
  const parts: Blob[] = [];
  for (let buffer = new ArrayBuffer(CHUNK); ; ) {
    const { value, done } = await reader.read(new Uint8Array(buffer));
    if (done) return new Blob(parts);
    parts.push(new Blob([value]));
    buffer = value.buffer;
    // A read that is answered at once stays in the same task.
    await nextTask();
  }
}

/** Into a blob, which the browser may keep on disk and which all workers share. */
async function copyOf(original: Blob): Promise<Blob> {
  const reader = readerOf(original);
  const copy = await (reader ? drain(reader) : new Response(original.stream()).blob());
  if (copy.size !== original.size) throw new Error("The file changed while it was read.");
  // A browser without room for a blob says so only when it is read.
  await copy.slice(-1).arrayBuffer();
  return copy;
}

export class Bytes {
  /** The original until the copy is made, so that reading need not wait for it; and for good if none can be. */
  blob: Blob;
  /** Resolves once `blob` is final. */
  readonly copied: Promise<void>;

  constructor(source: Blob | ArrayBuffer | Uint8Array<ArrayBuffer>) {
    this.blob = source instanceof Blob ? source : new Blob([source]);
    if (this.blob !== source) this.copied = Promise.resolve();
    else if (source.size <= SMALL_BYTES) this.copied = this.copy();
    else this.copied = new Promise<void>((start) => putOff.push(start)).then(() => this.copy());
  }

  /** Waits for the copy, unless that is put off. */
  async copiedIfSmall(): Promise<void> {
    if (this.blob.size <= SMALL_BYTES) await this.copied;
  }

  /** The original has changed or gone, and there is no copy. */
  isLost(): Promise<boolean> {
    return this.blob
      .slice(0, 1)
      .arrayBuffer()
      .then(
        () => false,
        () => true,
      );
  }

  private copy(): Promise<void> {
    copying = copying.then(async () => {
      if (this.blob.size <= MOST_BYTES) this.blob = await copyOf(this.blob).catch(() => this.blob);
    });
    return copying;
  }
}
