/** Bytes over a plain ArrayBuffer, which `Blob` and `Response` take. Every version of TypeScript can read this form. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

type GrowableArray = Uint8Array | Int32Array | Float64Array;

/** Returns `array` if it holds `length` elements, and otherwise a copy that does, at least twice as long. */
export function withRoom<T extends GrowableArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The bytes of any typed array, without a copy. */
export function bytesOf(array: ArrayBufferView): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Aligned bytes as 32-bit integers, without a copy. */
export function integersOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
}

/** A copy that is a plain Uint8Array. `slice` is not enough: on a Buffer it returns a view. */
export function copyBytes(bytes: Uint8Array, from = 0, to = bytes.length): Uint8Array {
  return new Uint8Array(bytes.subarray(from, to));
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
