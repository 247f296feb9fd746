// From a regex as it is written in a list or on a command line to the regex that its author meant.

import { addLetters, type RowFlags } from "./flags.js";
import { widenWordEdges } from "./word-edges.js";

/** As JavaScript, Perl and PHP write a regex. Without the flag `i`, a slash inside it makes it a path instead. */
const BETWEEN_SLASHES = /^\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)\/([gimsuxU]*)$|^\/(.+)\/([gmsuxU]*i[gmsuxU]*)$/s;
const DECOMPOSED = /[a-z][\u0300-\u0328]/i;

export interface WrittenRegex {
  pattern: string;
  flags: RowFlags;
  /** Reports a doubt about this regex. The message quotes no part of it. */
  warn(message: string): void;
}

export interface PreparedRegex {
  /** What to search with. */
  pattern: string;
  /** The letters that are added to the regex, such as `i`. */
  flags: string;
  /** What to show, if `pattern` had to be spelled out at length. */
  written?: string;
}

/** Whether a text has syntax that is rare outside regexes. */
export function looksLikeRegex(text: string): boolean {
  return /[\\[^$*?|{]|[)\]]\+/.test(text);
}

/** The regexes of one list, which are likely to be written in one way. */
export function prepareRegexes(regexes: readonly WrittenRegex[]): PreparedRegex[] {
  const literals = regexes.map(({ pattern }) => literalOf(pattern));
  const telling = literals.filter((it) => it && (/[gi]/.test(it.letters) || looksLikeRegex(it.body)));
  const hasFlags = telling.some((it) => /[gi]/.test(it!.letters));
  const areAllLiterals = literals.every(Boolean);
  // One such regex without flags may well be a piece of a path.
  const usesSlashes = hasFlags || telling.length >= 3 || (telling.length > 0 && areAllLiterals && regexes.length > 1);
  const isSure = hasFlags && areAllLiterals;

  return regexes.map(({ pattern: typed, flags, warn }, index) => {
    const literal = literals[index];
    const isLiteral = literal && usesSlashes;
    const escape = "If they are part of the text, write the first as \\/.";
    if (isLiteral && !isSure) warn(`The slashes around this regex are read as its delimiters. ${escape}`);
    if (literal && !isLiteral && looksLikeRegex(literal.body))
      warn(`The slashes around this regex are searched for too. Delete them if they are delimiters. ${escape}`);
    if (isLiteral) addLetters(literal.letters, flags);
    const pattern = isLiteral ? literal.body : typed;

    const { widened, isStuck } = widenWordEdges(pattern);
    if (isStuck)
      warn(
        "\\b knows only ASCII letters, and stands beside another here. Delete it, or write (?<!\\pL) or (?!\\pL) instead.",
      );
    warnOfHiddenCharacters(pattern, flags.letters, warn);
    return { pattern: widened ?? pattern, flags: [...new Set(flags.letters)].join(""), written: widened && pattern };
  });
}

function literalOf(pattern: string): { body: string; letters: string } | undefined {
  const found = BETWEEN_SLASHES.exec(pattern);
  return found ? { body: found[1] ?? found[3], letters: found[2] ?? found[4] } : undefined;
}

function warnOfHiddenCharacters(pattern: string, letters: string, warn: WrittenRegex["warn"]): void {
  if (DECOMPOSED.test(pattern))
    warn("This regex has a letter and its accent as two characters, unlike most texts. Save it in NFC.");
  if (pattern.includes("\b"))
    warn("This regex holds a backspace, which is what \\b means inside double quotes. Write \\\\b for a word's edge.");
  if (/\n(?<!\[[^\]]{0,99})/.test(pattern) && !letters.includes("x") && !/\(\?[a-zU]*x/.test(pattern))
    warn("This regex holds a line break, which the text must have too. Start it with (?x) if that is only its layout.");
}
