// The hex strings of YARA rules. Each becomes a signature named by its rule and its identifier, such as `upx:$stub`.
//
// This is a scanner and not a parser. It passes over comments, text strings and regular expressions, since any of them
// may hold something that looks like a hex string, and it ignores whatever else stands between definitions.

import { faultyEntry, type ListEntry, type Place, placesOf } from "./entry.js";

const ONLY_HEX_STRINGS =
  "Of YARA rules, only the hex strings are searched for, each by itself. Conditions, text strings and regular " +
  "expressions are not used, so a match does not mean that a rule holds. To run whole rules, use YARA-X.";
const NO_HEX_STRINGS = "These YARA rules have no hex strings, and nothing else in them is used. Run them with YARA-X.";
const NO_INCLUDES = "The files that these rules include are not read. Name each with -f.";

const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
/** YARA divides with a backslash, so a slash that starts no comment starts a regular expression. */
const TOKEN = new RegExp(
  [
    `(?<comment>${COMMENT})`,
    String.raw`"(?:[^"\\\n]|\\.)*"?`,
    String.raw`\/(?:[^/\\\n]|\\.)*\/?`,
    String.raw`\$?\w+|\S`,
  ].join("|"),
  "g",
);
const COMMENT_OR_CLOSING = new RegExp(`${COMMENT}|[}$]`, "g");

/** A section, which may have been copied out of its rule, or an include. */
const YARA_LINE = /^[ \t]*(?:(?:meta|strings):[ \t]*$|include[ \t]+")/m;

export function isYara(text: string): boolean {
  return YARA_LINE.test(text) || (/\brule\s+\w/.test(text) && /\b(?:strings\s*:\s*\$|condition\s*:)/.test(text));
}

export function parseYara(text: string): ListEntry[] {
  const entries: ListEntry[] = [];
  const warnings = [ONLY_HEX_STRINGS];
  const placeAt = placeFinder(text);
  let rule: string | undefined;
  let [beforeLast, last] = ["", ""];

  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    if (found.groups?.comment) continue;
    const [token] = found;
    if (last === "rule") rule = token;
    if (last === "include" && !warnings.includes(NO_INCLUDES)) warnings.push(NO_INCLUDES);
    if (token === "{" && last === "=" && beforeLast.startsWith("$")) {
      TOKEN.lastIndex = endOfHexString(text, found.index);
      const signature = text.slice(found.index, TOKEN.lastIndex);
      const name = rule === undefined ? beforeLast : `${rule}:${beforeLast}`;
      entries.push({ name, signature, places: placesOf(signature, placeAt(found.index)), warnings });
    }
    [beforeLast, last] = [last, token];
  }
  if (entries.length > 0) return entries;
  return [faultyEntry(1, 1, warnings.includes(NO_INCLUDES) ? NO_INCLUDES : NO_HEX_STRINGS)];
}

/** A string whose brace is never closed stops before the next `$`, so that it swallows no other string. */
function endOfHexString(text: string, start: number): number {
  COMMENT_OR_CLOSING.lastIndex = start;
  for (let found = COMMENT_OR_CLOSING.exec(text); found; found = COMMENT_OR_CLOSING.exec(text)) {
    if (found[0] === "}") return found.index + 1;
    if (found[0] === "$") return found.index;
  }
  return text.length;
}

/** Turns rising offsets into lines and columns. */
function placeFinder(text: string): (offset: number) => Place {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf("\n");
  return (offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) {
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf("\n", lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
