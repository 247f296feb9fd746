// References to cells, such as "B3".

import { damaged } from "./errors.js";

export interface Position {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
}

export function parsePosition(reference: string): Position {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,9})$/.exec(reference.toUpperCase()) ?? [];
  if (!letters) throw damaged("a reference to a cell is malformed");
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return { line: Number(digits), column: number - 1 };
}

export function positionName({ line, column }: Position): string {
  let letters = "";
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return `${letters}${line}`;
}
