// The marks that spaCy splits off the front of a word, off its end, and out of its middle.

export interface Affixes {
  /** Matches at the start of a word. */
  prefix: RegExp;
  /** Matches at the end of a word. Only a run of full stops is longer than a few characters. */
  suffix: RegExp;
  /** Global. */
  infix: RegExp;
}

// The insides of character classes. A letter of a script without case counts as both lower and upper case.
const CASELESS = "\\p{Lo}\\u0900-\\u0dff\\u3000-\\u303f";
const LOWER = `\\p{Ll}${CASELESS}`;
const UPPER = `\\p{Lu}${CASELESS}`;
const LETTER = `\\p{Ll}${UPPER}`;
const PUNCTUATION = "…,:;!?¿؟¡()\\[\\]{}<>_#*&。？！，、；：～·।،۔؛٪";
const QUOTES_BUT_APOSTROPHE = '"”“`‘´’‚,„»«「」『』（）〔〕【】《》\\u3008\\u3009\\u2329\\u232a⟦⟧';
const QUOTES = `'${QUOTES_BUT_APOSTROPHE}`;

const CURRENCY = "(?:US|C|A)?\\$|[£¥฿﷼\\u20a0-\\u20bf]";
const UNIT = [
  "[kdcm]?m[²³]?|[µn]m|ha|yd|in|ft|[kmµ]?g|t|lb|oz|m/s|km/?h|mph|h?Pa|mbar|[kmgt]b|[KMGT]B?|%",
  "[кдсм]?м[²³]?|нм|[км]?г|м/с|км/ч|к?Па|мбар|[КМГ][бБ]|Т[бБ]|[кмг]б",
  "[كسم]?م[²³]?|غرام|جرام|جم|كغ|ملغ|كوب|اكواب",
].join("|");
const DOTS = "\\.{2,}";
/** Emoji and other pictures. */
const SYMBOL = "\\p{So}";

const between = (before: string, mark: string, after: string): string => `(?<=[${before}])(?:${mark})(?=[${after}])`;

const PREFIXES = [`[§%=—–${PUNCTUATION}${QUOTES}]`, "\\+(?!\\d)", DOTS, CURRENCY, SYMBOL];
const SUFFIXES = [
  `……|[${PUNCTUATION}${QUOTES}]`,
  SYMBOL,
  `(?<=\\d)(?:\\+|${CURRENCY}|${UNIT})`,
  // A full stop stays on an initial, as in "J." and "U.S.".
  `(?<=[${LOWER}${PUNCTUATION}${QUOTES}%²+|-]|[${UPPER}]{2}|°[CFK])\\.`,
];
const INFIXES = [DOTS, "…", SYMBOL];

function compile(prefixes: string[], suffixes: string[], infixes: string[]): Affixes {
  return {
    prefix: new RegExp(`^(?:${[...prefixes, ...PREFIXES].join("|")})`, "u"),
    suffix: new RegExp(`(?:${[...suffixes, ...SUFFIXES].join("|")})$`, "u"),
    infix: new RegExp([...INFIXES, ...infixes].join("|"), "gu"),
  };
}

export function englishAffixes(): Affixes {
  return compile(
    [],
    ["['’][sS]", "[—–]", "(?<=\\d)\\."],
    [
      between("\\d", "[-+*^]", "\\d-"),
      between(LOWER + QUOTES, "\\.", UPPER + QUOTES),
      between(LETTER, ",", LETTER),
      between(`${LETTER}\\d`, "-{1,3}|—{1,2}|[–~:<>=/]", LETTER),
    ],
  );
}

/** German keeps the hyphens of a compound, and the full stop of an ordinal such as "18.". */
export function germanAffixes(): Affixes {
  return compile(
    ["``"],
    ["''", "/"],
    [
      between(LOWER, "\\.", UPPER),
      between(LETTER, `--|[!?:<>=()\\[\\]${QUOTES_BUT_APOSTROPHE}]`, LETTER),
      between(`${LETTER}\\d`, "/", `${LETTER}\\d`),
      between("\\d", "-", "\\d"),
    ],
  );
}
