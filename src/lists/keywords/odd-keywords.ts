// Warns of entries that were probably not meant as literal keywords, such as comments and wildcards.

import { decode } from "../../text/utf8.js";
import { DEFANGED, DEFANGED_MARKERS } from "../text/defanged.js";
import { textBlocksOf, type KeywordLines } from "../formats/lines.js";
import { andMore } from "../list-messages.js";
import type { ListSource } from "../source.js";
import { keywordOf, type List } from "./list.js";
import { findNotation } from "./notations.js";

const SAMPLE_KEYWORDS = 20_000;
const SAMPLE_BYTES = 1 << 16;
const CONFIRM = "to confirm that it is meant as it is typed";

export interface OddKeyword {
  keyword: string;
  line: number | undefined;
}

/**
 * The first keyword that `pattern` matches and `accept` passes. The pattern must have the flag `m` if it has anchors.
 * A list of lines is searched only if it holds one of the `markers`, which are far quicker to look for.
 */
export function findKeyword(
  list: List,
  pattern: RegExp,
  markers: readonly string[] = [""],
  accept: (keyword: string) => boolean = () => true,
): OddKeyword | undefined {
  const fits = (keyword: string): boolean => pattern.test(keyword) && accept(keyword);
  if ("patterns" in list) {
    const index = list.patterns.findIndex((entry) => fits(keywordOf(entry)));
    return index < 0 ? undefined : { keyword: keywordOf(list.patterns[index]), line: list.lineOf(index) };
  }
  if (!markers.some((marker) => mayHold(list.lines, marker))) return undefined;
  let before = 0;
  for (const block of textBlocksOf(list.lines)) {
    const keywords = pattern.test(block) ? block.split("\n") : [];
    const index = keywords.findIndex(fits);
    if (index >= 0) return { keyword: keywords[index], line: list.lineOf(before + index) };
    if (block !== list.lines) for (let at = -1; (at = block.indexOf("\n", at + 1)) >= 0;) before++;
  }
  return undefined;
}

/** A marker is ASCII. Bytes are decoded only if they hold each of its characters somewhere. */
function mayHold(lines: KeywordLines, marker: string): boolean {
  if (typeof lines === "string") return lines.includes(marker);
  if (![...marker].every((character) => lines.includes(character.charCodeAt(0)))) return false;
  for (const block of marker.length > 1 ? textBlocksOf(lines, 1 << 16) : [marker])
    if (block.includes(marker)) return true;
  return false;
}

export function warnOfOddKeywords(list: List): void {
  const { format, options, messages } = list.source;
  const describe = ({ keyword }: OddKeyword): string => messages.quote(keyword, "This entry");
  const defanged = options.refang === undefined && findKeyword(list, DEFANGED, DEFANGED_MARKERS);
  if (defanged)
    messages.warn(
      defanged.line,
      `${describe(defanged)} is defanged, so its real form is not found. ` +
        `Pass ${messages.option({ refang: true })}, or ${messages.option({ refang: false })} ${CONFIRM}.`,
    );

  // A user who names the format has confirmed that the entries are literal.
  if (options.format) return;
  const confirm = `${messages.option({ format })} ${CONFIRM}`;
  const comment = !options.comments && findComment(list);
  if (comment)
    messages.warn(
      comment.line,
      `${describe(comment)} is read as a keyword, comment and all. ` +
        `Pass ${messages.option({ comments: true })} to drop comments, or ${confirm}.`,
    );

  const sample = sampleOf(list);
  const found = format === "env" ? undefined : findNotation(sample);
  if (!found) return;
  const { notation, index, count } = found;
  const entry = { keyword: sample[index], line: list.lineOf(index) };
  const problem = `${describe(entry)} looks like ${notation.what}, but only that very text is found.`;
  const settings = options.needsColumns ? undefined : notation.remedy?.(format, entry.keyword);
  const remedy = settings ? `Pass ${messages.option(settings)} to read it so, or` : "List what it stands for, or pass";
  messages.warn(entry.line, `${problem} ${remedy} ${confirm}.${andMore(count)}`);
}

/** `#tag` does not count as a comment. Nor does a single `a ; b`, since French puts a space before a semicolon. */
function findComment(list: List): OddKeyword | undefined {
  if (!hasComments(list.source)) return undefined;
  // A table of replacements may well have a row for `#` or `;` itself.
  if (list.source.options.needsColumns) return findKeyword(list, /^# \S/);
  const comment = findKeyword(list, /^(?:#+|;+|\/\/)(?:[ \t]|$)|^#[-=*]{3,}$|^! |[ \t](?:#|\/\/)[ \t]/m, [
    "#",
    ";",
    "// ",
    "! ",
  ]);
  const isCommon = (pattern: RegExp): boolean => {
    const sample = sampleOf(list);
    return sample.filter((keyword) => pattern.test(keyword)).length > sample.length / 2;
  };
  const trailing = /[^\s#][ \t]+(?:;[ \t]|#\S)/;
  return comment ?? (isCommon(trailing) ? findKeyword(list, trailing) : undefined);
}

function hasComments({ format }: ListSource): boolean {
  return format === "lines" || format === "csv" || format === "tsv";
}

function sampleOf(list: List): string[] {
  if ("patterns" in list) return list.patterns.slice(0, SAMPLE_KEYWORDS).map(keywordOf);
  const { lines } = list;
  const head = typeof lines === "string" ? lines.slice(0, SAMPLE_BYTES) : decode(lines.subarray(0, SAMPLE_BYTES));
  return head.split("\n", SAMPLE_KEYWORDS).filter(Boolean);
}
