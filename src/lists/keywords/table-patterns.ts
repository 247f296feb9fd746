// From the rows of tables to patterns, with the other columns as their data and settings.

import { isRecord } from "../../validate.js";
import { readable } from "../tables/cells.js";
import { refang } from "../text/defanged.js";
import { isBlank, plainName, type Row, type Table } from "../tables/grid.js";
import type { ListMessages } from "../list-messages.js";
import type { ListSource } from "../source.js";
import { trim } from "../text/spaces.js";
import { UnreadableCell } from "../tables/unreadable-cell.js";
import type { Keyword, List } from "./list.js";

const TRUTH: Record<string, boolean> = { true: true, yes: true, 1: true, false: false, no: false, 0: false };

/** The data of a keyword, or `SKIP` to leave the keyword out. */
type DataReader = (row: Row, keyword: string) => unknown;
export const SKIP = Symbol("skip");

/** A cell that holds only spaces is not trimmed, since a space is a likely replacement. */
export function cellValue(cell: unknown, { options }: ListSource): unknown {
  return typeof cell === "string" && !options.keepSpaces ? trim(cell) || cell : cell;
}

/** The columns that are neither the key nor a setting. Spreadsheets add empty ones with no name, which do not count. */
export function dataColumns({ columns, rows }: Table, key: number): number[] {
  return [...columns.keys()].filter((index) => {
    if (index === key || ["ignorecase", "wholewords"].includes(plainName(columns[index]))) return false;
    const isNamed = columns[index] !== String(index + 1);
    return isNamed || rows.some((row) => (row.cells[index] ?? "") !== "");
  });
}

export class TablePatterns {
  readonly #source: ListSource;
  readonly #tables: List["tables"] = [];
  readonly #patterns: Keyword[] = [];
  readonly #lines: number[] = [];

  constructor(source: ListSource) {
    this.#source = source;
  }

  /** Adds the keywords of each key column in turn. */
  add(table: Table, dataOf?: DataReader): void {
    const { rows, ...description } = table;
    this.#tables.push(description);
    const withKeyword = new Uint8Array(rows.length);
    for (const key of table.keys) this.#addColumn(table, key, dataOf ?? this.#defaultData(table, key), withKeyword);

    const { messages } = this.#source;
    const where = table.keys.map((key) => messages.column(table.columns, key)).join(" or ");
    for (const [index, { line }] of rows.entries())
      if (!withKeyword[index])
        messages.tally(line, "no keyword", () => `This row has no keyword in ${where} and is skipped.`);
    const last = rows.at(-1);
    if (last && table.columns.length > 1 && /^\s*(grand )?totals?:?\s*$/i.test(String(last.cells[table.keys[0]])))
      messages.warn(last.line, "The last row looks like a total, but is read as a keyword. Delete it if it is none.");
  }

  finish(): List {
    this.#source.messages.flush();
    const lines = this.#lines;
    return { patterns: this.#patterns, source: this.#source, tables: this.#tables, lineOf: (index) => lines[index] };
  }

  #addColumn(table: Table, key: number, dataOf: DataReader, withKeyword: Uint8Array): void {
    const names = table.columns.map(plainName);
    const [caseColumn, wordsColumn] = [names.indexOf("ignorecase"), names.indexOf("wholewords")];
    for (const [index, row] of table.rows.entries())
      for (const pattern of this.#keywordsIn(table, row, key)) {
        withKeyword[index] = 1;
        const data = dataOf(row, pattern);
        if (data === SKIP) continue;
        const ignoreCase = this.#setting(row, caseColumn, "ignoreCase", ["full"] as const);
        const wholeWords = this.#setting(row, wordsColumn, "wholeWords", ["start", "end", "address"] as const);
        const isBare = data === undefined && ignoreCase === undefined && wholeWords === undefined;
        this.#patterns.push(isBare ? pattern : { pattern, data, ignoreCase, wholeWords });
        this.#source.messages.checkMemory(this.#lines.push(row.line));
      }
  }

  /** A column that the user names may hold an array, such as the synonyms of a term. */
  #keywordsIn({ columns }: Table, row: Row, key: number): string[] {
    const { options, messages } = this.#source;
    const cell = readable(row, key, messages);
    const keywords: string[] = [];
    for (const value of Array.isArray(cell) && options.columns.length > 0 ? (cell as unknown[]) : [cell]) {
      if (typeof value === "object" && value !== null) throw notText(value, row, columns[key], messages);
      const keyword = options.keepSpaces ? String(value ?? "") : trim(String(value ?? ""));
      if (keyword !== "") keywords.push(options.refang ? refang(keyword) : keyword);
    }
    return keywords;
  }

  #setting<Choice>(row: Row, column: number, name: string, choices: readonly Choice[]): boolean | Choice | undefined {
    const { messages } = this.#source;
    if (column < 0 || isBlank(row.cells[column])) return undefined;
    const value = trim(String(readable(row, column, messages))).toLowerCase();
    if (choices.includes(value as Choice)) return value as Choice;
    if (Object.hasOwn(TRUTH, value)) return TRUTH[value];
    throw messages.error(
      row.line,
      `"${name}" must be true or false, not ${messages.quote(value, "what this row has")}. It also takes ${choices.join(", ")}.`,
    );
  }

  /** By default the other columns become an object. A single column called `data` is the data itself. */
  #defaultData(table: Table, key: number): DataReader {
    const { columns } = table;
    const others = dataColumns(table, key);
    if (others.length === 0) return () => undefined;
    if (others.length === 1 && columns[others[0]] === "data") return (row) => this.#datum(row, others[0]);
    const names = columns.map((name, index) => (columns.indexOf(name) === index ? name : `${name} ${index + 1}`));
    return (row) => {
      const entries = others.map((index) => [names[index], this.#datum(row, index)] as const);
      const present = entries.filter(([, value]) => value !== undefined);
      return present.length > 0 ? Object.fromEntries(present) : undefined;
    };
  }

  /** An unreadable cell is left out, so that a compiled file never offers it as an empty replacement. */
  #datum({ cells, line }: Row, column: number): unknown {
    const cell = cells[column];
    if (!(cell instanceof UnreadableCell)) return cellValue(cell, this.#source);
    this.#source.messages.tally(line, "unreadable", () => `${cell.problem} Such cells are left out of the data.`);
    return undefined;
  }
}

/** Naming an array of texts takes them all. Records hold more than keywords, so one of their members must be named. */
function notText(value: object, { line }: Row, column: string, messages: ListMessages): Error {
  const names = [...new Set(dottedNames(value, column))];
  const choice = names.length > 1 ? "one of " : "";
  return messages.error(
    line,
    "A keyword must be text, not an array or an object. " +
      `Pass ${messages.option("column")} with ${choice}${messages.quote(names, "the dotted name of the texts inside it")}.`,
  );
}

function dottedNames(value: unknown, name: string): string[] {
  if (Array.isArray(value)) return value.length > 0 ? value.flatMap((item) => dottedNames(item, name)) : [name];
  if (!isRecord(value)) return [name];
  return Object.entries(value).flatMap(([key, inner]) => dottedNames(inner, `${name}.${key}`));
}
