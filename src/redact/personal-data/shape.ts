// What the detectors of personal data have in common. The constants are parts of regexes.

import type { RegexPattern } from "../../regex/types.js";

export interface Shape {
  readonly label: string;
  readonly regexes: readonly RegexPattern<never>[];
  isValid(text: string): boolean;
}

/** No digit or letter comes before, but for those that end an escape in a log: `\n`, `\r`, `\t` and a colour's `m`. */
export const START = "(?<![0-9A-Za-lo-qsu-z])";
export const END = "(?![0-9A-Za-z])";
/** For a character class: the spaces and hyphens that word processors put into numbers. */
export const SPACES = String.raw` \xa0\u2009\u202f`;
export const HYPHENS = String.raw`\-\u2010-\u2013`;

export function anyOf(...choices: string[]): string {
  return `(?:${choices.join("|")})`;
}

/** A character by its code, as in `%3D`, `%253D`, `\x3d` and `\u003d`. */
const ESCAPE = String.raw`(?:%(?:25)?|\\x|\\u00)[\dA-Fa-f]{2}`;

/**
 * The regexes for a value that comes after `start`, or after an escape, whose last digit `start` would refuse.
 * `before` and `after` must stand around the value, and are no part of it.
 */
export function standingAlone(value: string, { start = START, before = "", after = "" } = {}): RegexPattern<never>[] {
  const inGroup = (lead: string): RegexPattern<never> => ({
    pattern: new RegExp(`${lead}${before}(${value})${after}`),
    group: 1,
  });
  return [before || after ? inGroup(start) : new RegExp(start + value), inGroup(ESCAPE)];
}

/** The words that may come between a cue and its number, as in "card number is" and `"phone_no": "`. */
const LINKS = anyOf("numbers?", "num", "no", "nr", "is", "was", "at", "on", "me", "us", "him", "her", "them");
const PUNCTUATION = String.raw`(?:[\s"'\\:=#.,_*>\-：]|\\[nrt]|%(?:0[9ad]|2[0237c]|3[ade])){0,6}`;

/** A number that is only taken for what it is because one of the `cues` comes before it. */
export function afterCue(cues: string, number: string): RegexPattern<never> {
  return { pattern: new RegExp(`${cues}${PUNCTUATION}(?:${LINKS}${PUNCTUATION}){0,3}(${number})`, "i"), group: 1 };
}

export function digitsOf(text: string): string {
  return text.replace(/\D/g, "");
}
