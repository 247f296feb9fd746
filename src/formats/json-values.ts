// Finds the objects in a file, whether it is one JSON array, JSON Lines, or objects spread over several lines. Each is
// parsed by itself, so that it has a line number and an error in it can be placed.

import { describe } from "../validate.js";
import { parseJson } from "./json.js";
import { FormatError, splitLines } from "./lines.js";

export interface LocatedObject {
  value: Record<string, unknown>;
  /** Where the object opens, counted from 1. */
  line: number;
}

/** A string, a comment, or any one character that is not white space. */
const PIECE = /"[^"\\]*(?:\\.[^"\\]*)*"|(?:#|\/\/).*|\S/g;

/** Between the objects, lines that start with `#` or `//` are comments. */
export function readJsonObjects(text: string): LocatedObject[] {
  const objects: LocatedObject[] = [];
  let arrayLine: number | undefined;
  let depth = 0;
  let source = "";
  let firstLine = 0;
  let firstColumn = 0;
  for (const [index, line] of splitLines(text).entries()) {
    let from = 0;
    for (const { 0: piece, index: column } of line.matchAll(PIECE)) {
      if (piece === "{" && depth++ === 0) [source, from, firstLine, firstColumn] = ["", column, index + 1, column];
      else if (piece === "}" && depth > 0) {
        if (--depth === 0) objects.push(parseObject(source + line.slice(from, column + 1), firstLine, firstColumn));
      } else if (depth > 0 || piece === "," || /^(#|\/\/)/.test(piece)) continue;
      else if (piece === "[" && arrayLine === undefined) arrayLine = index + 1;
      else if (piece === "]" && arrayLine !== undefined) arrayLine = undefined;
      else throw new FormatError(`Expected a JSON object in braces, not ${describe(line.slice(column))}.`, index + 1);
    }
    if (depth > 0) source += `${line.slice(from)}\n`;
  }
  if (depth > 0) parseObject(source, firstLine, firstColumn);
  if (arrayLine !== undefined) throw new FormatError('This "[" is never closed. Is the file cut short?', arrayLine);
  return objects;
}

function parseObject(source: string, line: number, column: number): LocatedObject {
  return { value: parseJson(source, line, { indent: column }) as Record<string, unknown>, line };
}
