// The attributes that follow from a token's text alone, with the meanings that spaCy and Python give them.

import { isEnglishNumberWord, type Language } from "./language.js";

/** Decimal digits, and the characters whose Unicode Numeric_Type is Digit, such as ² and ①. */
const DIGIT =
  "\\p{Nd}\\u00b2-\\u00b3\\u00b9\\u1369-\\u1371\\u19da\\u2070\\u2074-\\u2079\\u2080-\\u2089\\u2460-\\u2468\\u2474-\\u247c\\u2488-\\u2490\\u24ea" +
  "\\u24f5-\\u24fd\\u24ff\\u2776-\\u277e\\u2780-\\u2788\\u278a-\\u2792\\u{10a40}-\\u{10a43}\\u{10e60}-\\u{10e68}\\u{11052}-\\u{1105a}\\u{1f100}-\\u{1f10a}";
/** Python's white space, as the inside of a character class. */
export const SPACE = "\\p{White_Space}\\x1c-\\x1f";

const UPPER = "\\p{Uppercase}\\p{Lt}";
const LONG_WORD = 100;
const LONGEST_SHAPE_RUN = 4;

type LexicalFlag = (text: string, language: Language) => boolean;

function madeOf(characters: string): (text: string) => boolean {
  const other = new RegExp(`[^${characters}]`, "u");
  return (text) => text !== "" && !other.test(text);
}

function among(list: string): LexicalFlag {
  const members = new Set(list.split(" "));
  return (text) => members.has(text);
}

const isAlpha = madeOf("\\p{L}");
const isDigit = madeOf(DIGIT);
const BREAKS_TITLE = new RegExp(`\\p{Cased}[${UPPER}]|(?<!\\p{Cased})\\p{Lowercase}`, "u");

export function countCodePoints(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) count++;
  return count;
}

export function shapeOf(text: string): string {
  if (countCodePoints(text) >= LONG_WORD) return "LONG";
  let shape = "";
  let previous = "";
  let run = 0;
  for (const character of text) {
    let symbol = character;
    if (isAlpha(character)) symbol = /\p{Uppercase}/u.test(character) ? "X" : "x";
    else if (isDigit(character)) symbol = "d";
    run = symbol === previous ? run + 1 : 1;
    previous = symbol;
    if (run <= LONGEST_SHAPE_RUN) shape += symbol;
  }
  return shape;
}

/** A normal form, and then the other spellings that have it. */
const NORM_GROUPS = [
  "'s 'S ’s ’S",
  "' ‘ ’ ´ `",
  "\" “ ” „ « » '' `` ´´ ‘‘ ’’",
  "- – — -- --- ——",
  "$ € £ ¥ ฿ ₺ ₹ ৳ ₩ ₣ US$ C$ A$ Mex$ E£",
  ...["? ？", "! ！", ", ，", "; ；", ": ：", ". 。 ।", "... …"],
].map((group) => group.split(" "));
const NORMS = new Map(NORM_GROUPS.flatMap(([norm, ...spellings]) => spellings.map((spelling) => [spelling, norm])));

export function normOf(text: string): string {
  return NORMS.get(text) ?? text.toLowerCase();
}

/** One spelling for all the spellings that a RegExp with the flags `iu` takes as equal. */
export function foldCase(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text.toLowerCase();
  const change = (from: string, to: string): string => (countCodePoints(to) === 1 ? to : from);
  return Array.from(text, (character) => {
    const upper = character === "ı" ? character : change(character, character.toUpperCase());
    return change(upper, upper.toLowerCase());
  }).join("");
}

function likeNumber(text: string, language: Language): boolean {
  const bare = text.replace(/^[-+±~]|[,.]/g, "").toLowerCase();
  const parts = bare.split("/");
  if (parts.length <= 2 && parts.every(isDigit)) return true;
  if (language.code !== "en") return false;
  return isEnglishNumberWord(bare) || (/(st|nd|rd|th)$/.test(bare) && isDigit(bare.slice(0, -2)));
}

const GENERIC_DOMAINS = new Set(
  "aero asia biz cat com coop edu gov icu info int jobs mil mobi museum name net org pro tel travel xxx xyz".split(" "),
);
let regionNames: Intl.DisplayNames | undefined;

function isKnownDomain(name: string): boolean {
  if (!/^[a-z]{2}$/.test(name)) return GENERIC_DOMAINS.has(name);
  regionNames ??= new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  // Intl also names some codes that ISO 3166 leaves for private use.
  return !/^(x.|q[m-z]|zz)$/.test(name) && regionNames.of(name.toUpperCase()) !== undefined;
}

function isPublicAddress(parts: string[]): boolean {
  if (parts.length !== 4 || !parts.every((part) => /^\d{1,3}$/.test(part) && Number(part) < 256)) return false;
  const [first, second, , last] = parts.map(Number);
  if (parts[0].startsWith("0") || parts[3].startsWith("0") || first > 223 || last === 255) return false;
  if (first === 172) return second < 16 || second > 31;
  return first !== 10 && first !== 127 && !(first === 169 && second === 254) && !(first === 192 && second === 168);
}

function isHostName(parts: string[]): boolean {
  const labels = parts.slice(0, -1);
  const isLabel = (label: string): boolean => /^(?![-_])[-\w\u00a1-\uffff]{1,64}(?<![-_])$/.test(label);
  return labels.length > 0 && labels.every(isLabel) && /^[\p{Ll}\p{Lo}ー]{2,63}$/u.test(parts[labels.length]);
}

function likeUrl(text: string): boolean {
  if (/^(https?:\/\/|www\..)/s.test(text)) return true;
  if (!text.includes(".") || text.includes("@") || text.startsWith(".") || text.endsWith(".")) return false;
  const domain = text.slice(text.lastIndexOf(".") + 1).split(":")[0];
  return domain.endsWith("/") || isKnownDomain(domain) || isWebAddress(text);
}

/** A host and its port, either at the start (after any scheme) or after a user's name. */
const HOST = /(?:^(?:[-+.\p{L}\p{N}_]{2,100}:\/\/)?|(?<=.)@)([^:/?#@]{1,1000})(?::\d{2,5})?(?=[/?#]|$)/gsu;

/** Whether spaCy's tokenizer keeps `text` whole as a URL or an e-mail address. */
export function isWebAddress(text: string): boolean {
  for (const [, host] of text.matchAll(HOST))
    if (isPublicAddress(host.split(".")) || isHostName(host.split("."))) return !/\s/.test(text);
  return false;
}

export const LEXICAL_FLAGS: Record<string, LexicalFlag> = {
  IS_ALPHA: isAlpha,
  IS_DIGIT: isDigit,
  IS_ASCII: madeOf("\\p{ASCII}"),
  IS_PUNCT: madeOf("\\p{P}"),
  IS_CURRENCY: madeOf("\\p{Sc}"),
  IS_SPACE: madeOf(SPACE),
  IS_LOWER: (text) => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text),
  IS_UPPER: (text) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text),
  IS_TITLE: (text) => /\p{Cased}/u.test(text) && !BREAKS_TITLE.test(text),
  IS_BRACKET: among("( ) [ ] { } < >"),
  IS_QUOTE: among("\" ' ` « » ‘ ’ ‚ ‛ “ ” „ ‟ ‹ › ❮ ❯ '' ``"),
  IS_LEFT_PUNCT: among("( [ { < \" ' « ‘ ‚ ‛ “ „ ‟ ‹ ❮ ``"),
  IS_RIGHT_PUNCT: among(") ] } > \" ' » ’ ” › ❯ ''"),
  IS_STOP: (text, language) => language.stopWords.has(text.toLowerCase()),
  LIKE_NUM: likeNumber,
  LIKE_EMAIL: (text) => /^[-\w.+]+@[-a-z\d]+\.[-a-z\d.]/i.test(text),
  LIKE_URL: likeUrl,
};
