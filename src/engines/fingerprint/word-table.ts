// Which characters the word kernel takes for parts of a word. kernels/words.ts shows it at work.

import * as layout from "../../wasm/layout.js";
import type { ByteStrings } from "../byte-strings.js";
import type { Keys } from "../keys.js";

/**
 * A promise to an engine that only whole words are wanted. It may then leave out any occurrence that begins or ends
 * between two of the characters that `wordLength` accepts.
 */
export interface WordHint {
  /** Whether `_` is one of them. */
  readonly hasUnderscore: boolean;
  /** The kernel knows the letters of two bytes only for LEADS values of their first byte, from this one on. */
  readonly firstLead: number;
}

const LEADS = 16;
const SAMPLED_BYTES = 512;
/** From the first, it knows Latin, Greek and Cyrillic. From the second, Greek, Cyrillic, Armenian, Hebrew and Arabic. */
export const FIRST_LEADS = [0xc3, 0xce] as const;

/**
 * The letters of two bytes, by their first byte: the range of second bytes, and one in it that is left out. All are
 * letters, and so is every character that folds to one. ÷ is left out, and ι, since a combining mark folds to it.
 */
const LETTERS: [firstLead: number, lastLead: number, lowest: number, highest: number, hole?: number][] = [
  [0xc3, 0xc3, 0x98, 0xbf, 0xb7],
  [0xc4, 0xca, 0x80, 0xbf],
  [0xce, 0xce, 0xa3, 0xbf, 0xb9],
  [0xcf, 0xcf, 0x80, 0xb5],
  [0xd0, 0xd1, 0x80, 0xbf],
  [0xd2, 0xd2, 0x8a, 0xbf],
  [0xd5, 0xd5, 0xa1, 0xbf],
  [0xd6, 0xd6, 0x80, 0x86],
  [0xd7, 0xd7, 0x90, 0xaa],
  [0xd8, 0xd8, 0xa0, 0xbf],
  [0xd9, 0xd9, 0x81, 0x8a],
  [0xda, 0xda, 0x80, 0xbf],
  [0xdb, 0xdb, 0x80, 0x93],
];

/** The classes of the high nibbles 3 to 7: digits, A to O, P to _, a to o, and p to z. */
const ASCII_CLASSES = [1, 2, 4, 2, 8];

/** The one of FIRST_LEADS that suits these keys, by a sample of their bytes. */
export function firstLeadFor({ bytes, bounds, count }: ByteStrings): number {
  const [latin, other] = FIRST_LEADS;
  const step = Math.ceil(bounds[count] / SAMPLED_BYTES) | 1;
  let balance = 0;
  for (let at = 0; at < bounds[count]; at += step)
    if (bytes[at] >= latin && bytes[at] < other) balance++;
    else if (bytes[at] >= latin + LEADS && bytes[at] < other + LEADS) balance--;
  return balance < 0 ? other : latin;
}

/** The length of the word character at `at`, or 0 if the kernel takes it for a gap. */
export function wordLength(bytes: Uint8Array, at: number, end: number, { hasUnderscore, firstLead }: WordHint): number {
  const byte = bytes[at];
  if (byte < 0x80) return Number(/[^\W_]/.test(String.fromCharCode(byte)) || (hasUnderscore && byte === 0x5f));
  if (byte < firstLead || byte >= firstLead + LEADS) return 0;
  const next = at + 1 < end ? bytes[at + 1] : 0;
  const isLetter = LETTERS.some(
    ([first, last, lowest, highest, hole]) =>
      byte >= first && byte <= last && next >= lowest && next <= highest && next !== hole,
  );
  return isLetter ? 2 : 0;
}

export class WordTable {
  /** The number of keys that begin with a gap. */
  readonly oddKeyCount: number = 0;
  readonly bytes = new Uint8Array(layout.WORDS_FILTER);

  constructor({ strings }: Keys, hint: WordHint) {
    for (let byte = 0x30; byte < 0x80; byte++)
      if (wordLength(Uint8Array.of(byte), 0, 1, hint)) this.#addByte(byte, ASCII_CLASSES[(byte >> 4) - 3]);
    this.bytes.fill(hint.firstLead, layout.WORDS_FIRST_LEAD, layout.WORDS_FIRST_LEAD + LEADS);
    for (const [first, last, lowest, highest, hole = 0] of LETTERS)
      for (
        let index = Math.max(0, first - hint.firstLead);
        index <= Math.min(last - hint.firstLead, LEADS - 1);
        index++
      ) {
        this.bytes[layout.WORDS_LOWEST_BY_LEAD + index] = lowest;
        this.bytes[layout.WORDS_SPAN_BY_LEAD + index] = highest + 1 - lowest;
        this.bytes[layout.WORDS_HOLE_BY_LEAD + index] = hole;
      }

    const { bytes, bounds, count } = strings;
    for (let id = 0; id < count; id++) {
      const byte = bytes[bounds[id]];
      if (
        bounds[id] === bounds[id + 1] ||
        this.#classesOf(byte) & 0x0f ||
        wordLength(bytes, bounds[id], bounds[id + 1], hint)
      )
        continue;
      this.oddKeyCount++;
      // Four classes serve all high nibbles. Space and punctuation, which are common in a text, get their own.
      this.#addByte(byte, byte < 0x30 ? 0x10 : byte < 0x80 ? 0x20 : byte < 0xe0 ? 0x40 : 0x80);
    }
  }

  #addByte(byte: number, bit: number): void {
    this.bytes[layout.WORDS_BY_LOW_NIBBLE + (byte & 15)] |= bit;
    this.bytes[layout.WORDS_BY_HIGH_NIBBLE + (byte >> 4)] |= bit;
  }

  #classesOf(byte: number): number {
    return this.bytes[layout.WORDS_BY_LOW_NIBBLE + (byte & 15)] & this.bytes[layout.WORDS_BY_HIGH_NIBBLE + (byte >> 4)];
  }
}
