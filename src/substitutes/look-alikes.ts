import { LOOK_ALIKE_GROUPS } from "./confusables.generated.js";
import { type CharacterTable, tableOf } from "./table.js";

/**
 * The non-ASCII characters that Unicode lists as confusable with an ASCII letter, such as Cyrillic `а` and Greek `ο`.
 *
 * @example
 * ```js
 * new KeywordMatcher(["paypal"], { substitutes: lookAlikes }).test("pаypаl"); // true, with two Cyrillic letters
 * ```
 */
export const lookAlikes: CharacterTable = /* @__PURE__ */ tableOf(LOOK_ALIKE_GROUPS);
