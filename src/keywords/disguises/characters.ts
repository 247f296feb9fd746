// What a character of the text may stand for. Characters that the search cannot tell apart share one `TextCharacter`.

import type { Keys } from "../../engines/keys.js";
import { WordClass } from "../../text/alphabet.js";
import type { Folding } from "../../text/folding.js";
import { encode, INVALID } from "../../text/utf8.js";
import { isDigit, type WordEdges } from "../../text/word-edges.js";
import type { ResolvedOptions } from "../options.js";

const SEPARATOR = /^[\p{White_Space}\p{P}\p{S}]/u;
const LETTER = /^\p{L}/u;
/** A longer cluster, such as a run of spaces, is unlikely to come again. */
const MAX_CACHED_UNITS = 16;

/** See `Characters.plainBytes`. */
export const GAP = 0x80;

export function isPlainLetter(plainByte: number): boolean {
  return plainByte > 0 && plainByte < GAP;
}

/** The ways in which a match can begin, as bits. */
export const enum Start {
  Plain = 1,
  SpelledOut = 2,
  Any = 3,
}

/** One character of a keyword, folded. */
export interface KeyCharacter {
  readonly bytes: readonly number[];
  /** The same as a string, if it is a letter whose repeats are ignored. Otherwise empty. */
  readonly letter: string;
  readonly isSubstitute: boolean;
}

export interface TextCharacter {
  /** Numbered from 0, as they are met. */
  readonly symbol: number;
  readonly readings: readonly KeyCharacter[];
  /** Whether it may also stand for any letter. */
  readonly isBlank: boolean;
  readonly isSeparator: boolean;
  readonly isDigit: boolean;
  /** The starts that this character rules out for the next one, and those that it has whatever precedes it. */
  readonly startsBlocked: number;
  readonly startsForced: number;
}

export class Characters {
  /**
   * For each ASCII character that was met and stands only for itself, the byte that it folds to: as it is for a letter
   * of a word, and plus GAP for one beside which any match may start and end. Zero for all other bytes.
   */
  readonly plainBytes = new Uint8Array(256);
  /** Has a 1 for each ASCII character that was met and rules out a start right after it. */
  readonly wordBytes = new Uint8Array(256);
  readonly #options: ResolvedOptions;
  readonly #folding: Folding | undefined;
  readonly #edges: WordEdges | undefined;
  readonly #spelledEdges: WordEdges | undefined;
  readonly #blanks: Set<string>;
  readonly #maxLength: number = 0;
  readonly #isInKeys = new Uint8Array(256);
  readonly #byTraits = new Map<string, TextCharacter>();
  readonly #byAscii = new Array<TextCharacter | undefined>(0x80);
  readonly #bySource = new Map<number | string, TextCharacter>();

  /** `parts` are the keys and their suffixes. */
  constructor(parts: Keys[], options: ResolvedOptions, folding?: Folding, edges?: WordEdges, spelledEdges?: WordEdges) {
    this.#options = options;
    this.#folding = folding;
    this.#edges = edges;
    this.#spelledEdges = spelledEdges;
    this.#blanks = new Set(options.blanks);
    for (const { strings, maxLength } of parts) {
      const { bytes } = strings;
      this.#maxLength += maxLength;
      for (let at = 0; at < bytes.length; at++) this.#isInKeys[bytes[at]] = 1;
    }
  }

  /** The number of things that it remembers. */
  get size(): number {
    return this.#bySource.size + this.#byTraits.size;
  }

  ofCodePoint(codePoint: number): TextCharacter {
    const isAscii = codePoint >= 0 && codePoint < 0x80;
    return (isAscii ? this.#byAscii[codePoint] : this.#bySource.get(codePoint)) ?? this.#learn(codePoint, isAscii);
  }

  /** For code points that folding joins into one character. */
  ofCluster(written: string, folded: () => string): TextCharacter {
    const character = this.#bySource.get(written) ?? this.#describe(written, folded(), INVALID);
    if (written.length <= MAX_CACHED_UNITS) this.#bySource.set(written, character);
    return character;
  }

  #learn(codePoint: number, isAscii: boolean): TextCharacter {
    const written = codePoint === INVALID ? "" : String.fromCodePoint(codePoint);
    const folded = this.#fold(written);
    const character = this.#describe(written, folded, codePoint);
    if (isAscii) {
      this.#byAscii[codePoint] = character;
      this.plainBytes[codePoint] = this.#plainByteOf(codePoint, folded, character);
      this.wordBytes[codePoint] = character.startsBlocked & Start.Plain;
    } else this.#bySource.set(codePoint, character);
    return character;
  }

  #plainByteOf(byte: number, folded: string, { readings, isBlank, startsBlocked }: TextCharacter): number {
    if (!/^[\t-~]$/.test(folded) || isBlank || readings.some(({ isSubstitute }) => isSubstitute)) return 0;
    if (LETTER.test(folded)) return startsBlocked === Start.Any ? folded.charCodeAt(0) : 0;
    return this.#edges?.plainGaps[byte] ? GAP + folded.charCodeAt(0) : 0;
  }

  #fold(character: string): string {
    return this.#folding && character ? this.#folding.character(character.codePointAt(0)!).text : character;
  }

  /** `codePoint` is INVALID unless the character is a single one. */
  #describe(written: string, folded: string, codePoint: number): TextCharacter {
    const spellings = folded.length <= MAX_CACHED_UNITS ? [written, folded, folded.normalize()] : [written];
    const texts = [...new Set([folded, ...this.#substitutesOf(spellings)])].filter((text) => this.#mayBeInKey(text));
    const wordClass = this.#edges?.testsStart ? this.#edges.classOf(codePoint) : WordClass.Other;
    const letterClass = this.#spelledEdges?.classOf(codePoint);
    const traits = {
      isBlank: spellings.some((spelling) => this.#blanks.has(spelling)),
      isSeparator: SEPARATOR.test(written),
      isDigit: isDigit(codePoint),
      startsBlocked: wordClass === WordClass.Word ? Start.Any : letterClass === WordClass.Word ? Start.SpelledOut : 0,
      // The class of a cluster is not worked out, so it may start anything.
      startsForced:
        (written && codePoint === INVALID) || wordClass === WordClass.Unspaced || letterClass === WordClass.Unspaced
          ? Start.Any
          : 0,
    };
    const name = JSON.stringify([texts, texts[0] === folded, Object.values(traits).map(Number).join("")]);
    let character = this.#byTraits.get(name);
    if (!character) {
      const readings = texts.map((text) => ({
        bytes: [...encode(text)],
        letter: this.#options.ignoreRepeats && LETTER.test(text) ? text : "",
        isSubstitute: text !== folded,
      }));
      const { isBlank, isSeparator, isDigit, startsBlocked, startsForced } = traits;
      const symbol = this.#byTraits.size;
      character = { symbol, readings, isBlank, isSeparator, isDigit, startsBlocked, startsForced };
      this.#byTraits.set(name, character);
    }
    return character;
  }

  #substitutesOf(spellings: string[]): string[] {
    const { substitutes } = this.#options;
    return spellings
      .flatMap((spelling) => (Object.hasOwn(substitutes, spelling) ? substitutes[spelling] : []))
      .map((value) => this.#fold(value));
  }

  #mayBeInKey(text: string): boolean {
    return text !== "" && text.length <= this.#maxLength && encode(text).every((byte) => this.#isInKeys[byte]);
  }
}
