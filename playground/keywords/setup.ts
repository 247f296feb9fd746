// What the keywords panel asks of its workers, and how its list is written: a keyword a line, with an optional
// `=> replacement`.

import type { KeywordOptions } from "../../src/index.js";
import type * as tables from "../../src/substitutes/index.js";

export interface Setup {
  list: string;
  text: string;
  options: Omit<KeywordOptions, "substitutes">;
  tableNames: (keyof typeof tables)[];
  isEncoded: boolean;
  keepCase: boolean;
  action: "redact" | "replace";
  /** The mask, or the replacement for keywords that have none of their own. */
  substitute: string;
}

export interface Keyword {
  pattern: string;
  data?: string;
}

export const ARROW = "=>";

export function parseList(list: string): Keyword[] {
  return list
    .split("\n")
    .map((line) => {
      const arrow = line.indexOf(ARROW, 1);
      if (arrow < 0) return { pattern: line.trim() };
      return { pattern: line.slice(0, arrow).trim(), data: line.slice(arrow + ARROW.length).trim() };
    })
    .filter(({ pattern }) => pattern !== "");
}
