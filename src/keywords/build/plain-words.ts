// Which keys can be reported as whole words without a look at the shorter keys that begin at the same place.
//
//   keys "a", "an", "ant", "an ox":   "ant" is plain, since "a" and "an" would stop in the middle of a word.
//                                     "an ox" is not, since "an" is a whole word wherever it occurs.

import { type WordHint, wordLength } from "../../engines/fingerprint/word-table.js";
import { type Keys, NO_KEY } from "../../engines/keys.js";

/** Stands in for the length of a key that is not plain, or is too long for a byte. */
export const NOT_PLAIN = 255;

export class PlainWords {
  /** The length of each plain key, or NOT_PLAIN. It is zero until `learn` has seen the key. */
  readonly lengths: Uint8Array;
  readonly #keys: Keys;
  readonly #hint: WordHint;

  constructor(keys: Keys, hint: WordHint) {
    this.lengths = new Uint8Array(keys.strings.count);
    this.#keys = keys;
    this.#hint = hint;
  }

  learn(key: number): number {
    const length = this.#keys.strings.lengthOf(key);
    return (this.lengths[key] = length < NOT_PLAIN && this.#isPlain(key) ? length : NOT_PLAIN);
  }

  #isPlain(key: number): boolean {
    const keys = this.#keys;
    const bytes = keys.strings.at(key);
    const isWordCharacter = (at: number, length: number): boolean =>
      at >= 0 && wordLength(bytes, at, bytes.length, this.#hint) === length;
    for (let prefix = keys.longestPrefix[key]; prefix !== NO_KEY; prefix = keys.longestPrefix[prefix]) {
      const end = keys.strings.lengthOf(prefix);
      const followsWord = isWordCharacter(end - 1, 1) || isWordCharacter(end - 2, 2);
      if (!followsWord || isWordCharacter(end, 0)) return false;
    }
    return keys.nextDuplicateOf(key) === NO_KEY;
  }
}
