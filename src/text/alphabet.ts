// What counts as the same letter, and as part of a word. The library has one answer; a command that must agree with
// another tool brings its own.

import { foldSimple } from "./case.js";

export const enum WordClass {
  Other = 1,
  Word,
  /** Of a script that is written without spaces, where a word may start or stop anywhere. */
  Unspaced,
  /** Counts as the character before it. */
  Mark,
}

export interface Alphabet {
  /** Alphabets with the same name share their folders. */
  readonly name: string;
  /** Folds one character to one. An ASCII letter must fold to its lower case, and other ASCII to itself. */
  foldCase(character: string): string;
  wordClassOf(character: string): WordClass;
  /** Whether folding leaves invalid bytes as they are, so that a pattern can hold them. Only for folding case alone. */
  readonly keepsInvalid?: boolean;
}

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Unicode calls these letters, but each is a part of the one before it: Thai and Lao AM, and half-width voicing signs. */
const ATTACHED_LETTERS = "\u0e33\u0eb3\uff9e\uff9f";

export const UNICODE: Alphabet = {
  name: "unicode",
  foldCase: foldSimple,
  wordClassOf(character) {
    if (character < "\x80") return /\w/.test(character) ? WordClass.Word : WordClass.Other;
    if (isMark(character) || ATTACHED_LETTERS.includes(character)) return WordClass.Mark;
    if (UNSPACED.test(character)) return WordClass.Unspaced;
    return /[\p{L}\p{N}]/u.test(character) ? WordClass.Word : WordClass.Other;
  },
};

/** The alphabet with some characters added to those of a word, and some removed. Unspaced scripts stay as they are. */
export function withWordCharacters(alphabet: Alphabet, add: string, remove: string): Alphabet {
  if (!add && !remove) return alphabet;
  const [added, removed] = [new Set(add), new Set(remove)];
  return {
    ...alphabet,
    wordClassOf(character) {
      const usual = alphabet.wordClassOf(character);
      if (usual === WordClass.Unspaced) return usual;
      return added.has(character) ? WordClass.Word : removed.has(character) ? WordClass.Other : usual;
    },
  };
}

/** Whether the text begins with a combining mark. */
export function isMark(text: string): boolean {
  return /^\p{M}/u.test(text);
}

export function isInvisible(character: string): boolean {
  return character >= "\x80" && /\p{Default_Ignorable_Code_Point}/u.test(character);
}
