// A case for each rule of what a keyword matches. Offsets are in UTF-16 units.

import type { Options, Pattern, Span } from "./naive.js";

export interface Case {
  id: string;
  patterns: Pattern[];
  text: string;
  options: Options;
  expected: Span[];
  /** One way to cut the text. */
  chunks?: string[];
  /** By pattern index. */
  replacements?: string[];
  replaced?: string;
  masked?: string;
  /** The list as a user saved it. */
  patternFile?: string;
}

/** `spans` reads "patternIndex:start-end …". */
function rule(
  id: string,
  patterns: Pattern[],
  options: Options,
  text: string,
  spans: string,
  more?: Partial<Case>,
): Case {
  const expected = (spans.match(/\S+/g) ?? []).map((span) => span.split(/[:-]/).map(Number) as Span);
  return { id, patterns, options, text, expected, ...more };
}

const caseless = { ignoreCase: true };
const full = { ignoreCase: "full" } as const;
const whole = { wholeWords: true };
const nfc = { normalize: "NFC" } as const;
const nfkc = { normalize: "NFKC" } as const;
const accents = { ignoreAccents: true };
const invisible = { ignoreInvisible: true };
const spaces = { collapseSpaces: true };
const longest = { match: "longest" } as const;
const first = { match: "first" } as const;

// prettier-ignore
export const rules: Case[] = [
  rule("all is the default, sorted by start, end, index", ["abc", "b", "ab", "b"], {}, "abc", "2:0-2 0:0-3 1:1-2 3:1-2"),
  rule("longest breaks a tie by index", ["a", "ab", "ab"], longest, "abab", "1:0-2 1:2-4"),
  rule("first takes the lowest index, short or long", ["a", "ab", "cd", "c"], first, "abcd", "0:0-1 2:2-4"),
  rule("longest is measured in the source", ["ss", "ßx"], { ...longest, ...full }, "ßx", "1:0-2"),
  rule("an empty text has no match", ["", "a"], {}, "", ""),
  rule("a pattern longer than the text", ["abcdefgh"], {}, "abcdefg", ""),
  rule("NUL is a character like any other", ["a\0", "\0\0"], {}, "a\0\0a", "0:0-2 1:1-3"),
  rule("a BOM in the text counts in offsets", ["a"], {}, "\ufeffa", "0:1-2"),
  rule("a valid byte pattern behaves as its string", [Uint8Array.of(0xc3, 0xa9)], caseless, "aÉ", "0:1-2"),

  rule("case matters by default", ["a"], {}, "A", ""),
  rule("Kelvin and long s fold to ASCII", ["ks"], caseless, "\u212aſ KS", "0:0-2 0:3-5"),
  rule("the Turkish i's stay apart", ["i", "ı", "İ"], caseless, "Iıİ", "0:0-1 1:1-2 2:2-3"),
  rule("astral letters fold", ["\u{10428}"], caseless, "\u{10400}", "0:0-2"),
  rule("folding that lengthens UTF-8", ["ⱥb"], caseless, "ȺȺB", "0:1-3"),
  rule("only letters fold in ASCII", ["[", "@"], caseless, "{`", ""),
  rule("full folding works from either side", ["ß", "fi"], full, "SS ﬁ", "0:0-2 1:3-4"),
  rule("a match cannot straddle two expansions", ["ss", "sss"], full, "ßß", "0:0-1 0:1-2"),
  rule("f misses the ligature", ["f", "i", "fi"], nfkc, "ﬁ", "2:0-1"),
  rule("one pattern may ignore case", [{ pattern: "a", ignoreCase: true }, "b"], {}, "ABab", "0:0-1 0:2-3 1:3-4"),
  rule("one pattern may fold fully", [{ pattern: "ss", ignoreCase: "full" }, "ss"], caseless, "ßSS", "0:0-1 0:1-3 1:1-3"),
  rule("a case-sensitive pattern keeps other folding", [{ pattern: "E", ignoreCase: false }], { ...caseless, ...accents }, "éÉ", "0:1-2"),
  rule("a pattern in the wrong case hides nothing", [{ pattern: "AB", ignoreCase: false }, "a"], { ...caseless, ...longest }, "ab", "1:0-1"),

  rule("letters and numbers of any script join a word", ["a"], whole, "яa a٣ \u{10428}a a² a", "0:13-14"),
  rule("a mark counts as its base, before", ["b"], whole, "e\u0301b -\u0301b", "0:6-7"),
  rule("a mark counts as its base, after", ["cafe", "❤"], whole, "cafe\u0301 ❤\ufe0f", "1:6-7"),
  rule("a mark with no base is no letter", ["a"], whole, "\u0301a", "0:1-2"),
  rule("unspaced scripts outside the edge", ["a"], whole, "天aのaカaーaกaກaកaကa", "0:1-2 0:3-4 0:5-6 0:7-8 0:9-10 0:11-12 0:13-14 0:15-16"),
  rule("unspaced scripts inside the edge", ["天"], whole, "a天b", "0:1-2"),
  rule("Hangul is written with spaces", ["한"], whole, "한국 한", "0:3-4"),
  rule("edges see the original character", ["a"], { ...whole, ...nfkc }, "a™", "0:0-1"),
  rule("an invisible breaks a word", ["a"], whole, "b\u200ba", "0:2-3"),
  rule("edges look past ignored invisibles", ["a"], { ...whole, ...invisible }, "b\u200ba a\u00adb \u200ba\u200b", "0:9-10"),
  rule("one pattern may ask for whole words", [{ pattern: "a", wholeWords: true }, "b"], {}, "ab a", "1:1-2 0:3-4"),
  rule("one pattern may opt out of whole words", [{ pattern: "a", wholeWords: false }, "b"], whole, "ab b", "0:0-1 1:3-4"),

  rule("spellings differ by default", ["é"], {}, "e\u0301", ""),
  rule("a base alone matches by default", ["e"], {}, "e\u0301", "0:0-1"),
  rule("NFC joins spellings", ["é", "e\u0301"], nfc, "ée\u0301", "0:0-1 1:0-1 0:1-3 1:1-3"),
  rule("NFC orders marks", ["q\u0323\u0307"], nfc, "q\u0307\u0323", "0:0-3"),
  rule("a base and its marks are one character", ["q", "\u0301"], nfc, "q\u0301", ""),
  rule("NFC composes Hangul", ["한", "하"], nfc, "\u1112\u1161\u11ab하\u11ab", "0:0-3 0:3-5"),
  rule("a jamo that composes with nothing stands alone", ["a", "한"], nfc, "a\u1161 한\u11ab", "0:0-1 1:3-4"),
  rule("NFC keeps widths apart", ["vip"], nfc, "ｖｉｐ", ""),
  rule("NFKC joins half-width voicing", ["ガ", "カ"], nfkc, "ｶﾞ", "0:0-2"),
  rule("case folds after normalising", ["tm"], { ...nfkc, ...caseless }, "™", "0:0-1"),
  rule("normalising comes again after case", ["ǰ"], { ...nfc, ...caseless }, "J\u030c", "0:0-2"),

  rule("accents on Latin, Greek and Cyrillic", ["e", "α", "е"], accents, "ệάё", "0:0-1 1:1-2 2:2-3"),
  rule("accents in the pattern", ["é"], accents, "eè", "0:0-1 0:1-2"),
  rule("a stroke is not an accent", ["o", "l"], accents, "øł", ""),
  rule("accents keep case", ["e"], accents, "É", ""),
  rule("case folds again after accents", ["i"], { ...accents, ...caseless }, "İ", "0:0-1"),
  rule("Arabic vowel points", ["\u0643\u062a"], accents, "\u0643\u064e\u062a\u0651\u064e", "0:0-5"),
  rule("hamza and madda stay", ["\u0627"], accents, "\u0623 \u0627\u0654 \u0627\u0653", ""),
  rule("Hebrew vowel points", ["\u05e9\u05dc"], accents, "\u05e9\u05b8\u05c1\u05dc", "0:0-4"),
  rule("Indic and Thai vowel signs stay", ["क", "ก"], accents, "कु कि กิ", ""),
  rule("kana voicing stays", ["か"], accents, "が か\u3099", ""),
  rule("equivalent spellings match under ignoreAccents alone", ["が"], accents, "か\u3099", "0:0-2"),
  rule("an iota subscript is an accent, composed or not", ["α"], { ...accents, ignoreCase: true }, "ᾳ α\u0345", "0:0-1 0:2-4"),
  rule("a negated symbol stays", ["="], accents, "≠ =\u0338", ""),

  rule("invisibles matter by default", ["ab"], {}, "a\u200bb", ""),
  rule("a span neither starts nor ends on an invisible", ["ab"], invisible, "\u200ba\u00ad\u{e0041}b\ufeff", "0:1-6", { masked: "\u200b****\ufeff" }),
  rule("invisibles in the pattern", ["\u200ba\u200db"], invisible, "ab", "0:0-2"),
  rule("a pattern that folds to nothing is empty", ["\u200b", "a"], invisible, "\u200ba", "1:1-2"),
  rule("invisibles go before normalising", ["é"], { ...invisible, ...nfc }, "e\u200b\u0301", "0:0-3"),

  rule("any run of white space equals any other", ["a \t b"], spaces, "a\u00a0b a\r\n\u3000\u0085b ab", "0:0-3 0:4-10"),
  rule("a space at the edge takes the whole run", [" a "], spaces, "x \ta\n\ny", "0:1-6"),
  rule("a run matches a space once", [" "], spaces, "a   b", "0:1-4"),
  rule("a run goes on past invisibles", ["a b"], { ...spaces, ...invisible }, "a \u200b b", "0:0-5"),

  rule("except drops only what lies inside", ["bc", "cd"], { except: ["abc"] }, "abcd", "1:2-4"),
  rule("except drops its own equal", ["ab"], { except: ["ab"] }, "ab", ""),
  rule("except is folded like the patterns", ["hell"], { ...caseless, ...accents, except: ["hello"] }, "HELLÖ HELL", "0:6-10"),
  rule("exceptions may overlap", ["b", "c"], { ...longest, except: ["abx", "xc"] }, "abxc", ""),
  rule("an excepted match hides nothing", ["ab", "bc"], { ...longest, except: ["xab"] }, "xabc", "1:2-4"),

  rule("replace takes the longest under all", ["a", "ab"], {}, "ab", "0:0-1 1:0-2", { replacements: ["1", "2"], replaced: "2" }),
  rule("replace takes the first under first", ["a", "ab"], first, "ab", "0:0-1", { replacements: ["1", "2"], replaced: "1b" }),
  rule("redact hides the union under longest", ["ab", "bc"], longest, "abcd", "0:0-2", { masked: "***d" }),
  rule("redact hides the union under first", ["a", "abc"], first, "abcd", "0:0-1", { masked: "***d" }),
  rule("redact gives a star a code point", ["😀e"], accents, "😀e\u0301", "0:0-4", { masked: "***" }),
  rule("redact obeys the filters", ["a"], { ...whole, except: ["a b"] }, "aa a b a", "0:7-8", { masked: "aa a b *" }),

  rule("every option at once", ["strasse café", "x"], { ...longest, ...full, ...whole, ...nfkc, ...accents, ...invisible, ...spaces, except: ["x y"] }, "ＳTRA\u200bße \n CAFE\u0301 X  Y X", "0:0-15 1:21-22"),
];
