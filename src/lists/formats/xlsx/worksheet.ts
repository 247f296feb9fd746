// Reads the filled cells of one worksheet. Blank rows take no memory, and the size that a sheet declares is ignored.

import { isBlank, type Row } from "../../tables/grid.js";
import { UnreadableCell } from "../../tables/unreadable-cell.js";
import type { Archive } from "./archive.js";
import { MAX_CELLS, type Book } from "./book.js";
import { showCell, type StoredCell } from "./cell.js";
import { damaged, tooLarge } from "./errors.js";
import type { MergedRange } from "./merged-cells.js";
import type { Guess } from "./number-format.js";
import { parsePosition, type Position } from "./position.js";
import { isTextPiece } from "./rich-text.js";

export interface Worksheet {
  /** The rows that hold anything, in order. Their `cells` have holes where the sheet is empty. */
  rows: Row[];
  width: number;
  merged: MergedRange[];
  /** The first cell in each column whose text is a guess. */
  guesses: Map<number, Position & { guess: Guess }>;
}

/** A row or a merged range takes about as much memory as this many cells. */
const CELLS_PER_OBJECT = 10;

/** The memory that a sheet takes once its rows are of one width, in cells. */
export function sizeOf({ rows, width, merged }: Worksheet): number {
  return rows.length * Math.max(width, CELLS_PER_OBJECT) + merged.length * CELLS_PER_OBJECT;
}

/** `sizeSoFar` is the size of the sheets that were read before. */
export function readWorksheet(archive: Archive, part: string, book: Book, sizeSoFar: number): Worksheet {
  const sheet: Worksheet = { rows: [], width: 0, merged: [], guesses: new Map() };
  const rowByLine = new Map<number, Row>();

  function add(cell: StoredCell): void {
    const { line, column } = cell;
    const shown = showCell(cell, book);
    const content = shown instanceof UnreadableCell ? shown : shown.text;
    if (content === "") return;
    if ("guess" in shown && shown.guess && !sheet.guesses.has(column))
      sheet.guesses.set(column, { line, column, guess: shown.guess });

    if (!rowByLine.has(line)) {
      const row = { line, cells: [] };
      rowByLine.set(line, row);
      sheet.rows.push(row);
    }
    sheet.width = Math.max(sheet.width, column + 1);
    const { cells } = rowByLine.get(line)!;
    if (!isBlank(cells[column])) throw damaged("a sheet has two cells in one place");
    cells[column] = content;
  }

  // A row or a cell that does not state its position follows the one before.
  let next: Position = { line: 0, column: 0 };
  let cell: StoredCell | undefined;
  archive.visit(part, {
    open(name, attribute, parent) {
      if (name === "row" && parent === "sheetData") {
        next = { line: Number(attribute("r")) || next.line + 1, column: 0 };
      } else if (name === "c" && parent === "row") {
        const reference = attribute("r");
        const { line, column } = reference ? parsePosition(reference) : next;
        cell = { line, column, type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
        next = { line, column: column + 1 };
      } else if (name === "is" && cell) {
        cell.type = "inlineStr";
        cell.value = "";
      } else if (name === "mergeCell") {
        const [first, last] = (attribute("ref") ?? "").split(":");
        if (last) sheet.merged.push({ first: parsePosition(first), last: parsePosition(last) });
      }
    },
    close(name, text, parent) {
      if (sizeSoFar + sizeOf(sheet) > MAX_CELLS) throw tooLarge("it spans over 30 million cells or 3 million rows");
      if (!cell) return;
      if (name === "f") cell.hasFormula = true;
      else if (name === "v") cell.value ??= text;
      else if (isTextPiece(name, parent)) cell.value = (cell.value ?? "") + text;
      else if (name === "c") {
        add(cell);
        cell = undefined;
      }
    },
  });
  sheet.rows.sort((a, b) => a.line - b.line);
  return sheet;
}
