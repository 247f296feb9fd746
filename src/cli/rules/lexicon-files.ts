// A lexicon is a table with a column of words. Every other column is an attribute.

import type { RuleCore } from "../../rules/core.js";
import type { LexiconEntry } from "../../rules/index.js";
import { RESERVED_FIELDS } from "../../rules/tokens/lexicon.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { type TableFlags, warnOfIdleFlags } from "../input/flags.js";
import { listFile } from "../input/lists.js";
import { readable } from "../../lists/tables/cells.js";
import { refang } from "../../lists/text/defanged.js";
import { openList, type ListSource } from "../../lists/source.js";
import { trim } from "../../lists/text/spaces.js";
import { readTables } from "../../lists/read-tables.js";
import type { Table } from "../../lists/tables/grid.js";
import { AttributeColumn } from "./lexicon-values.js";

const WORD_COLUMNS = [
  ["word", "words"],
  ["form", "text", "term", "phrase", "lemma"],
];

/** The words of several key columns, or of several sheets, add up. */
export async function readLexicon(path: string, flags: TableFlags, rules: RuleCore): Promise<LexiconEntry[]> {
  const source = await openList(listFile(await readSmallFile(path), path, flags), {
    keyNames: WORD_COLUMNS,
    needsColumns: true,
  });
  const tables = await readTables(source);
  warnOfIdleFlags(flags, [source.format]);
  if (tables.every(({ rows }) => rows.length === 0)) source.messages.warn(undefined, "This lexicon has no words.");
  const entries = tables.flatMap((table) => entriesOf(table, source, rules));
  source.messages.flush();
  return entries;
}

/** `rules` tells what the rules read. A column headed "Sem" serves a rule that reads `sem`. */
function entriesOf({ columns, keys, rows }: Table, { messages, options }: ListSource, rules: RuleCore): LexiconEntry[] {
  const { fields } = rules;
  const names = columns.map((name) => {
    const alike = fields.find((field) => field.toLowerCase() === name.toLowerCase());
    return fields.includes(name) ? name : (alike ?? name);
  });
  const attributes = [...names.entries()].filter(([column]) => !keys.includes(column));
  if (rows.length > 0 && attributes.every(([column, name]) => name === String(column + 1)))
    throw messages.error(undefined, "A lexicon needs a header that names its attributes, such as: word,sem");
  const reserved = attributes.find(([, name]) => name === "word" || RESERVED_FIELDS.includes(name));
  if (reserved)
    throw messages.error(
      undefined,
      `${messages.quote(reserved[1], "A reserved word")} cannot name an attribute. Rename that column.`,
    );

  const readers = attributes.map(
    ([column, name]) => [column, new AttributeColumn(name, rules.operandsOf(name))] as const,
  );
  return rows.flatMap((row) => {
    const cells = keys.flatMap((key) => readable(row, key, messages));
    const words = cells.map((cell) => trim(String(cell ?? ""))).filter(Boolean);
    if (words.length === 0) {
      messages.tally(row.line, "This row has no word, and is passed over.");
      return [];
    }
    const values = new Map<string, unknown[]>();
    for (const [column, reader] of readers) {
      const found = reader.read(readable(row, column, messages), (kind, message) =>
        messages.tally(row.line, kind, () => message),
      );
      values.set(reader.name, [...(values.get(reader.name) ?? []), ...found]);
    }
    const filled = Object.fromEntries([...values].filter(([, list]) => list.length > 0));
    return words.map((word) => ({ ...filled, word: options.refang ? refang(word) : word }));
  });
}
