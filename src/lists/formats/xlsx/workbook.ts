// The sheets of an xlsx workbook that hold a list, with every cell as the text that the sheet shows.

import type { FileMessages } from "../../../decode/file-messages.js";
import { filledCount, keyCandidates, listNames, plainName, type KeyNames, type Row } from "../../tables/grid.js";
import { Archive } from "./archive.js";
import { readBook, type Book } from "./book.js";
import { damaged, WorkbookError } from "./errors.js";
import { applyMerges } from "./merged-cells.js";
import { positionName } from "./position.js";
import { readWorksheet, sizeOf, type Worksheet } from "./worksheet.js";

export interface Sheet {
  name: string;
  /** The rows that hold anything, all of one width. A cell is a string or an `UnreadableCell`. */
  rows: Row[];
}

type NamedWorksheet = Worksheet & { name: string };

const MAX_HEADER_ROW = 20;

/**
 * The sheets that `wanted` names, by name or by number from 1. If it names none, the result is the only filled sheet
 * or the only one with a known header, and a warning names the others.
 */
export function readSheets(
  bytes: Uint8Array,
  messages: FileMessages,
  wanted: readonly string[],
  keyNames: KeyNames,
): Sheet[] {
  let loaded: NamedWorksheet[];
  try {
    loaded = loadSheets(bytes, wanted, keyNames);
  } catch (error) {
    // The libraries' messages may quote the file, which may hold secrets.
    throw messages.error(undefined, (error instanceof WorkbookError ? error : damaged("it is damaged")).message);
  }
  const sheets = wanted.length > 0 ? loaded : [chooseSheet(loaded, messages, keyNames)];
  for (const sheet of sheets) warnOfGuesses(sheet, messages, keyNames);
  return sheets.map(({ name, rows }) => ({ name, rows }));
}

/** The sheets that are wanted, or else all. */
function loadSheets(bytes: Uint8Array, wanted: readonly string[], keyNames: KeyNames): NamedWorksheet[] {
  const archive = new Archive(bytes);
  const book = readBook(archive);
  if (book.sheets.length === 0) throw new WorkbookError("This workbook has no sheet of cells. Name another file.");
  const sheets: NamedWorksheet[] = [];
  let size = 0;
  for (const { name, part } of wanted.length > 0 ? new Set(wanted.map((name) => findSheet(book, name))) : book.sheets) {
    const sheet = readWorksheet(archive, part, book, size);
    size += sizeOf(sheet);
    for (const row of sheet.rows) row.cells = Array.from({ length: sheet.width }, (_, at) => row.cells[at] ?? "");
    applyMerges(sheet.rows, sheet.merged, keyNames);
    sheets.push({ ...sheet, name });
  }
  return sheets;
}

function findSheet({ sheets }: Book, wanted: string): Book["sheets"][number] {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    sheets.find(({ name }) => plainName(name) === plainName(wanted)) ??
    sheets[Number(wanted) - 1];
  if (!sheet) throw new WorkbookError(`There is no sheet "${wanted}". The sheets are ${namesOf(sheets)}.`);
  return sheet;
}

function chooseSheet(sheets: NamedWorksheet[], messages: FileMessages, keyNames: KeyNames): NamedWorksheet {
  const filled = sheets.filter(({ rows }) => rows.some((row) => filledCount(row) > 0));
  if (filled.length <= 1) return filled[0] ?? sheets[0];
  const withHeader = filled.filter((sheet) => keyColumns(sheet, keyNames).length > 0);
  if (withHeader.length !== 1)
    throw messages.error(
      undefined,
      `Several sheets could hold the list: ${namesOf(filled)}. Choose with ${messages.option("sheet")}.`,
    );

  const [chosen] = withHeader;
  const others = namesOf(filled.filter((sheet) => sheet !== chosen));
  const remedy = `Name each sheet to read with ${messages.option("sheet")}.`;
  messages.warn(undefined, `Only the sheet ${namesOf([chosen])} was read, and not ${others}. ${remedy}`);
  return chosen;
}

/** The columns that a known header marks as holding keywords. */
function keyColumns({ rows }: Sheet, keyNames: KeyNames): number[] {
  return rows
    .slice(0, MAX_HEADER_ROW)
    .filter(({ line }) => line <= MAX_HEADER_ROW)
    .flatMap(({ cells }) => keyCandidates(cells, keyNames).columns);
}

/** Warns only of the keyword columns, if a header marks them: a guess elsewhere, as in a date, cannot lose a match. */
function warnOfGuesses(sheet: NamedWorksheet, messages: FileMessages, keyNames: KeyNames): void {
  const keys = keyColumns(sheet, keyNames);
  const first = [...sheet.guesses.values()].find(({ column }) => keys.length === 0 || keys.includes(column));
  if (!first) return;
  const cell = `Cell ${positionName(first)} of the sheet ${namesOf([sheet])}`;
  const remedy = "To choose the spelling, store such cells as text, or save the sheet as CSV.";
  messages.warn(first.line, `${cell} ${first.guess}. ${remedy}`);
}

function namesOf(sheets: readonly { name: string }[]): string {
  return sheets.map(({ name }) => listNames([name])).join(", ");
}
