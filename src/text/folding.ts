// What folding means: the steps on a string, and which characters belong together.
//
// Under `normalize` or `ignoreAccents` the result is decomposed. Two texts are then equal just when their composed forms
// are, and a later mark only adds to a character, so a stream can judge a letter before it knows what follows.

import { type Alphabet, isInvisible, isMark } from "./alphabet.js";
import { SEQUENCES } from "./ansi.js";
import { foldFull } from "./case.js";
import { type Language, lowerTurkishI, TATWEEL, unifyArabicLetters } from "./languages.js";
import { normalized } from "./normalize.js";
import { encode } from "./utf8.js";

export interface FoldOptions {
  readonly ignoreCase: boolean | "full";
  readonly normalize: false | "NFC" | "NFKC";
  readonly ignoreAccents: boolean;
  readonly ignoreInvisible: boolean;
  readonly ignoreAnsi: boolean;
  readonly collapseSpaces: boolean;
  readonly language?: Language;
}

/** How a character relates to the one before it. */
export const enum Role {
  Base,
  Invisible,
  Mark,
  /** Begins with a space, and so joins a space. */
  Space,
  /** Hangul jamo, which join what they compose with. */
  Jamo,
}

export interface FoldedCharacter {
  readonly role: Role;
  readonly text: string;
  readonly bytes: Uint8Array;
}

export const SPACE = 0x20;

// Under the `u` flag, an unbounded loop like `\p{M}+` overflows the stack on millions of characters.
// So this file has none.

const ACCENTED_LETTER = /[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]\p{M}/u;
/** The blocks of combining diacritical marks, and Cyrillic's own. */
const DIACRITIC = /(?=\p{M})(?:[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\ufe20-\ufe2f]|\p{sc=Cyrillic})/gu;
/** Madda and hamza are left alone: they make other letters. */
const VOWEL_POINT = /(?=\p{Mn})(?:[\p{sc=Hebrew}\p{sc=Arabic}]|[\u064b-\u0652]|\u0670)/gu;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
/** Of all marks, only the Greek iota subscript has a case. */
const MAY_HAVE_CASE = /\P{M}|\u0345/gu;
const JOINING_JAMO = /^[\u1161-\u1175\u11a8-\u11c2]/;

const MAX_CACHED = 32768;

export class Folding {
  /** Whether a base and its marks are one character. */
  readonly joinsMarks: boolean;
  readonly #decomposition: "NFD" | "NFKD";
  readonly #characters = new Map<number, FoldedCharacter>();
  readonly #clusters = new Map<string, Uint8Array>();

  constructor(
    readonly options: FoldOptions,
    readonly alphabet: Alphabet,
  ) {
    this.joinsMarks = options.normalize !== false || options.ignoreAccents;
    this.#decomposition = options.normalize === "NFKC" ? "NFKD" : "NFD";
  }

  character(codePoint: number): FoldedCharacter {
    return this.#characters.get(codePoint) ?? remember(this.#characters, codePoint, this.#describe(codePoint));
  }

  /** Folds characters that have joined. */
  cluster(source: string): Uint8Array {
    const known = this.#clusters.get(source);
    if (known) return known;
    const folded = encode(this.#fold(source));
    return source.length > 16 ? folded : remember(this.#clusters, source, folded);
  }

  /** Whether `next` joins a text whose folded form ends in these two code points. */
  joins(earlier: number, previous: number, next: FoldedCharacter): boolean {
    if (next.role === Role.Space) return previous === SPACE;
    if (next.role !== Role.Jamo) return next.role === Role.Mark;
    return isVowel(next.text.charCodeAt(0)) ? isLeading(previous) : isLeading(earlier) && isVowel(previous);
  }

  #describe(codePoint: number): FoldedCharacter {
    const source = String.fromCodePoint(codePoint);
    const text = this.#fold(source);
    let role = Role.Base;
    const { ignoreInvisible, language } = this.options;
    if (source === TATWEEL ? language === "ar" : ignoreInvisible && isInvisible(source)) role = Role.Invisible;
    else if (this.joinsMarks && codePoint >= 0x80 && isMark(source.normalize(this.#decomposition))) role = Role.Mark;
    else if (this.joinsMarks && JOINING_JAMO.test(text)) role = Role.Jamo;
    else if (this.options.collapseSpaces && text.startsWith(" ")) role = Role.Space;
    return { role, text, bytes: encode(text) };
  }

  #fold(source: string): string {
    const { ignoreInvisible, ignoreAnsi, normalize, ignoreAccents, collapseSpaces, language } = this.options;
    let text = ignoreAnsi ? source.replace(SEQUENCES, "") : source;
    if (ignoreInvisible) text = text.replace(INVISIBLE, "");
    if (language === "ar") text = text.replaceAll(TATWEEL, "");
    // Alone, the iota subscript folds to a letter. Composed with its vowel, it is an accent.
    if (this.joinsMarks) text = normalized(text, normalize || "NFC");
    if (language === "ar") text = unifyArabicLetters(text);
    text = this.#foldCase(text);
    // Stripping may bare a capital, as it does with İ.
    if (ignoreAccents) text = this.#foldCase(stripAccents(normalized(text, "NFD")));
    if (this.joinsMarks) text = normalized(text, this.#decomposition);
    return collapseSpaces ? text.replace(/\p{White_Space}{1,256}/gu, " ").replace(/ +/g, " ") : text;
  }

  #foldCase(text: string): string {
    const { ignoreCase, language } = this.options;
    if (!ignoreCase) return text;
    return (language === "tr" ? lowerTurkishI(text) : text).replace(MAY_HAVE_CASE, (character) => {
      if (character < "\x80") return character.toLowerCase();
      return ignoreCase === "full" ? foldFull(character) : this.alphabet.foldCase(character);
    });
  }
}

// A Hangul syllable is a leading consonant, a vowel, and perhaps a trailing consonant.

function isLeading(jamo: number): boolean {
  return jamo >= 0x1100 && jamo <= 0x1112;
}

function isVowel(jamo: number): boolean {
  return jamo >= 0x1161 && jamo <= 0x1175;
}

function stripAccents(decomposed: string): string {
  const characters = decomposed.split(/(?=\P{M})/u).map((character) => {
    const at = character.search(ACCENTED_LETTER);
    return at < 0 ? character : character.slice(0, at) + character.slice(at).replace(DIACRITIC, "");
  });
  return characters.join("").replace(VOWEL_POINT, "");
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value): Value {
  if (cache.size >= MAX_CACHED) cache.clear();
  cache.set(key, value);
  return value;
}
