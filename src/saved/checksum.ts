// A 64-bit checksum that plain JavaScript computes at the speed of a copy, where a table-driven CRC would take longer
// than all the rest of a load.
//
// Even and odd 32-bit words go to two sums. A step is a bijection of its sum, so a change to any one word always
// shows. It detects accidents, and is no defence against a forger.

const MULTIPLIER = 0x9e3779b1 | 0;
/** A call for each block, so that the loop is optimised as a whole function, and its offsets stay small integers. */
const BLOCK_BYTES = 1 << 16;

/** The bytes are padded with zeros to a multiple of 8. */
export function checksum(bytes: Uint8Array, seed: number): bigint {
  const lanes = Int32Array.of(seed + 1, seed + 2);
  const whole = bytes.length - (bytes.length % 8);
  for (let at = 0; at < whole; at += BLOCK_BYTES)
    absorb(new DataView(bytes.buffer, bytes.byteOffset + at, Math.min(BLOCK_BYTES, whole - at)), lanes);
  if (whole < bytes.length) {
    const last = new Uint8Array(8);
    last.set(bytes.subarray(whole));
    absorb(new DataView(last.buffer), lanes);
  }
  return BigInt(lanes[0] >>> 0) | (BigInt(lanes[1] >>> 0) << 32n);
}

function absorb(block: DataView, lanes: Int32Array): void {
  let even = lanes[0];
  let odd = lanes[1];
  for (let at = 0, end = block.byteLength; at < end; at += 8) {
    even = Math.imul(((even << 13) | (even >>> 19)) ^ block.getInt32(at, true), MULTIPLIER);
    odd = Math.imul(((odd << 13) | (odd >>> 19)) ^ block.getInt32(at + 4, true), MULTIPLIER);
  }
  lanes[0] = even;
  lanes[1] = odd;
}
