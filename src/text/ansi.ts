// A terminal's control sequences, such as the colour code `ESC [ 1;31 m`, as ECMA-48 defines them:
//
//   ESC  [  parameters, 0x30 to 0x3f  intermediates, 0x20 to 0x2f  one final byte, 0x40 to 0x7e

export const ESCAPE = 0x1b;
const BRACKET = 0x5b;
/** Anything longer is ordinary text, so a stream never waits long for a sequence to end. */
const MAX_SEQUENCE_BYTES = 256;

/** The length of the sequence that starts at `at` and stops by `end`, or 0 if there is none. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const final = finalOf(bytes, at, end);
  return final >= 0 && final < end && isFinal(bytes[final]) ? final + 1 - at : 0;
}

/** The length of the sequence that stops at `end`, or 0 if there is none. */
export function sequenceLengthBefore(bytes: Uint8Array, end: number): number {
  const start = isFinal(bytes[end - 1]) ? startBefore(bytes, end - 1) : -1;
  return start >= 0 && sequenceLength(bytes, start, end) === end - start ? end - start : 0;
}

/** `end`, or the start of a last sequence that later bytes may complete. */
export function withoutOpenSequence(bytes: Uint8Array, end: number): number {
  if (bytes[end - 1] === ESCAPE) return end - 1;
  const start = startBefore(bytes, end);
  return start >= 0 && finalOf(bytes, start, end) === end ? start : end;
}

/** Where the final byte of a sequence from `at` would be, which is `end` at the most, or -1 if none starts there. */
function finalOf(bytes: Uint8Array, at: number, end: number): number {
  if (bytes[at] !== ESCAPE || at + 1 >= end || bytes[at + 1] !== BRACKET) return -1;
  const limit = Math.min(end, at + MAX_SEQUENCE_BYTES);
  let final = at + 2;
  while (final < limit && bytes[final] >> 4 === 3) final++;
  while (final < limit && bytes[final] >> 4 === 2) final++;
  return final < at + MAX_SEQUENCE_BYTES ? final : -1;
}

/** Walks back over parameters and intermediates, and returns the ESC that opens them, or -1. */
function startBefore(bytes: Uint8Array, end: number): number {
  let at = end;
  while (end - at < MAX_SEQUENCE_BYTES && bytes[at - 1] >> 5 === 1) at--;
  return bytes[at - 1] === BRACKET && bytes[at - 2] === ESCAPE ? at - 2 : -1;
}

function isFinal(byte: number): boolean {
  return byte >= 0x40 && byte <= 0x7e;
}
