import { type CharacterTable, tableOf } from "./table.js";

/**
 * Latin letters and digits for the Cyrillic letters that they resemble, in print or in handwriting.
 *
 * @example
 * ```js
 * new KeywordMatcher(["дурак"], { substitutes: cyrillic }).test("дypaк"); // true, with three Latin letters
 * ```
 */
export const cyrillic: CharacterTable = /* @__PURE__ */ tableOf([
  // In each row, the first string is Latin and the second Cyrillic.
  ["a", "а"],
  ["A", "А"],
  ["b", "бвь"],
  ["B", "В"],
  ["c", "с"],
  ["C", "С"],
  ["e", "е"],
  ["E", "Е"],
  ["ë", "ё"],
  ["Ë", "Ё"],
  ["g", "д"],
  ["h", "н"],
  ["H", "Н"],
  ["i", "і"],
  ["I", "І"],
  ["j", "ј"],
  ["J", "Ј"],
  ["k", "к"],
  ["K", "К"],
  ["m", "мт"],
  ["M", "М"],
  ["n", "п"],
  ["o", "о"],
  ["O", "О"],
  ["p", "р"],
  ["P", "Р"],
  ["r", "г"],
  ["s", "ѕ"],
  ["S", "Ѕ"],
  ["t", "т"],
  ["T", "Т"],
  ["u", "и"],
  ["U", "И"],
  ["w", "ш"],
  ["W", "Ш"],
  ["x", "х"],
  ["X", "Х"],
  ["y", "у"],
  ["Y", "У"],
  ["0", "оО"],
  ["3", "зЗ"],
  ["4", "чЧ"],
  ["6", "бБ"],
]);
