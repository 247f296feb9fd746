// What the keywords panel asks of its workers.

import type { KeywordOptions } from "../../src/index.js";
import type { ListPattern } from "../../src/lists/index.js";
import type * as tables from "../../src/substitutes/index.js";
import type { ListSetup } from "../reading.js";
import type { TypoOptions } from "./fuzzy.js";

export interface Setup {
  list: ListSetup;
  text: string;
  /** What the lines of the output end in. */
  lineEnd: string;
  options: Omit<KeywordOptions, "substitutes">;
  tableNames: Exclude<keyof typeof tables, "chatOptions">[];
  /** Whether `options` are added to `chatOptions`, and the tables to its own. */
  isChat: boolean;
  isEncoded: boolean;
  /** Present if the matcher is a `FuzzyMatcher`. */
  fuzzy: TypoOptions | undefined;
  keepCase: boolean;
  action: "redact" | "replace";
  /** The mask, or the replacement for keywords that have none of their own. */
  substitute: string;
}

export type Keyword = Exclude<ListPattern, string> & {
  /** Its replacement. */
  data?: string;
};

export const ARROW = "=>";
