// Dictionaries for spell checkers and converters may offer several replacements in one cell: `baer->bear, bare,`.

export const ALTERNATIVES = ["first", "skip", "keep"] as const;
/** What to do with such a row: take its first replacement, leave it out, or write the cell as it is. */
export type Alternatives = (typeof ALTERNATIVES)[number];

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
/** A space separates alternatives only in a script that has no spaces. */
const SEPARATOR = new RegExp(String.raw`[,;] +|,$|\s*\|\s*| / |(?<=${UNSPACED})[ 、](?=${UNSPACED})`, "u");

/** The replacement is its only alternative unless it has a separator that the keyword lacks. */
export function alternativesOf(keyword: string, replacement: string): string[] {
  const parts = SEPARATOR.test(keyword) ? [] : replacement.split(SEPARATOR).filter(Boolean);
  return parts.length > 1 ? parts : [replacement];
}

/** `Acme, Inc.` and a whole sentence also have commas, and must not get a warning. */
export function seemsToListAlternatives(keyword: string, replacement: string): boolean {
  const parts = alternativesOf(keyword, replacement);
  const isShortPhrase = (part: string): boolean => /^[\p{Ll}\p{Lo}]/u.test(part) && part.split(" ").length <= 3;
  return parts.length > 1 && (/,$|\p{L}\|\p{L}/u.test(replacement) || parts.every(isShortPhrase));
}
