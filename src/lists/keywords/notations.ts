// Patterns of other tools, which a matcher of keywords would take literally.

import type { Settings } from "../../decode/file-messages.js";
import { isBlockingRule } from "../formats/line-formats.js";
import type { ListFormat } from "../options.js";

interface Notation {
  /** Completes "This looks like". */
  what: string;
  /** A few such entries may be meant literally, so they count only if they are common. */
  likely(keyword: string): boolean;
  /** Even one such entry is hardly meant literally. */
  sure?: RegExp;
  /** The options that read it rightly in a file of this format, if any do. */
  remedy?(format: ListFormat, keyword: string): Settings | undefined;
}

const MIN_SHARE = 0.1;
/** A longer entry is not examined, as some of the tests take more than linear time. */
const MAX_LENGTH = 2000;

const matches = (pattern: RegExp) => (keyword: string) => pattern.test(keyword);

/** An address, a host name or a hash, which cannot hold the delimiter that follows it. */
const INDICATOR_AND_FIELD = /^(?:(?:[\w-]+\.)+(?:[a-z]{2,}|\d{1,3})|[\da-f]{32,})(?:[;|\t]|,\S)/i;

const NOTATIONS: Notation[] = [
  {
    what: "a rule of a block list",
    likely: (keyword) => /^[^*.]/.test(keyword) && isBlockingRule(keyword),
    sure: /^(?:\|\||(?:full|domain):)[\w-]+\.[\w.-]+|^[\w-]+\.[\w.-]+ @\w+$/,
    remedy: (format) => (format === "yaml" || format === "lines" ? { format: "blocklist" } : undefined),
  },
  { what: "a STIX pattern", likely: matches(/^\(*\[[\w-]+:\S+ ?(?:=|IN|LIKE|MATCHES) ?[('].*\]/) },
  {
    what: "a range of addresses",
    likely: matches(/^(?:\d+\.\d+\.\d+\.\d+|[\da-f]*:[\da-f:]+)(?:\/\d+|\s?-\s?[\d.]{7,})$/i),
    sure: /^\d+\.\d+\.\d+\.\d+\/\d\d?$/,
  },
  {
    what: "a keyword with more fields after it",
    likely: matches(INDICATOR_AND_FIELD),
    sure: /^(?:[\w-]+\.)+\w+[;|\t]\d+$/,
    remedy(format, keyword) {
      const delimiter = /[;|\t,]/.exec(keyword)![0];
      return format === "lines" ? { delimiter, column: 1, header: false } : undefined;
    },
  },
  {
    what: "a regular expression",
    likely: matches(/\\[./]|\\[bdsw](?![a-z])|\(\?[:i!=]|\.[*+]|^\^\w|\[\w-\w\]|\w\|\w|\w\)\?|^\/.+\/[gimsu]+$/),
    sure: /\(\?[:i!=<].*\)|^\\b\w|\w\\b$|\\[dsw][*+{]|\([\p{L} '-]+(?:\|[\p{L} '-]+)+\)|\[(?:a-z|A-Z|0-9)+\]|\[\p{Lu}\p{Ll}\]\p{Ll}|^\p{L}+[ -]?\?\p{Ll}+$|\p{L}\.\*\p{L}/u,
    remedy: () => ({ regex: true }),
  },
  { what: "a text with escapes", likely: matches(/\\u[\da-f]{4}/i) },
  { what: "a wildcard", likely: matches(/^\*\.?\p{L}[^*]*\*?$|^[^*]*\p{L}\.?\*$/u), sure: /^\*\.[\w-]+(?:\.[\w-]+)+$/ },
];

/** The first notation that these keywords seem to use, with the index of its first entry and their count. */
export function findNotation(keywords: string[]): { notation: Notation; index: number; count: number } | undefined {
  // Nearly every keyword is ruled out at once by this.
  const odd = keywords.filter(
    (keyword) => keyword.length <= MAX_LENGTH && /[!-,/:-@[-^{-~\t]|\d ?- ?\d|CNAME/.test(keyword),
  );
  for (const notation of NOTATIONS) {
    const likely = odd.filter((keyword) => notation.likely(keyword) || notation.sure?.test(keyword));
    const found =
      likely.length >= MIN_SHARE * keywords.length ? likely : likely.filter((it) => notation.sure?.test(it));
    if (found.length > 0) return { notation, index: keywords.indexOf(found[0]), count: found.length };
  }
  return undefined;
}
