// Skips the words at which no keyword of a long list can start, at one hash and one probe for most words.
//
// One Bloom filter holds the keys, with each suffix and without, and another all their prefixes. A plain word is hashed
// whole. From any other start, each way to read the text is followed for as long as it may be a prefix.
//
//   keyword "tile", with 1 for i or l, under ignoreRepeats
//
//   "table "    is no key, and no key goes on with a space    skipped
//   "t1n "      "tl" is no prefix, and nor is "tin"           skipped
//   "t11e "     "tile" is a key                               an alarm
//   "tiiin "    "ti" is a prefix, and a repeat follows        an alarm
//
// Like the DFA, it only raises alarms. It serves a rule that tests both edges.

import type { Keys } from "../../engines/keys.js";
import type { ResolvedOptions } from "../options.js";
import { GAP, isPlainLetter, Start } from "./characters.js";
import { FIRST_REST, MANY_KEYS, type Prefilter } from "./prefilter.js";
import type { CharacterReader } from "./reader.js";

/** Bounds the time and memory that the suffixes take. */
const MAX_SUFFIXED_PREFIXES = 1 << 23;
/** A start that takes more steps raises an alarm, which keeps the time linear. */
const MAX_STEPS = 48;

const SEED = 1;
const MAX_SEPARATORS = 3;
// In place of a count of separators, for a match that is not spelled out, and for one whose first run has not yet told.
const UNSEPARATED = -1;
const UNDECIDED = -2;

/** Where a byte occurs in the keys and suffixes, as bits. */
const enum Occurs {
  Anywhere = 1,
  First = 2,
}

export class HashFilter implements Prefilter {
  alarmEnd = 0;
  rest = FIRST_REST;
  readonly size = 0;
  readonly #keys: Keys;
  readonly #suffixes: Keys;
  /** The least letters that make a repeat. */
  readonly #repeat: number;
  readonly #allowsSpelledOut: boolean;
  readonly #occurs = new Uint8Array(256);
  #wholes!: BloomFilter;
  #prefixes!: BloomFilter;
  #to = 0;
  #isComplete = false;
  #stepsLeft = 0;

  static suits(keys: Keys, suffixes: Keys): boolean {
    const count = keys.sorted.length;
    return count >= MANY_KEYS && count * suffixes.strings.bytes.length <= MAX_SUFFIXED_PREFIXES;
  }

  constructor(keys: Keys, suffixes: Keys, { ignoreRepeats, spelledOut }: ResolvedOptions) {
    this.#keys = keys;
    this.#suffixes = suffixes;
    this.#repeat = ignoreRepeats === true ? 3 : ignoreRepeats || MAX_STEPS + 1;
    this.#allowsSpelledOut = spelledOut;
  }

  skip(reader: CharacterReader, from: number, to: number, isComplete: boolean, startsBlocked: number): number {
    if (!this.#wholes) this.#fill();
    this.#to = to;
    this.#isComplete = isComplete;
    const { source } = reader;
    const { plainBytes, wordBytes } = reader.characters;
    let isBlocked = (startsBlocked & Start.Plain) !== 0;
    let at = from;
    while (at < to) {
      const end = Math.min(to, reader.simpleEnd(at));
      if (isBlocked) while (at < end && wordBytes[source[at]] !== 0) at++;
      else at = this.#skipPlainWords(source, plainBytes, at, end);
      if (at === to) break;

      const character = reader.read(at);
      const next = reader.end;
      if (character) {
        const mayStart = character.readings.length > 0 && (!isBlocked || character.startsForced !== 0);
        if (mayStart && this.#mayStart(reader, at)) break;
        isBlocked = (character.startsBlocked & Start.Plain) !== 0;
      }
      at = next;
    }
    this.alarmEnd = at + 1;
    return at;
  }

  /** Returns the first start that needs a closer look. It is `from`, or follows a gap. */
  #skipPlainWords(source: Uint8Array, plainBytes: Uint8Array, from: number, end: number): number {
    const occurs = this.#occurs;
    // The last four letters are kept in an integer. These bits of it equal their neighbours in a repeat.
    const repeatBits = this.#repeat === 2 ? 0xff : this.#repeat === 3 ? 0xffff : -1;
    let start = from;
    let hash = SEED;
    let recent = 0;
    for (let at = from; at < end; at++) {
      const byte = plainBytes[source[at]];
      if (isPlainLetter(byte)) {
        hash = mix(hash, byte);
        recent = (recent << 8) | byte;
        if (((recent ^ (recent >>> 8)) & repeatBits) === 0) break;
        continue;
      }
      if (byte === 0) break;
      const gap = byte - GAP;
      if (at === start) {
        if (occurs[gap] & Occurs.First) break;
      } else {
        if (this.#wholes.has(hash) || (occurs[gap] !== 0 && this.#prefixes.has(mix(hash, gap)))) break;
        // One letter, or a run of it, may be the start of a word that is spelled out.
        if (at - start <= 2 && this.#allowsSpelledOut && plainBytes[source[start]] === (recent & 0xff)) break;
      }
      start = at + 1;
      hash = SEED;
      recent = 0;
    }
    return start;
  }

  #mayStart(reader: CharacterReader, at: number): boolean {
    this.#stepsLeft = MAX_STEPS;
    return this.#mayMatch(reader, at, SEED, "", 0, this.#allowsSpelledOut ? UNDECIDED : UNSEPARATED);
  }

  /** Whether the text from `at` on may complete a prefix that ends in a run of `letter`. At a start, `run` is 0. */
  #mayMatch(
    reader: CharacterReader,
    at: number,
    hash: number,
    letter: string,
    run: number,
    separators: number,
  ): boolean {
    if (at >= this.#to) return !this.#isComplete || this.#wholes.has(hash);
    if (this.#stepsLeft-- === 0) return true;
    const character = reader.read(at);
    const { source, end } = reader;
    if (run > 0 && separators <= 0) {
      const isInWord = character && character.startsBlocked & Start.Plain && (source[at - 1] | source[at]) < 0x80;
      if (!isInWord && this.#wholes.has(hash)) return true;
    }
    if (!character) return this.#mayMatch(reader, end, hash, letter, run, separators);

    const mayBeginRun = separators !== 0;
    if (character.isBlank && run > 0 && mayBeginRun) return true;
    const { readings } = character;
    for (let index = 0; index < readings.length; index++) {
      const reading = readings[index];
      const nextRun = reading.letter !== "" && reading.letter === letter ? run + 1 : 1;
      if (nextRun === this.#repeat) return true;
      let next = hash;
      for (let byte = 0; byte < reading.bytes.length; byte++) next = mix(next, reading.bytes[byte]);
      const mayGoOn = nextRun > 1 || (mayBeginRun && this.#prefixes.has(next));
      const spacing = separators >= 0 ? 0 : run > 0 && nextRun === 1 ? UNSEPARATED : separators;
      if (mayGoOn && this.#mayMatch(reader, end, next, reading.letter, nextRun, spacing)) return true;
    }
    const maySeparate = run > 0 && separators !== UNSEPARATED && separators < MAX_SEPARATORS && character.isSeparator;
    return maySeparate && this.#mayMatch(reader, end, hash, letter, run, Math.max(separators, 0) + 1);
  }

  #fill(): void {
    const keys = this.#keys;
    const suffixes = this.#suffixes;
    const count = keys.sorted.length;
    this.#wholes = new BloomFilter(24 * count * (1 + suffixes.sorted.length));
    this.#prefixes = new BloomFilter(6 * (keys.strings.bytes.length + count * suffixes.strings.bytes.length));
    for (let rank = 0; rank < count; rank++) {
      const hash = this.#add(SEED, keys, rank, Occurs.First);
      for (let suffix = 0; suffix < suffixes.sorted.length; suffix++) this.#add(hash, suffixes, suffix, 0);
    }
  }

  /** Adds the key of this rank after a prefix that has this hash, and returns the hash of the whole. */
  #add(prefix: number, { strings, sorted }: Keys, rank: number, firstOccurs: number): number {
    const { bytes, bounds } = strings;
    const occurs = this.#occurs;
    const prefixes = this.#prefixes;
    const start = bounds[sorted[rank]];
    const end = bounds[sorted[rank] + 1];
    occurs[bytes[start]] |= firstOccurs;
    let hash = prefix;
    for (let at = start; at < end; at++) {
      occurs[bytes[at]] |= Occurs.Anywhere;
      prefixes.add((hash = mix(hash, bytes[at])));
    }
    this.#wholes.add(hash);
    return hash;
  }
}

function mix(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x9e3779b1);
}

/** A hash sets two bits of one integer. */
class BloomFilter {
  readonly #integers: Int32Array;
  readonly #shift: number;

  constructor(minBits: number) {
    this.#shift = Math.clz32(1 + minBits / 32);
    this.#integers = new Int32Array(2 ** (32 - this.#shift));
  }

  add(hash: number): void {
    this.#integers[hash >>> this.#shift] |= bitsOf(hash);
  }

  has(hash: number): boolean {
    return (bitsOf(hash) & ~this.#integers[hash >>> this.#shift]) === 0;
  }
}

function bitsOf(hash: number): number {
  return (1 << (hash >>> 3)) | (1 << (hash >>> 8));
}
