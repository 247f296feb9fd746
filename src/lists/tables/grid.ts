// What every table format is read into, and how its columns are named.

export interface Row {
  /** The line of the file, or the row of the sheet, from 1. */
  line: number;
  /** Strings, except from JSON and for an `UnreadableCell`. A cell that a row lacks is `undefined`. */
  cells: unknown[];
  /** A comment that is kept only because it may be the header. It is never data. */
  isComment?: true;
}

export interface Table {
  /** The names in the header. A column without one is named by its number, from "1". */
  columns: string[];
  /** The indexes of the key columns. There is one, unless the user names several. */
  keys: number[];
  /** No row is blank. */
  rows: Row[];
  /** The sheet of a workbook that the table comes from. */
  sheet?: string;
  /** The member of a JSON or YAML object that the table comes from. */
  member?: string;
  /** The other members of that object, but for its arrays and objects. */
  settings?: Record<string, unknown>;
  /** The names of all its members. */
  siblings?: string[];
}

/**
 * The names that a header may give the key column, in tiers from the most certain to the least. A third tier holds
 * words so common, such as `name`, that they could also be data.
 */
export type KeyNames = readonly (readonly string[])[];

/** Column names are compared without regard to case, width, spaces and punctuation. */
export function plainName(name: unknown): string {
  const text = String(name ?? "");
  return (
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "") || text.trim()
  );
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || cell === null || (typeof cell === "string" && cell.trim() === "");
}

export function filledCount(row: Row): number {
  return row.cells.filter((cell) => !isBlank(cell)).length;
}

/** The first tier that has a name among `cells`, and the columns with a name from that tier. */
export function keyCandidates(cells: readonly unknown[], keyNames: KeyNames): { tier: number; columns: number[] } {
  const names = cells.map(plainName);
  for (const [tier, known] of keyNames.entries()) {
    const columns = names.flatMap((name, column) => (known.includes(name) ? [column] : []));
    if (columns.length > 0) return { tier, columns };
  }
  return { tier: keyNames.length, columns: [] };
}

/** Quotes the names of sheets for a message. A list's content must go through `ListMessages` instead. */
export function listNames(names: readonly unknown[]): string {
  const shown = names.filter((name) => !isBlank(name)).map((name) => JSON.stringify(String(name).slice(0, 40)));
  return shown.length > 12 ? `${shown.slice(0, 12).join(", ")}, …` : shown.join(", ");
}
