// A phone number has no check digit. So it must show what it is: by a "+", by a way of grouping that other numbers
// seldom have, or by a word before it.

import { afterCue, anyOf, digitsOf, HYPHENS, type Shape, SPACES, standingAlone } from "./shape.js";

const SPACE = `[${SPACES}]`;
const MARK = `[${HYPHENS}./]`;
const GAP = `[${SPACES}${HYPHENS}./]`;
/** After a country or area code, which is often set off more widely. */
const WIDE_GAP = anyOf(GAP, "%20", `${SPACE}${MARK}${SPACE}?`, `[${HYPHENS}/]${SPACE}`);
/** An extension may follow. So may a capital, as where the lines of a signature have been joined. */
const END = String.raw`(?:${SPACE}?(?:x|[Ee]xt\.?${SPACE}?)\d{1,6})?(?![\da-z])`;

const digits = (least: number, most: number): string => String.raw`\d(?:${GAP}?\d){${least - 1},${most - 1}}`;
const inBrackets = (code: string): string => String.raw`\(${code}\)${WIDE_GAP}?`;

const INTERNATIONAL = anyOf(
  String.raw`(?:\+|%2B)[1-9]\d{7,14}`,
  String.raw`\+1${WIDE_GAP}?${anyOf(digits(10, 10), String.raw`\d{3}${GAP}\d{4}`)}`,
  String.raw`\+${SPACE}?[2-9]\d{0,5}${WIDE_GAP}${digits(4, 12)}`,
  String.raw`\+${SPACE}?[1-9]\d{0,2}${GAP}?${inBrackets(String.raw`\d{1,5}`)}${digits(5, 11)}`,
  `${inBrackets(String.raw`\+[1-9]\d{0,2}`)}${digits(6, 12)}`,
);

const AREA_IN_BRACKETS = anyOf(
  String.raw`${inBrackets(String.raw`\d{3}`)}(?:\r?\n)?\d{3}${WIDE_GAP}?\d{4}`,
  inBrackets(String.raw`0\d{1,4}`) + digits(6, 9),
  // Brazil and Russia.
  String.raw`${inBrackets(String.raw`\d{2,3}`)}\d{3,5}${GAP}\d\d${GAP}?\d\d`,
);

const NORTH_AMERICAN = anyOf(
  String.raw`[2-9]\d\d${WIDE_GAP}\d{3}${WIDE_GAP}\d{4}`,
  String.raw`1\d\d${MARK}\d{3}${MARK}\d{4}`,
);
/** For the groups that could be the middle of a date or a time. */
const NOT_INSIDE = `(?<![${HYPHENS}./:,])`;
const GROUPED = anyOf(
  String.raw`(?:(?:00)?1${GAP}?)?${NORTH_AMERICAN}`,
  String.raw`(?:(?:00)?1|8)${GAP}?${AREA_IN_BRACKETS}`,
  // China and Spain.
  String.raw`${NOT_INSIDE}1[3-9]\d(?: \d{4} |-\d{4}-)\d{4}`,
  String.raw`${NOT_INSIDE}[6-9]\d\d(?:${SPACE}\d\d){3}`,
);

const AFTER_ZERO = anyOf(
  // A call abroad.
  String.raw`(?:0|11${GAP}?)[1-9]\d{0,2}${GAP}(?:${inBrackets("0")})?${digits(8, 11)}`,
  // An area code, and 10 to 12 digits in all, or 9 in three groups.
  ...[1, 2, 3, 4].map((length) => String.raw`(?!0)\d{${length}}${WIDE_GAP}${digits(9 - length, 11 - length)}`),
  String.raw`[1-9]\d?${SPACE}\d{3}${SPACE}\d{3,4}`,
);

const CUES = anyOf(
  "phone",
  "mobile",
  "whatsapp",
  "tel[eé]fono?e?",
  "téléphone",
  "телефон",
  "电话",
  "手机",
  "電話",
  String.raw`(?:(?<![a-z])|\\[nrt]|%[\da-f]{2})(?:t[eé]l|cell|fax|call|pager|desk|office|reach)`,
);
const ANY_NUMBER = String.raw`\+?(?:\d{1,3}${GAP}?)?(?:${inBrackets(String.raw`\d{1,5}`)})?${digits(5, 15)}${END}`;

/** Such as 06/03/2005 15 and +2024-01-31. */
const DATE = /^(?:[0-3]\d([-./])[0-3]\d\1(?:(?:19|20)\d\d\b|\d\d )|\+?(?:19|20)\d\d([-./])[01]\d\2[0-3]\d\b)/;
/** Such as a latitude. */
const DECIMAL = /^\+?\d{1,3}\.\d{1,8}$/;

// The regexes are divided by their first characters, which lets a search rule most numbers out at once.
export const phone: Shape = {
  label: "PHONE",
  regexes: [
    ...standingAlone(anyOf(INTERNATIONAL, AREA_IN_BRACKETS) + END, { start: String.raw`(?<!\d)` }),
    ...standingAlone(GROUPED + END),
    ...standingAlone(`${NOT_INSIDE}0${AFTER_ZERO}${END}`),
    afterCue(CUES, ANY_NUMBER),
  ],
  isValid: (text) => digitsOf(text).length >= (text.startsWith("+") ? 8 : 7) && !DATE.test(text) && !DECIMAL.test(text),
};
