// Finds the objects in a file, whether it is one JSON array, JSON Lines, or objects spread over several lines. Each is
// parsed by itself, so that it has a line number.

import { describe } from "../validate.js";
import { parseJson, valueEnd } from "./json.js";
import { FormatError, LineFinder, splitLines } from "./lines.js";

export interface LocatedObject {
  value: Record<string, unknown>;
  /** Where the object opens, counted from 1. */
  line: number;
}

/** Between the objects, commas are optional, and `#` or `//` starts a comment that runs to the end of the line. */
export function readJsonObjects(file: string): LocatedObject[] {
  const text = `${splitLines(file).join("\n")}\n`;
  const lines = new LineFinder(text);
  const objects: LocatedObject[] = [];
  let arrayLine: number | undefined;
  const pieces = /(?<comment>(?:#|\/\/)[^\n]*)|[^\s,]/g;
  for (let found; (found = pieces.exec(text));) {
    const { 0: piece, index: start } = found;
    if (found.groups!.comment) continue;
    const { line, indent } = lines.locate(start);
    if (piece === "{") {
      pieces.lastIndex = valueEnd(text, start);
      const value = parseJson(text.slice(start, pieces.lastIndex), line, { indent }) as LocatedObject["value"];
      objects.push({ value, line });
    } else if (piece === "[" && arrayLine === undefined) arrayLine = line;
    else if (piece === "]" && arrayLine !== undefined) arrayLine = undefined;
    else {
      const rest = text.slice(start, text.indexOf("\n", start));
      throw new FormatError(`Expected a JSON object in braces, not ${describe(rest)}.`, line);
    }
  }
  if (arrayLine !== undefined) throw new FormatError('This "[" is never closed. Is the file cut short?', arrayLine);
  return objects;
}
