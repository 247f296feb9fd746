// Reads the words that are written plainly, at one step of the trie for each letter, and leaves the others to the NFA.
//
// It serves a rule that tests both edges. In a word of plain letters no match can start or end, and no letter has a
// second reading, so one walk down the trie finds all that the NFA would.
//
//   keywords "darn" and "darn it", with 4 for a, under ignoreRepeats
//
//   "dozen "     fails at the o                        passed over
//   "darn, "     reaches a key, and then a gap         a match
//   "darn it"    a key goes on with the gap            left to the NFA
//   "d4rn "      is still in the trie at the 4         left to the NFA
//   "daaarn "    is still in the trie at the repeat    left to the NFA

import { NO_KEY } from "../../engines/keys.js";
import type { ResolvedOptions } from "../options.js";
import { GAP, isPlainLetter } from "./characters.js";
import { type KeyTrie, NO_NODE, ROOT } from "./key-trie.js";
import type { DisguiseNfa } from "./nfa.js";
import type { CharacterReader } from "./reader.js";
import type { OutermostSpans } from "./spans.js";

export class PlainWordReader {
  readonly #keyTrie: KeyTrie;
  readonly #suffixTrie: KeyTrie | undefined;
  readonly #plainBytes: Uint8Array;
  /** The least letters that make a repeat, or 0. */
  readonly #repeat: number;
  readonly #allowsSpelledOut: boolean;

  constructor(nfa: DisguiseNfa, plainBytes: Uint8Array, { ignoreRepeats, spelledOut }: ResolvedOptions) {
    this.#keyTrie = nfa.keyTrie;
    this.#suffixTrie = nfa.suffixTrie;
    this.#plainBytes = plainBytes;
    this.#repeat = ignoreRepeats === true ? 3 : Number(ignoreRepeats);
    this.#allowsSpelledOut = spelledOut;
  }

  /**
   * Reads from `from`, where no match is under way and any may start, until a word needs the NFA or ends past `enough`.
   * Returns where the NFA has to go on. It may find the last of the `spans` again.
   */
  read(reader: CharacterReader, from: number, enough: number, to: number, spans: OutermostSpans): number {
    const { source } = reader;
    const plainBytes = this.#plainBytes;
    const end = Math.min(to, reader.simpleEnd(from));
    let at = from;
    while (at < end && at < enough) {
      const first = plainBytes[source[at]];
      if (first >= GAP && this.#keyTrie.child(ROOT, first - GAP) === NO_NODE) {
        at++;
        continue;
      }
      if (!isPlainLetter(first) || !this.#decides(this.#keyTrie, NO_KEY, source, at, at, end, spans)) break;
      while (at < end && isPlainLetter(plainBytes[source[at]])) at++;
    }
    return at;
  }

  /**
   * Walks a trie from `from`, in the word that begins at `start`, and adds the matches. That is the suffixes' trie if
   * there is a `stem`. Returns false if the word needs the NFA.
   */
  #decides(
    trie: KeyTrie,
    stem: number,
    source: Uint8Array,
    start: number,
    from: number,
    end: number,
    spans: OutermostSpans,
  ): boolean {
    const plainBytes = this.#plainBytes;
    const suffixTrie = stem === NO_KEY ? this.#suffixTrie : undefined;
    for (let at = from, node = ROOT, last = 0; at < end; at++) {
      const byte = plainBytes[source[at]];
      if (byte === 0 || (byte === last && this.#mayRepeat(byte, at + 1 < end ? plainBytes[source[at + 1]] : 0)))
        return false;
      // One letter, or a run of it, may be the start of a word that is spelled out.
      if (at === start + 1 && this.#allowsSpelledOut && (byte >= GAP || byte === last)) return false;
      const key = trie.keyAt(node);
      if (byte >= GAP) {
        if (trie.child(node, byte - GAP) !== NO_NODE) return false;
        if (key === NO_KEY) return true;
        if (suffixTrie && suffixTrie.child(ROOT, byte - GAP) !== NO_NODE) return false;
        spans.add(stem === NO_KEY ? key : stem, start, at);
        return true;
      }
      if (suffixTrie && key !== NO_KEY && !this.#decides(suffixTrie, key, source, start, at, end, spans)) return false;
      node = trie.child(node, byte);
      if (node === NO_NODE) return true;
      last = byte;
    }
    return false;
  }

  /** Whether a doubled letter may be a repeat, given the plain byte after it. */
  #mayRepeat(letter: number, next: number): boolean {
    return this.#repeat === 2 || (this.#repeat === 3 && (next === letter || next === 0));
  }
}
