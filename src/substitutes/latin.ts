import { type CharacterTable, tableOf } from "./table.js";

/**
 * Digits and symbols for the small letters that they resemble. With `ignoreCase`, they stand for capitals too.
 *
 * @example
 * ```js
 * new KeywordMatcher(["idiot"], { substitutes: leet }).test("1d!0t"); // true
 * ```
 */
export const leet: CharacterTable = /* @__PURE__ */ tableOf([
  ["4@", "a"],
  ["8", "b"],
  ["(", "c"],
  ["3", "e"],
  ["69", "g"],
  ["1!|", "il"],
  ["0", "o"],
  ["5$", "s"],
  ["7+", "t"],
  ["2", "z"],
]);

/** The last is the modifier letter apostrophe. */
const APOSTROPHES = "'‘’‚‛\u02bc";
const QUOTES = '"“”„‟';
/** Hyphen-minus, hyphen, non-breaking hyphen, figure dash, en dash, em dash, horizontal bar and minus sign. */
const DASHES = "-\u2010\u2011\u2012\u2013\u2014\u2015\u2212";

/**
 * Straight and curly apostrophes, straight and curly quotes, and hyphens and dashes, each for the others of its kind.
 *
 * @example
 * ```js
 * new KeywordMatcher(["O'Brien"], { substitutes: typography }).test("O’Brien"); // true
 * ```
 */
export const typography: CharacterTable = /* @__PURE__ */ tableOf([
  [APOSTROPHES, APOSTROPHES],
  [QUOTES, QUOTES],
  [DASHES, DASHES],
]);

/**
 * Latin letters with a stroke, a bar or a hook, or without their dot, for the plain letters. Unicode does not decompose
 * them, so `ignoreAccents` leaves them as they are.
 *
 * @example
 * ```js
 * new KeywordMatcher(["Lodz"], { ignoreAccents: true, substitutes: strokes }).test("Łódź"); // true
 * ```
 */
export const strokes: CharacterTable = /* @__PURE__ */ tableOf([
  ["ⱥ", "a"],
  ["Ⱥ", "A"],
  ["ƀɓ", "b"],
  ["ɃƁ", "B"],
  ["ȼƈ", "c"],
  ["ȻƇ", "C"],
  ["đðɖɗ", "d"],
  ["ĐÐƉƊ", "D"],
  ["ɇ", "e"],
  ["Ɇ", "E"],
  ["ƒ", "f"],
  ["Ƒ", "F"],
  ["ǥɠ", "g"],
  ["ǤƓ", "G"],
  ["ħɦ", "h"],
  ["ĦꞪ", "H"],
  ["ıɨ", "i"],
  ["Ɨ", "I"],
  ["ȷɉ", "j"],
  ["Ɉ", "J"],
  ["ƙꝁ", "k"],
  ["ƘꝀ", "K"],
  ["łƚⱡɫ", "l"],
  ["ŁȽⱠⱢ", "L"],
  ["ɲ", "n"],
  ["Ɲ", "N"],
  ["øɵ", "o"],
  ["ØƟ", "O"],
  ["ᵽƥ", "p"],
  ["ⱣƤ", "P"],
  ["ɍɽ", "r"],
  ["ɌⱤ", "R"],
  ["ŧⱦƭʈ", "t"],
  ["ŦȾƬƮ", "T"],
  ["ʉ", "u"],
  ["Ʉ", "U"],
  ["ʋ", "v"],
  ["Ʋ", "V"],
  ["ⱳ", "w"],
  ["Ⱳ", "W"],
  ["ɏƴ", "y"],
  ["ɎƳ", "Y"],
  ["ƶȥ", "z"],
  ["ƵȤ", "Z"],
]);
