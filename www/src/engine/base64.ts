type Decoding = { setFromBase64?: (text: string) => { written: number } };

/** Gives the number of bytes that it wrote. */
function decodeInto(bytes: Uint8Array & Decoding, text: string): number {
  // Many times as fast, where the browser has it.
  if (bytes.setFromBase64) return bytes.setFromBase64(text).written;
  const binary = atob(text);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return binary.length;
}

/** Each piece but the last has a multiple of four letters. */
export function bytesOfBase64(...pieces: string[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((room, piece) => room + Math.ceil(piece.length / 4) * 3 + 1, 0));
  return bytes.subarray(
    0,
    pieces.reduce((at, piece) => at + decodeInto(bytes.subarray(at), piece), 0),
  );
}
