// A lexicon is a table with a column of words. Every other column is an attribute.

import type { LexiconEntry } from "../../rules/index.js";
import type { Machine } from "../../rules/machine/machine.js";
import { RESERVED_FIELDS } from "../../rules/tokens/lexicon.js";
import { type TableFlags, tableOptions } from "../input/flags.js";
import { isBlank } from "../input/grid.js";
import { readTable } from "../input/table.js";
import { fileError, located, warn } from "../output/messages.js";
import { AttributeColumn } from "./lexicon-values.js";

const WORD_COLUMNS = [
  ["word", "words"],
  ["form", "text", "term", "phrase", "lemma"],
];

/** `machine` tells what the rules read. A column headed "Sem" serves a rule that reads `sem`. */
export async function readLexicon(path: string, flags: TableFlags, machine: Machine): Promise<LexiconEntry[]> {
  const { fields } = machine;
  const { columns, key, rows } = await readTable(path, { ...tableOptions(flags, WORD_COLUMNS), needsColumns: true });
  const names = columns.map((name) => {
    const alike = fields.find((field) => field.toLowerCase() === name.toLowerCase());
    return fields.includes(name) ? name : (alike ?? name);
  });
  const attributes = [...names.entries()].filter(([column]) => column !== key);
  if (rows.length > 0 && attributes.every(([column, name]) => name === String(column + 1)))
    throw fileError(path, undefined, "A lexicon needs a header that names its attributes, such as: word,sem");
  const reserved = attributes.find(([, name]) => name === "word" || RESERVED_FIELDS.includes(name));
  if (reserved) throw fileError(path, undefined, `"${reserved[1]}" cannot name an attribute. Rename that column.`);
  if (rows.length === 0) warn(located(path, undefined, "This lexicon has no words."));

  const readers = attributes.map(
    ([column, name]) => [column, new AttributeColumn(name, machine.operandsOf(name))] as const,
  );
  return rows.flatMap(({ line, cells }) => {
    if (isBlank(cells[key])) {
      warn(located(path, line, "This row has no word, and is passed over."));
      return [];
    }
    const values = new Map<string, unknown[]>();
    for (const [column, reader] of readers) {
      const found = reader.read(cells[column], (message) => warn(located(path, line, message)));
      values.set(reader.name, [...(values.get(reader.name) ?? []), ...found]);
    }
    const filled = [...values].filter(([, list]) => list.length > 0);
    return [{ ...Object.fromEntries(filled), word: String(cells[key]).trim() }];
  });
}
