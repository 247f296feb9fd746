// A regex that is wrong is marked and left out, so the others go on matching while it is typed.

import { readRegexList } from "../../src/lists/regexes/read.js";
import { RegexError } from "../../src/regex/index.js";
import { translate } from "../../src/regex/parse/rule-file-syntax.js";
import { isRecord } from "../../src/validate.js";
import { type ListReport, type ListSetup, PREVIEW_ENTRIES, readWith } from "../reading.js";

/** The columns in which rule files name a regex. */
const NAME_COLUMNS = /^(?:name|id|title|label)$/i;

export interface Regex {
  /** With the flags that its row gives it. */
  pattern: string;
  /** What to show. The reader may have spelled `pattern` out at length. */
  written: string;
  line: number | undefined;
  name: string | undefined;
}

export async function readRegexes({ content, options }: ListSetup): Promise<ListReport & { regexes: Regex[] }> {
  // A typed regex is taken as it is, as after the command's -e.
  const isTyped = options.name === "";
  const keepSpaces = options.keepSpaces ?? isTyped;
  const lines = typeof content === "string" ? content.split("\n") : [];
  const [list, problems] = await readWith({ content, options: { ...options, keepSpaces } }, async (file, reading) => {
    const { regexes: listed, list } = await readRegexList(file);
    const regexes = listed.flatMap(({ pattern: body, written = body, flags, data, error }): Regex | [] => {
      if (isTyped && body.trim() === "") return [];
      const pattern = (flags && `(?${flags})`) + body;
      const { line } = reading.problemOf("error", error("").message);
      const fault = faultOf(pattern);
      if (!fault) return { pattern, written: (flags && `(?${flags})`) + written, line, name: nameIn(data) };
      // A regex that is quoted or escaped in its line cannot be traced to a column.
      const start = lines[(line ?? 0) - 1]?.indexOf(body) ?? -1;
      const column = start < 0 ? undefined : start + Math.max(1, fault.column - (pattern.length - body.length));
      reading.problems.push({ severity: "error", message: fault.reason, line, column });
      return [];
    });
    return { regexes, format: list.source.format };
  });
  const preview = list.regexes.slice(0, list.format === "xlsx" ? PREVIEW_ENTRIES : 0).map(({ written }) => written);
  return { ...list, problems, preview };
}

function faultOf(pattern: string): RegexError | undefined {
  try {
    translate(pattern, 0);
    return undefined;
  } catch (error) {
    if (error instanceof RegexError) return error;
    throw error;
  }
}

function nameIn(data: unknown): string | undefined {
  const name = isRecord(data) ? Object.entries(data).find(([column]) => NAME_COLUMNS.test(column))?.[1] : data;
  return typeof name === "string" ? name : undefined;
}
