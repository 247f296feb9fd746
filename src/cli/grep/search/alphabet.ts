// Letter case and words as GNU grep sees them through the C library: `towupper` and `iswalnum`.

import { WordClass, type Alphabet } from "../../../text/alphabet.js";

/** The C library counts the digits of other scripts as letters. No script is exempt, so 北京 is no word in 北京市. */
const WORD = /[\p{Alphabetic}\p{Nd}_]/u;

export const GREP_ALPHABET: Alphabet = {
  name: "grep",
  keepsInvalid: true,

  /** Two characters are equal if they have the same capital. So ı equals i, but ẞ is not ß, nor the kelvin sign k. */
  foldCase(character) {
    const upper = character.toUpperCase();
    // The C library gives ß no capital, and gives ᾳ the title form ᾼ.
    if (!isOneCharacter(upper)) return character.toLowerCase();
    const lower = upper.toLowerCase();
    return isOneCharacter(lower) && lower.toUpperCase() === upper ? lower : upper;
  },

  wordClassOf: (character) => (WORD.test(character) ? WordClass.Word : WordClass.Other),
};

/** An invalid byte has a negative code point, and is not a word character. */
export function isWordCharacter(codePoint: number): boolean {
  return codePoint >= 0 && WORD.test(String.fromCodePoint(codePoint));
}

function isOneCharacter(text: string): boolean {
  return [...text].length === 1;
}
