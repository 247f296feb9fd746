import { cyrillic } from "./cyrillic.js";
import { leet, strokes, typography } from "./latin.js";
import { lookAlikes } from "./look-alikes.js";
import type { CharacterTable } from "./table.js";

/** Dotless ı is an everyday letter in Turkish. Taken for i, it finds more ordinary words there than disguised ones. */
function withoutDotlessI(table: CharacterTable): CharacterTable {
  return Object.freeze(Object.fromEntries(Object.entries(table).filter(([character]) => character !== "ı")));
}

/**
 * The options that suit a chat filter in any language. Spread them into your own, and add those of your language.
 *
 * @example
 * ```js
 * const blocked = new KeywordMatcher(["darn"], { ...chatOptions, suffixes: ["s", "ed"] });
 * blocked.redact("D4RN, d*rned, darning"); // "****, ******, darning"
 * ```
 */
export const chatOptions = /* @__PURE__ */ Object.freeze({
  wholeWords: true,
  wordCharacters: /* @__PURE__ */ Object.freeze({ remove: "_" }),
  ignoreCase: true,
  normalize: "NFKC",
  ignoreAccents: true,
  ignoreInvisible: true,
  collapseSpaces: true,
  substitutes: /* @__PURE__ */ Object.freeze([
    leet,
    /* @__PURE__ */ withoutDotlessI(lookAlikes),
    /* @__PURE__ */ withoutDotlessI(strokes),
    cyrillic,
    typography,
  ]),
  ignoreRepeats: true,
  spelledOut: true,
  blanks: "*#",
});
