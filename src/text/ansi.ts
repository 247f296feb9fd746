// What a terminal does not print, as ECMA-48 and ECMA-35 define it. This file calls all four kinds sequences.
//
//   control sequence   ESC [  parameters, 0x30 to 0x3f  intermediates, 0x20 to 0x2f  a final byte     a colour, ESC [ 1;31 m
//   escape sequence    ESC  intermediates  a final byte, 0x30 to 0x7e                                 a character set, ESC ( B
//   control string     ESC  one of ] P X ^ _  a payload of printable ASCII  BEL or ESC \              a hyperlink, a title
//   shift              SO or SI                                                                       the end of `tput sgr0`

const ESCAPE = 0x1b;
const BELL = 0x07;
const SHIFT_IN = 0x0f;
const BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const STRING_OPENERS = [0x5d, 0x50, 0x58, 0x5e, 0x5f];

// Anything longer is ordinary text, so a stream never waits long for a sequence to end.
export const MAX_SEQUENCE_BYTES = 256;
const MAX_PAYLOAD_BYTES = 2048;

/** Stands for the length of a sequence that later bytes may complete. */
const OPEN = -1;

/** The same grammar for strings, without its limits on length. */
export const SEQUENCES =
  // eslint-disable-next-line no-control-regex
  /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][ -~]*(?:\x07|\x1b\\)|[ -/]+[0-~]|[0-OQ-WYZ`-~])|[\x0e\x0f]/g;

export function mayStartSequence(byte: number): boolean {
  return byte === ESCAPE || isShift(byte);
}

/** The length of the sequence that starts at `at` and stops by `end`, or 0 if there is none. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  return Math.max(0, measure(bytes, at, end));
}

/** The length of the sequence that stops at `end`, or 0 if there is none. */
export function sequenceLengthBefore(bytes: Uint8Array, end: number): number {
  let start = end - 1;
  if (bytes[start] === BELL) start = escapeBefore(bytes, start);
  else if (bytes[start] === BACKSLASH && bytes[start - 1] === ESCAPE) start = escapeBefore(bytes, start - 1);
  else if (!isShift(bytes[start])) {
    while (end - start < MAX_SEQUENCE_BYTES && bytes[start - 1] >> 5 === 1) start--;
    start -= bytes[start - 1] === BRACKET ? 2 : 1;
  }
  return start >= 0 && measure(bytes, start, end) === end - start ? end - start : 0;
}

/** `end`, or the start of a last sequence that later bytes may complete. */
export function withoutOpenSequence(bytes: Uint8Array, end: number): number {
  const last = escapeBefore(bytes, end);
  // A last ESC may be the first half of a control string's terminator.
  const starts = last === end - 1 ? [escapeBefore(bytes, last), last] : [last];
  return starts.find((start) => start >= 0 && measure(bytes, start, end) === OPEN) ?? end;
}

/** Appends the start and end of each payload that is not empty, from the control strings between `from` and `to`. */
export function listPayloads(bytes: Uint8Array, from: number, to: number, bounds: number[]): void {
  for (let at = from, length; at < to; at += length || 1) {
    length = sequenceLength(bytes, at, to);
    if (length < 2 || !STRING_OPENERS.includes(bytes[at + 1])) continue;
    const end = at + length - (bytes[at + length - 1] === BELL ? 1 : 2);
    if (end > at + 2) bounds.push(at + 2, end);
  }
}

/** The length of the sequence at `at`, or 0, or OPEN. */
function measure(bytes: Uint8Array, at: number, end: number): number {
  if (bytes[at] !== ESCAPE) return Number(isShift(bytes[at]));
  if (at + 1 === end) return OPEN;
  const second = bytes[at + 1];
  if (STRING_OPENERS.includes(second)) return measureString(bytes, at, end);
  // A terminator that ends no string stays, so that it still parts the payload from the next word.
  if (second === BACKSLASH) return 0;
  const limit = Math.min(end, at + MAX_SEQUENCE_BYTES);
  let final = at + 1;
  if (second === BRACKET) for (final++; final < limit && bytes[final] >> 4 === 3;) final++;
  while (final < limit && bytes[final] >> 4 === 2) final++;
  if (final === limit) return final - at < MAX_SEQUENCE_BYTES ? OPEN : 0;
  return bytes[final] >= (second === BRACKET ? 0x40 : 0x30) && bytes[final] <= 0x7e ? final + 1 - at : 0;
}

function measureString(bytes: Uint8Array, at: number, end: number): number {
  let stop = at + 2;
  while (stop < Math.min(end, at + 2 + MAX_PAYLOAD_BYTES) && isPrintable(bytes[stop])) stop++;
  if (stop === end || (bytes[stop] === ESCAPE && stop + 1 === end)) return OPEN;
  if (bytes[stop] === BELL) return stop + 1 - at;
  return bytes[stop] === ESCAPE && bytes[stop + 1] === BACKSLASH ? stop + 2 - at : 0;
}

/** Walks back over printable ASCII, and returns the ESC before it, or -1. */
function escapeBefore(bytes: Uint8Array, end: number): number {
  let at = end - 1;
  while (end - at <= MAX_PAYLOAD_BYTES + 1 && isPrintable(bytes[at])) at--;
  return bytes[at] === ESCAPE ? at : -1;
}

function isShift(byte: number): boolean {
  return (byte | 1) === SHIFT_IN;
}

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte <= 0x7e;
}
