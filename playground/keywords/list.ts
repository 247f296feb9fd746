// Chooses the reader for a list of keywords: that of `hayrake replace` for a table of replacements, and else that of
// `hayrake find`. In plain lines the page adds one notation, `keyword => replacement`, since a table is slow to type.

import type { KeywordOptions } from "../../src/index.js";
import { keywordOf, type List, listPatterns } from "../../src/lists/keywords/list.js";
import { readKeywords } from "../../src/lists/keywords/read.js";
import { readReplacements } from "../../src/lists/keywords/replacements.js";
import { checkKeywords } from "../../src/lists/keywords/spelling.js";
import type { ListFile } from "../../src/lists/source.js";
import { ListError } from "../problems.js";
import { type ListReport, type ListSetup, PREVIEW_ENTRIES, readWith, withFormat } from "../reading.js";
import type { TypoOptions } from "./fuzzy.js";
import { ARROW, type Keyword, type Setup } from "./setup.js";

export interface KeywordList extends ListReport {
  keywords: Keyword[];
  /** Set for a table whose replacements cannot be told, so that it gives no output to trust. */
  lacksReplacements?: true;
}

export async function readKeywordList(
  setup: ListSetup,
  action: Setup["action"],
  options: KeywordOptions,
  fuzzy?: TypoOptions,
): Promise<KeywordList> {
  const read = async (list: ListSetup, reader: (file: ListFile) => Promise<List>): Promise<Read> => {
    const [{ source, ...found }, problems] = await readWith(list, async (file) => {
      const found = await reader({ ...file, reporter: { ...file.reporter, hasInvertedNames: fuzzy?.anyOrder } });
      checkKeywords(found, options, fuzzy !== undefined);
      return found;
    });
    return { entries: listPatterns(found), format: source.format, problems };
  };

  if (hasArrows(setup)) {
    const lines = await read(withFormat(setup, "lines"), readKeywords);
    return listOf(lines, (entry) => splitAtArrow(keywordOf(entry)));
  }

  const plain = await orFault(read(setup, readKeywords));
  const isTable =
    plain instanceof ListError || plain.entries.some((it) => typeof it !== "string" && it.data !== undefined);
  // Any file of lines may be a table without a header. Typed lines are not, since a keyword may well hold a comma.
  const mayBeTable = isTable || (plain.format === "lines" && setup.options.name !== "");
  const { replacementColumn, alternatives } = setup.options;
  const table =
    action === "replace" && mayBeTable
      ? await orFault(read(setup, (file) => readReplacements(file, replacementColumn, alternatives)))
      : undefined;
  if (table && !(table instanceof ListError)) return listOf(table, (entry) => entry as Keyword);
  if (plain instanceof ListError) throw plain;

  const list = listOf(plain, (entry) =>
    typeof entry === "string" ? { pattern: entry } : { ...entry, data: undefined },
  );
  if (!table || !isTable) return list;
  return { ...list, problems: [...list.problems, table.problems.at(-1)!], lacksReplacements: true };
}

type Entry = ReturnType<typeof listPatterns>[number];

interface Read extends Omit<ListReport, "preview"> {
  entries: Entry[];
}

function orFault(reading: Promise<Read>): Promise<Read | ListError> {
  return reading.catch((error: ListError) => error);
}

function listOf({ entries, format, problems }: Read, toKeyword: (entry: Entry) => Keyword): KeywordList {
  const keywords = entries.map(toKeyword);
  const preview = keywords
    .slice(0, format === "xlsx" ? PREVIEW_ENTRIES : 0)
    .map(({ pattern, data }) => (data === undefined ? pattern : `${pattern} ${ARROW} ${data}`));
  return { keywords, format, problems, preview };
}

/** In a file an arrow may belong to a keyword, as it does for the command, unless every line has one. */
function hasArrows({ content, options: { name, format = "lines", delimiter } }: ListSetup): boolean {
  if (typeof content !== "string" || format !== "lines" || delimiter !== undefined) return false;
  if (name === "" || !content.includes(ARROW)) return content.includes(ARROW);
  return content.split("\n").every((line) => line.trim() === "" || line.includes(ARROW, 1));
}

function splitAtArrow(line: string): Keyword {
  const arrow = line.indexOf(ARROW, 1);
  if (arrow < 0) return { pattern: line };
  return { pattern: line.slice(0, arrow).trim(), data: line.slice(arrow + ARROW.length).trim() };
}
