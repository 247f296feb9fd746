// JSON and JSON Lines as tables. An item is a key alone, an array of cells, or an object with a member a column.

import { fileError, reasonOf } from "../output/messages.js";
import { keyCandidates, plainName, type KeyNames, type Row } from "./grid.js";
import { isContainer, membersOf, type JsonMember } from "./json-spans.js";
import { lineAt } from "./small-file.js";

export interface JsonTable {
  /** Absent if the items are arrays. */
  columns: string[] | undefined;
  rows: Row[];
}

/** `JSON.parse`, with an error that names the file and the line. `firstLine` is where `text` starts in the file. */
function parseJson(text: string, path: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(reasonOf(error));
    const line = position
      ? firstLine - 1 + lineAt(text, Number(position[1]))
      : text.includes("\n")
        ? undefined
        : firstLine;
    throw fileError(path, line, `Not valid JSON: ${reasonOf(error)}`);
  }
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Reads either format, since files are often named for the other. `keyName` is the column for bare keys. */
export function readJsonTable(text: string, path: string, isLines: boolean, keyNames: KeyNames): JsonTable {
  const table = new TableBuilder(path, keyNames[0][0]);
  const lines = text.split("\n");
  const filled = lines.filter((line) => line.trim() !== "");
  if (filled.length === 0) return table.finish();

  const isOneRecord = filled.length === 1 && isLines && !filled[0].trimStart().startsWith("[");
  if (isOneRecord || (filled.length > 1 && (isJson(filled[0]) || (isLines && !isJson(text))))) {
    for (const [index, line] of lines.entries()) {
      if (line.trim() === "") continue;
      parseJson(line, path, index + 1);
      table.add(index + 1, line.trim());
    }
  } else {
    parseJson(text, path);
    addDocument(table, text, keyNames);
  }
  return table.finish();
}

function addDocument(table: TableBuilder, text: string, keyNames: KeyNames): void {
  let line = 1;
  let nextLineEnd = text.indexOf("\n");
  const lineOf = ({ start }: JsonMember): number => {
    for (; nextLineEnd >= 0 && nextLineEnd < start; line++) nextLineEnd = text.indexOf("\n", nextLineEnd + 1);
    return line;
  };
  const source = ({ start, end }: JsonMember): string => text.slice(start, end);
  const addAll = (items: JsonMember[]): void => items.forEach((item) => table.add(lineOf(item), source(item)));

  const start = text.search(/\S/);
  if (!isContainer(text, start)) return table.add(1, text.trim());
  const members = membersOf(text, start);
  if (text[start] === "[") return addAll(members);

  // An object wraps the list, or maps each group's name to its keys, or maps each key to its data.
  const arrays = members.filter((member) => text[member.start] === "[");
  const named = keyCandidates(
    arrays.map((member) => member.key),
    keyNames,
  ).columns;
  if (arrays.length === 1 && members.length === 1) return addAll(membersOf(text, arrays[0].start));
  if (named.length === 1) return addAll(membersOf(text, arrays[named[0]].start));
  if (arrays.length > 0 && arrays.length < members.length)
    throw fileError(table.path, undefined, `Cannot tell which member is the list. Name it "${keyNames[0][0]}s".`);
  for (const member of members) {
    if (arrays.length === 0) table.addPair(lineOf(member), member.key, cellOf(source(member)));
    else
      for (const item of membersOf(text, member.start)) table.addPair(lineOf(item), cellOf(source(item)), member.key);
  }
}

/** A number stays as it was written if parsing would change it, as with `1.10` or a long account number. */
function cellOf(source: string): unknown {
  const value: unknown = JSON.parse(source);
  return typeof value === "number" && String(value) !== source ? source : value;
}

class TableBuilder {
  readonly #columns: string[] = [];
  readonly #columnByName = new Map<string, number>();
  readonly #rows: Row[] = [];
  #firstArrayLine: number | undefined;

  constructor(
    readonly path: string,
    private readonly keyName: string,
  ) {}

  add(line: number, source: string): void {
    const cells: unknown[] = [];
    if (source.startsWith("[")) this.#firstArrayLine ??= line;
    if (!isContainer(source, 0)) cells[this.#column(this.keyName)] = cellOf(source);
    else
      for (const { key, start, end } of membersOf(source, 0))
        cells[source.startsWith("[") ? Number(key) : this.#column(key)] = cellOf(source.slice(start, end));
    this.#rows.push({ line, cells });
  }

  addPair(line: number, key: unknown, data: unknown): void {
    const cells: unknown[] = [];
    cells[this.#column(this.keyName)] = key;
    cells[this.#column("data")] = data;
    this.#rows.push({ line, cells });
  }

  finish(): JsonTable {
    if (this.#firstArrayLine === undefined) return { columns: this.#columns, rows: this.#rows };
    if (this.#columns.length === 0) return { columns: undefined, rows: this.#rows };
    throw fileError(this.path, this.#firstArrayLine, "This item is an array, and others are not. Give all one form.");
  }

  /** Bare keys share a column with the objects' `pattern` member, so that the two forms can be mixed. */
  #column(name: string): number {
    let column = this.#columnByName.get(name);
    if (column === undefined) {
      const isKey = (other: string): boolean => [this.keyName, "pattern"].includes(plainName(other));
      column = isKey(name) ? this.#columns.findIndex(isKey) : -1;
      if (column < 0) column = this.#columns.push(name) - 1;
      this.#columnByName.set(name, column);
    }
    return column;
  }
}
