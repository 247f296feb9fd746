// The rule editor holds what a rule file does, and also queries, one a line, with an optional `LABEL =` before each.
// The command stops at a file's first fault. Here the text is cut into rules first, and each is read by itself, so that
// a wrong one is marked and left out while the others go on matching.

import { isContainer, isJson, JsonError, membersOf, parseJson, valueEnd } from "../../src/formats/json.js";
import { LineFinder } from "../../src/formats/lines.js";
import { readRules } from "../../src/formats/rule-file.js";
import { type Rule, RuleError } from "../../src/rules/index.js";
import { parseRule, type ParseSettings } from "../../src/rules/parse/rule.js";
import { compose } from "../../src/rules/tokens/compose.js";
import type { Problem } from "../problems.js";

const LABEL = /^(?:([\p{L}_][\p{L}\p{N}_-]*)\s*=\s*)?/u;
/** What stands between rules: spaces, commas and comments. */
const BETWEEN = /(?:[\s,]|(?:#|\/\/).*)*/y;
/** No query starts like this. */
const ARRAY_OPENING = /\[[ \t]*(?:[{\n#]|\/\/|$)/y;
const RULE_OPENING = String.raw`\{\s*"(?:label|pattern|query)"`;

export type Place = Required<Pick<Problem, "line" | "column" | "length">>;

export interface Entry {
  rule: Rule;
  place: Place;
}

interface Range {
  start: number;
  end: number;
}

interface Piece extends Range {
  kind: "query" | "json" | "stray" | "unclosed";
}

export function readList(list: string, settings: ParseSettings): { entries: Entry[]; problems: Problem[] } {
  const entries: Entry[] = [];
  const problems: Problem[] = [];
  const lines = new LineFinder(list);
  const placeOf = ({ start, end }: Range): Place => {
    const { line, indent } = lines.locate(start);
    return { line, column: indent + 1, length: end - start };
  };
  const report = (range: Range, message: string): void => {
    problems.push({ ...placeOf(range), severity: "error", message });
  };

  for (const piece of piecesOf(list)) {
    const { kind, start, end } = piece;
    const text = list.slice(start, end);
    const place = placeOf(piece);
    try {
      if (kind === "stray") report(piece, 'Expected a rule in braces, as in {"pattern": […]}.');
      else if (kind === "unclosed") report(piece, 'This "[" is never closed. Is the list cut short?');
      else {
        // Only `parseJson` tells the offset of a fault.
        if (kind === "json") parseJson(text, place.line, { indent: place.column - 1 });
        const rule = kind === "json" ? readRules(text)[0].rule : queryOf(text);
        parseRule(rule, entries.length, settings);
        entries.push({ rule, place });
      }
    } catch (error) {
      if (error instanceof JsonError) {
        const at = Math.min(start + error.offset, end - 1);
        report({ start: at, end: at + 1 }, error.reason);
      } else if (error instanceof RuleError) {
        // The editor shows the place, so the message need not.
        report(faultIn(list, piece, error), error.reason.replace(/ \(line \d+, column \d+\)\n.*/s, ""));
      } else throw error;
    }
  }
  return { entries, problems };
}

function* piecesOf(list: string): Generator<Piece> {
  let array: number | undefined;
  for (let start = skip(BETWEEN, list, 0), end; start < list.length; start = skip(BETWEEN, list, end)) {
    end = start + 1;
    if (array === undefined && skip(ARRAY_OPENING, list, start) > start) array = start;
    else if (array !== undefined && list[start] === "]") array = undefined;
    else if (array === undefined && list[start] !== "{") {
      end = skip(/[^\n]*/y, list, start);
      yield { kind: "query", start, end };
    } else {
      const isObject = list[start] === "{";
      end = isObject ? valueEnd(list, start) : start;
      if (!isJson(list.slice(start, end))) end = endOfBrokenRule(list, start, array !== undefined);
      yield { kind: isObject ? "json" : "stray", start, end };
    }
  }
  if (array !== undefined) yield { kind: "unclosed", start: array, end: array + 1 };
}

/** Its brackets cannot be trusted. It ends before the next rule's first key, or a line that is indented no deeper. */
function endOfBrokenRule(list: string, start: number, isInArray: boolean): number {
  const lineStart = list.lastIndexOf("\n", start) + 1;
  const indent = skip(/[ \t[]*/y, list, lineStart) - lineStart;
  const nextLine = isInArray ? String.raw`[ \t]{0,${indent}}\{|\]\s*$` : String.raw`[ \t]{0,${indent}}[^\s}\]]`;
  const next = new RegExp(String.raw`${RULE_OPENING}|\n(?:${nextLine})|${isInArray ? "\\]?" : ""}\s*$`, "g");
  next.lastIndex = start + 1;
  return start + list.slice(start, next.exec(list)!.index).trimEnd().length;
}

/** Where a match of the sticky `pattern` at `at` ends, or `at` if there is none. */
function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return at + (pattern.exec(text)?.[0].length ?? 0);
}

function queryOf(text: string): Rule {
  const [opening, label] = LABEL.exec(text)!;
  return compose({ label, query: text.slice(opening.length) });
}

function faultIn(list: string, { kind, start, end }: Piece, { key = "", position }: RuleError): Range {
  if (kind === "query") {
    const [opening] = LABEL.exec(list.slice(start, end))!;
    return { start: Math.min(start + opening.length + (position?.offset ?? 0), end - 1), end };
  }
  // The key is a path such as `pattern[2].LOWER`. A step that leads nowhere is ignored.
  let node = { keyStart: start, start, end };
  for (const step of key.match(/[^.[\]]+/g) ?? [])
    if (isContainer(list, node.start)) node = membersOf(list, node.start).findLast(({ key }) => key === step) ?? node;
  return { start: node.keyStart, end: node.end };
}
