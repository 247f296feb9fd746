// Undoes gzip in any runtime.
//
// fflate inflates a member, but it neither checks the trailer nor tells where the member ends. So the trailer is worked
// out from the inflated bytes, and then looked for: finding it does both.

import { joinBytes } from "../arrays.js";
import { Gunzip } from "fflate";
import { slicesOf } from "./bytes.js";
import { isGzip } from "./compression.js";
import { tableCrc32 } from "./crc32.js";

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;

/** Returns undefined as soon as the result passes `maxBytes`. Throws if the data is damaged. */
export function gunzip(stored: Uint8Array, maxBytes: number): Uint8Array | undefined {
  const pieces: Uint8Array[] = [];
  let total = 0;
  for (let rest = stored; rest.length > 0;) {
    if (!isGzip(rest)) throw new Error("what follows its end is not gzip");
    let [crc, size] = [0, 0];
    for (const piece of inflateMember(rest)) {
      pieces.push(piece);
      crc = tableCrc32(piece, crc);
      size += piece.length;
      if (total + size > maxBytes) return undefined;
    }
    total += size;
    let end = endOfTrailer(rest, crc, size);
    // Tapes and block devices pad a member with zeros.
    while (rest[end] === 0) end++;
    rest = rest.subarray(end);
  }
  return joinBytes(pieces);
}

/** Stops at the next member, at padding or at damage. */
function* inflateMember(stored: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflater = new Gunzip((piece) => pieces.push(piece));
  inflater.onmember = () => {
    throw new Error("The member has ended.");
  };
  try {
    for (const slice of slicesOf(stored)) {
      inflater.push(slice);
      yield* pieces.splice(0);
    }
  } catch {
    yield* pieces;
  }
}

function endOfTrailer(stored: Uint8Array, crc: number, size: number): number {
  const view = new DataView(stored.buffer, stored.byteOffset, stored.length);
  for (let at = HEADER_BYTES; at + TRAILER_BYTES <= stored.length; at++)
    if (view.getUint32(at, true) === crc && view.getUint32(at + 4, true) === size) return at + TRAILER_BYTES;
  throw new Error("a checksum is wrong or missing");
}
