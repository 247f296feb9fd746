// JSON Lines: one object a line. It carries event logs, tokens and EntityRuler's rules.

import { describe, isRecord } from "../validate.js";
import { JsonError, parseJson } from "./json.js";
import { FormatError, splitLines } from "./lines.js";

/**
 * Reads one JSON object a line, and skips blank lines. Any other line throws a `SyntaxError` that names it.
 *
 * @example
 * readJsonLines('{"event":"login"}\n{"event":"logout"}\n'); // [{ event: "login" }, { event: "logout" }]
 */
export function readJsonLines(text: string): Record<string, unknown>[] {
  return splitLines(text).flatMap((line, index) => (line.trim() === "" ? [] : [readRecord(line, index + 1, Infinity)]));
}

export function readRecord(line: string, lineNumber: number, maxDepth?: number): Record<string, unknown> {
  let value: unknown;
  try {
    value = parseJson(line, lineNumber, { maxDepth });
  } catch (error) {
    if (!(error instanceof JsonError) || error.isTooDeep) throw error;
    throw new FormatError(`${error.reason} Put one object on each line.`, lineNumber);
  }
  if (isRecord(value)) return value;
  throw new FormatError(`Each line must hold an object, not ${describe(value)}.`, lineNumber);
}
