// Shows a stored value as its cell's number format does: 2134 under `00000` is "02134".
//
// The file does not always settle what a user sees, and what they see is not always all that they typed. Such a
// result comes with a `Guess`.

import {
  format,
  getFormatFromId,
  getFormatInfo,
  isDateFormat,
  isValidFormat,
  parseNumber,
  tokenize,
  type FormatInfo,
} from "numfmt";

/** Why a cell's text may not be what its author meant. Each completes the sentence "Cell A2 …". */
const GUESSES = {
  date: "holds a date that each locale shows differently, and is read in the form 2024-12-31",
  time: "holds a time that each locale shows differently, and is read in the form 8:20",
  grouped: "holds a number whose separators depend on the locale, and is read in the form 1,234.5",
  rounded: "is read as its format rounds it, without the digits that the sheet hides",
  hidden: "has a format that hides its value or some of its digits, and is read in full",
  unknown: "has a number format that is not understood, and is read without it",
} as const;
export type Guess = (typeof GUESSES)[keyof typeof GUESSES];

export interface Shown {
  text: string;
  guess?: Guess;
}

/** Excel keeps and shows no more significant digits than this. */
const PRECISION = 15;
/** The built-in formats after this one differ among the editions of Excel. */
const LAST_COMMON_ID = 49;
const SERIAL_OF_YEAR_10000 = 2_958_466;
const DAYS_FROM_1900_TO_1904 = 1462;
/** General or Text, perhaps after a locale or a colour. */
const PLAIN = /^(\[[$\w]+\])*(general|@)(;@)?$/i;
/** The system's own form of a date or a time. */
const LOCAL_DATE = /\[\$-(F800|F400|x-sysdate|x-systime)\]/i;
/** East Asian numerals, Japanese eras and other calendars, which the formatter passes over in silence. */
const UNSUPPORTED = /\[(DBNum|NatNum)\d|\[\$[^\]-]*-(?!0*(10)?1?0?[\da-f]{4}\])[\da-f]{5,8}\]|(^|\])g+e(?!n)/i;

export class NumberFormat {
  readonly #code: string;
  /** Absent if the format is not understood. */
  readonly #info: FormatInfo | undefined;
  readonly #isLocalDate: boolean;
  readonly #isBuiltIn: boolean;
  readonly #daysToAdd: number;

  /** `code` is the workbook's own definition of the format `id`, if it has one. */
  constructor(id: number, code: string | undefined, uses1904: boolean) {
    this.#isBuiltIn = code === undefined;
    this.#code = simplified(code ?? (id <= LAST_COMMON_ID ? getFormatFromId(id) : ""));
    const isValid = isValidFormat(this.#code) && this.#code !== "";
    const info = isValid ? getFormatInfo(this.#code) : undefined;
    const isUnsupported = UNSUPPORTED.test(this.#code);
    this.#isLocalDate =
      code === undefined ? isLocalDateId(id) : LOCAL_DATE.test(code) || (isUnsupported && info?.isDate === true);
    this.#info = isUnsupported ? undefined : info;
    const countsDays = this.#isLocalDate || (info?.isDate && !/\[(h+|m+|s+)\]/i.test(this.#code));
    this.#daysToAdd = uses1904 && countsDays ? DAYS_FROM_1900_TO_1904 : 0;
  }

  showText(text: string): string {
    if (!this.#info || this.#code === "@" || !this.#code.includes("@") || text === "") return text;
    const shown = format(this.#code, text);
    return shown.includes(text) ? shown : text;
  }

  /** `stored` is the number as the file spells it. */
  showNumber(stored: string): Shown {
    return this.#show(stored, Number(stored) + this.#daysToAdd);
  }

  /** Strict OOXML stores a date as ISO 8601 text, which is turned into a `serial` of the 1900 date system. */
  showDate(serial: number): Shown {
    const isDate = this.#isLocalDate || this.#info?.isDate;
    return isDate ? this.#show(String(serial), serial) : { text: isoDate(serial), guess: GUESSES.date };
  }

  #show(stored: string, value: number): Shown {
    const info = this.#info;
    if ((this.#isLocalDate || info?.isDate) && value >= SERIAL_OF_YEAR_10000)
      return { text: inFull(stored), guess: GUESSES.hidden };
    if (this.#isLocalDate) return { text: isoDate(value), guess: GUESSES.date };
    if (!info) return { text: inFull(stored), guess: GUESSES.unknown };
    if (PLAIN.test(this.#code)) return { text: inFull(stored) };

    const text = format(this.#code, value).trim();
    if (info.isDate) return { text, guess: this.#isBuiltIn && /^\d:/.test(text) ? GUESSES.time : undefined };

    // A long whole number is an identifier, such as a card's number, and is useless with digits missing.
    const isWhole = /^-?\d+$/.test(inFull(stored));
    const losesDigits = isWhole && stored.replace(/^-|0+$/g, "").length > PRECISION;
    if (losesDigits && this.#code === "0") return { text: stored };
    if (losesDigits || /^#*$/.test(text) || (isWhole && info.type === "scientific" && isRounded(text, value)))
      return { text: inFull(stored), guess: GUESSES.hidden };
    if (hidesDecimals(info, text, value)) return { text, guess: GUESSES.rounded };
    return { text, guess: info.grouped && /\d,\d/.test(text) ? GUESSES.grouped : undefined };
  }
}

/** The short date, the short date with a time, and the dates of East Asian and Thai editions. */
function isLocalDateId(id: number): boolean {
  return id === 14 || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

/**
 * Drops `_)` and `* `, which only align a column. Drops a number's locale too, as in `[$€-407]`: the formatter would
 * take the separators from it, and spreadsheets do not.
 */
function simplified(code: string): string {
  if (!isValidFormat(code)) return code;
  const isDate = isDateFormat(code);
  return tokenize(code)
    .filter(({ type }) => type !== "SKIP" && type !== "FILL")
    .map(({ type, raw }) => (type === "LOCALE" && !isDate ? raw.replace(/-[\w-]+\]$/, "]") : raw))
    .join("");
}

/** Excel stores 17 digits and shows 15. Whole numbers keep every digit. */
function inFull(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(toPrecision(Number(stored)));
}

function toPrecision(value: number): number {
  return Number(value.toPrecision(PRECISION));
}

function isoDate(serial: number): string {
  if (serial >= 0 && serial < 1) return format("hh:mm:ss", serial);
  return format('yyyy-mm-dd"T"hh:mm:ss.000', serial).replace(/(T00:00:00)?\.000$/, "");
}

function isRounded(text: string, value: number): boolean {
  return parseNumber(text)?.value !== toPrecision(value);
}

function hidesDecimals(info: FormatInfo, text: string, value: number): boolean {
  if (info.type === "scientific") return isRounded(text, value);
  return info.type !== "fraction" && !Number.isInteger(toPrecision(value * info.scale * 10 ** info.maxDecimals));
}
