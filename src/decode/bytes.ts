// What Node's Buffer offers, for any Uint8Array.

/** Long inputs are decoded in slices of this size, whose strings die young. */
const SLICE_BYTES = 1 << 16;

export function* slicesOf(bytes: Uint8Array, size = SLICE_BYTES): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** A character for each byte. TextDecoder's "latin1" would be Windows-1252. */
export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (const slice of slicesOf(bytes, 4096)) text += Reflect.apply(String.fromCharCode, undefined, slice);
  return text;
}

export function isAscii(bytes: Uint8Array): boolean {
  const head = Math.min(-bytes.byteOffset & 3, bytes.length);
  const wordCount = (bytes.length - head) >>> 2;
  const words = wordCount === 0 ? new Int32Array() : new Int32Array(bytes.buffer, bytes.byteOffset + head, wordCount);
  const ends = [...bytes.subarray(0, head), ...bytes.subarray(head + 4 * wordCount)];
  for (let at = 0; at < wordCount; at++) if (words[at] & 0x80808080) return false;
  return ends.every((byte) => byte < 0x80);
}
