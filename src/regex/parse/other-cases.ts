// Ignoring case without the `i` flag, which Node 20 cannot apply to only a part of a regex.

/** The ASCII letters, with the long s and the Kelvin sign, which fold to s and k. */
const ASCII_CASED = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz\u017f\u212a";
/** No later plane has letters with case. */
const CASED_PLANES_END = 0x20000;
const MAX_CACHED = 4096;

let allCased: string | undefined;
const cache = new Map<string, string>();

/** Extends the inside of a class with every character that the `i` flag would let it match. */
export function withOtherCases(inside: string, isAscii: boolean): string {
  let extended = cache.get(inside);
  if (extended === undefined) {
    const cased = isAscii ? ASCII_CASED : (allCased ??= listCased());
    const matched = cased.match(new RegExp(`[${inside}]`, "giu"))?.join("") ?? "";
    extended = inside + matched.replace(new RegExp(`[${inside}]`, "gu"), "");
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(inside, extended);
  }
  return extended;
}

function listCased(): string {
  const isCased = /[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]/u;
  let cased = "";
  for (let codePoint = 0; codePoint < CASED_PLANES_END; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (isCased.test(character)) cased += character;
  }
  return cased;
}
