// A searcher's patterns as text, for printing.

import type { Searcher } from "../../stream/search.js";
import { isBytes } from "../../validate.js";

export interface Entry {
  keyword: string;
  data: unknown;
}

export function entryOf(searcher: Searcher, index: number): Entry {
  const { pattern, data } = searcher.entryAt(index);
  return { keyword: String(isBytes(pattern) ? Buffer.from(pattern) : pattern), data };
}
