// JSON that is searched as plain text hides keywords behind its escapes: `Jos\u00e9` is not `José`, and in `\ncat` the
// keyword is no whole word.

import { isJson } from "../../formats/json.js";
import type { Source } from "../input/files/walk.js";
import type { Check } from "../input/text/encoding-checks.js";
import type { JobMatcher } from "./job-matcher.js";

const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;
const HEAD_BYTES = 1 << 16;
const OPENING = /^\ufeff?\s*(?:\[\s*)*[{"]/;
const NAMED_JSON_LINES = /\.(jsonl|ndjson)(\.gz)?$/i;
const ESCAPES = /(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})){1,1000}/g;

/**
 * Any escape in JSON Lines is cause for a warning. Other JSON, and JSON Lines under another name in a folder, has
 * escapes too often for that: there the warning comes only if an escape really hides a keyword.
 */
export function checkJsonEscapes(source: Source, matcher: JobMatcher): Check {
  let isJsonLines = NAMED_JSON_LINES.test(source.path);
  let seemsJson: boolean | undefined;
  return (chunk) => {
    if (!chunk?.length) return undefined;
    if (seemsJson === undefined) {
      seemsJson = OPENING.test(chunk.toString("utf8", 0, 256));
      isJsonLines ||= seemsJson && !source.isWalked && startsWithRecord(chunk);
    }
    if (!chunk.includes(BACKSLASH)) return undefined;
    if (isJsonLines) return "This is JSON Lines with escapes, which can hide a keyword. Pass --jsonl to decode them.";
    // A log may have JSON after a time stamp, or on some lines only.
    seemsJson ||= chunk.includes('{"');
    if (!seemsJson) return undefined;
    if (!hidesKeyword(linesWithBackslash(chunk), matcher)) return undefined;
    return "A JSON escape hides a keyword here. Pass --jsonl, with one record a line as jq -c writes them.";
  };
}

/** Whether a decoded value holds JSON of its own, as the log lines of a container do, whose escapes hide a keyword. */
export function nestedJsonHidesKeyword(value: string, matcher: JobMatcher): boolean {
  return value.includes("\\") && (value.includes('{"') || OPENING.test(value)) && hidesKeyword(value, matcher);
}

function hidesKeyword(escaped: string, matcher: JobMatcher): boolean {
  const decoded = escaped.replace(ESCAPES, (escapes) => JSON.parse(`"${escapes}"`) as string);
  return matcher.test(decoded) && matcher.count(decoded) > matcher.count(escaped);
}

function startsWithRecord(chunk: Buffer): boolean {
  const [line] = chunk.toString("utf8", 0, HEAD_BYTES).trimStart().split("\n", 1);
  return line.startsWith("{") && isJson(line);
}

function linesWithBackslash(chunk: Buffer): string {
  const lines: Buffer[] = [];
  for (let at = chunk.indexOf(BACKSLASH); at >= 0;) {
    const end = chunk.indexOf(LINE_FEED, at) + 1 || chunk.length;
    lines.push(chunk.subarray(chunk.lastIndexOf(LINE_FEED, at) + 1, end));
    at = chunk.indexOf(BACKSLASH, end);
  }
  return Buffer.concat(lines).toString();
}
