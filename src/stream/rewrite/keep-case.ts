// The option `keepCase`: "COLOUR" becomes "COLOR", and "Colour" becomes "Color". A replacement never loses a capital.

import { SEQUENCES } from "../../text/ansi.js";
import { decode, encode, isValid, stringOf } from "../../text/utf8.js";
import type { Text } from "../search.js";

/** German keeps "ß" in a word of capitals. */
const SMALL_LETTER = /(?!ß)\p{Ll}/u;
/** One capital alone, as in "I", is taken for the start of a word. */
const TWO_CAPITALS = /^\P{Lu}*\p{Lu}\P{Lu}*\p{Lu}/u;
const CAPITAL = /[\p{Lu}\p{Lt}]/u;
/** Quotes and brackets may precede it. A digit may not precede a capital, or "3rd" would become "3Rd". */
const INITIAL = /[\p{L}\p{N}]/u;

/** Returns the replacement, in its own type, with the capitals of the matched text. */
export function inCaseOf(matched: Text, replacement: Text): Text {
  // A match may span a terminal's sequences, whose letters say nothing about its case.
  const model = stringOf(matched).replace(SEQUENCES, "");
  if (typeof replacement === "string") return withCapitalsOf(model, replacement);
  return isValid(replacement, 0, replacement.length) ? encode(withCapitalsOf(model, decode(replacement))) : replacement;
}

function withCapitalsOf(model: string, text: string): string {
  if (TWO_CAPITALS.test(model) && !SMALL_LETTER.test(model)) return text.toUpperCase();
  return CAPITAL.test(INITIAL.exec(model)?.[0] ?? "") ? text.replace(INITIAL, capitalize) : text;
}

/** A ligature has several capitals, of which a word begins with one: "ﬁ" becomes "Fi". */
function capitalize(letter: string): string {
  const [first, ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}
