// Columns cross to the page in batches, all through one buffer: memory that is used again costs far less than new memory.

/** So many values of a column of `length`, from `first` on. They stand at `at` in the buffer. */
export type Part = { id: number; length: number; first: number; count: number; at: number };

/** In values. No copy of so few holds the page up. */
const BATCH = 1 << 18;

export const newBuffer = (): ArrayBuffer => new ArrayBuffer(BATCH * Float64Array.BYTES_PER_ELEMENT);

export const valuesOf = ({ at, count }: Part, buffer: ArrayBuffer): Float64Array =>
  new Float64Array(buffer).subarray(at, at + count);

/** At least one. An empty column has a part too. */
export function batchesOf(columns: { id: number; length: number }[]): Part[][] {
  const batches: Part[][] = [[]];
  let at = 0;
  for (const { id, length } of columns) {
    let first = 0;
    do {
      if (at === BATCH) batches.push([]);
      at %= BATCH;
      const count = Math.min(length - first, BATCH - at);
      batches.at(-1)?.push({ id, length, first, count, at });
      first += count;
      at += count;
    } while (first < length);
  }
  return batches;
}
