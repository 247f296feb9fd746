// JSON that is searched as plain text hides keywords behind its escapes: `Jos\u00e9` is not `José`, and in `\ncat` the
// keyword is no whole word.
//
// The remedy depends on how the file holds its JSON. Source code has escapes too, but is not JSON and gets no warning.

import { isJson } from "../../formats/json.js";
import { countIn } from "../../stream/queries.js";
import type { Searcher } from "../../stream/search.js";
import { type Check, NO_BYTES } from "../input/text/encoding-checks.js";
import { readHead } from "../input/text/read-text.js";
import type { Part } from "../run/job.js";

const BACKSLASH = 0x5c;
const LINE_FEED = 0x0a;
const HEAD_BYTES = 8192;
/** A longer line is examined in pieces. */
const MAX_HELD_BYTES = 1 << 20;
/** In a folder, JSON Lines up to this size are decoded to see whether an escape really hides a keyword. */
const MAX_DECODED_BYTES = 4 << 20;
const NAMED_JSON_LINES = /\.(jsonl|ndjson)(\.gz)?$/i;
const ESCAPES = /(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})){1,1000}/g;
/** Nothing but JSON's tokens, of which the last may be cut short. */
const JSON_TOKENS = /^(?:[\s[\]{}:,\d.eE+-]|true|false|null|"(?:[^"\\\n]|\\.)*(?:"|\\?$))*[a-z]{0,4}$/;
/** What stands before an object in source code, and not in a log: an indent, a comment's mark, an assignment or a quote. */
const CODE_BEFORE = /^(?:[\s#>]|\/[/*])| :?= |['"`(]$/;

/** A value on each line, one value over many lines, or text that may have an object after a time stamp. */
type Layout = "lines" | "document" | "text";

/** Prints what `loggedJson` finds. */
const GREP_JSON = String.raw`grep -oE '\[ *\{ *".*\} *]|\{ *".*\}'`;

const REMEDIES: Record<Layout, string> = {
  lines: "Pass --jsonl to decode it.",
  document: "Put the JSON on one line, as jq -c . does, and pass --jsonl.",
  text: `Take the JSON out of its lines, as ${GREP_JSON} does, and pass --jsonl.`,
};

/**
 * The warning comes only if an escape really hides a keyword. The exception is JSON Lines that the user named, or that
 * are large: decoding them would take far longer than the search, so there any escape is cause enough.
 */
export function checkJsonEscapes({ source, range }: Part, searcher: Searcher, sought: string): Check {
  const isAnyEscapeEnough = !source.isWalked || source.size! > MAX_DECODED_BYTES;
  let head: Buffer = range?.start ? readHead(source) : NO_BYTES;
  let layout: Layout | undefined;
  /** The start of a line that the last chunk cut off. */
  let held: Buffer = NO_BYTES;

  function examine(bytes: Buffer): string | undefined {
    if (!bytes.includes(BACKSLASH)) return undefined;
    layout ??= layoutOf(head, source.path);
    if (layout === "lines" && isAnyEscapeEnough)
      return `This is JSON Lines with escapes, which can hide a ${sought}. Pass --jsonl to decode them.`;
    if (layout === "text" && !bytes.includes('{"') && !bytes.includes('{ "')) return undefined;
    const lines = linesWithBackslash(bytes);
    // Most text hides nothing, so that is asked first, of all the lines at once.
    if (!hidesKeyword(lines.join(""), searcher)) return undefined;
    if (layout === "text" && !hidesKeyword(lines.flatMap((line) => loggedJson(line) ?? []).join("\n"), searcher))
      return undefined;
    return `A JSON escape hides a ${sought} here. ${REMEDIES[layout]}`;
  }

  return (chunk, isWhole) => {
    if (!chunk) return examine(held);
    if (isWhole) {
      head = chunk.subarray(0, HEAD_BYTES);
      return examine(chunk);
    }
    if (!range?.start && head.length < HEAD_BYTES)
      head = Buffer.concat([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
    const firstEnd = chunk.indexOf(LINE_FEED) + 1;
    const lastEnd = chunk.lastIndexOf(LINE_FEED) + 1;
    const first = Buffer.concat([held, firstEnd > 0 ? chunk.subarray(0, firstEnd) : chunk]);
    if (firstEnd === 0 && first.length < MAX_HELD_BYTES) return void (held = first);
    held = Buffer.from(chunk.subarray(lastEnd || chunk.length));
    return examine(first) ?? examine(chunk.subarray(firstEnd, lastEnd));
  };
}

/** The warning for a decoded value that holds JSON of its own, as a container's log does, whose escapes hide a keyword. */
export function nestedJsonWarning(value: string, searcher: Searcher, sought: string): string | undefined {
  if (!value.includes("\\") || !value.includes('"') || !hidesKeyword(value, searcher)) return undefined;
  if (isJson(value))
    return `A value holds JSON of its own, whose escapes hide a ${sought}. Unpack it first, as jq's fromjson does.`;
  if (!value.split("\n").some((line) => loggedJson(line) !== undefined)) return undefined;
  return (
    `A value holds text with JSON in it, whose escapes hide a ${sought}. ` +
    `Take that JSON out first, as jq -r '.. | strings' | ${GREP_JSON} does.`
  );
}

function layoutOf(head: Buffer, path: string): Layout {
  if (NAMED_JSON_LINES.test(path)) return "lines";
  // Source code shows itself by its first byte, and need not be decoded.
  if (/^[\w#/<]/.test(String.fromCharCode(head[0]))) return "text";
  const text = head.toString().trimStart();
  if (!/^[[{"]/.test(text) || !JSON_TOKENS.test(text.replace(/\ufffd+$/, ""))) return "text";
  const lineEnd = text.indexOf("\n");
  return lineEnd < 0 || isJson(text.slice(0, lineEnd)) ? "lines" : "document";
}

/** The object or the array of objects in a line of a log, such as `12:00 INFO {"user":"ann"}`. */
function loggedJson(line: string): string | undefined {
  const start = line.search(/(?:\[ *)?\{ *"/);
  const lastBrace = line.lastIndexOf("}");
  const end = (line[start] === "[" ? line.indexOf("]", lastBrace) : lastBrace) + 1;
  if (start < 0 || end <= start || CODE_BEFORE.test(line.slice(0, start)) || /^\S/.test(line.slice(end)))
    return undefined;
  const json = line.slice(start, end);
  return isJson(json) ? json : undefined;
}

function hidesKeyword(escaped: string, searcher: Searcher): boolean {
  const decoded = escaped.replace(ESCAPES, (escapes) => JSON.parse(`"${escapes}"`) as string);
  return searcher.test(decoded) && countIn(searcher, decoded) > countIn(searcher, escaped);
}

function linesWithBackslash(bytes: Buffer): string[] {
  const lines: string[] = [];
  for (let at = bytes.indexOf(BACKSLASH); at >= 0;) {
    const end = bytes.indexOf(LINE_FEED, at) + 1 || bytes.length;
    lines.push(bytes.toString("utf8", bytes.lastIndexOf(LINE_FEED, at) + 1, end));
    at = bytes.indexOf(BACKSLASH, end);
  }
  return lines;
}
