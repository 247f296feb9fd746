// The text that one cell shows.

import { UnreadableCell } from "../../tables/unreadable-cell.js";
import type { Book } from "./book.js";
import type { Shown } from "./number-format.js";
import { positionName, type Position } from "./position.js";
import { decodeString } from "./rich-text.js";
import { isTrue } from "./xml.js";

/** A cell as the file stores it. */
export interface StoredCell extends Position {
  /** The attribute `t`: "n" for a number, "s" for a shared string, "str" for a formula's text, and so on. */
  type: string;
  style: number;
  value?: string;
  hasFormula?: boolean;
}

const ERROR_VALUE = "holds an error instead of a value. Correct it or clear it.";
const NO_RESULT = "holds a formula whose result was not saved. Recalculate the workbook in a spreadsheet, and save it.";
const DAMAGED = "is damaged. Type its value again.";

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MILLISECONDS_PER_DAY = 86_400_000;
const SERIAL_OF_1970 = 25_569;

export function showCell(cell: StoredCell, book: Book): Shown | UnreadableCell {
  const { type, value = "" } = cell;
  if (type === "e") return unreadable(cell, ERROR_VALUE);
  if (cell.hasFormula && lacksResult(cell, book)) return unreadable(cell, NO_RESULT);
  const format = book.formatOf(cell.style);
  if (type === "str" || type === "inlineStr") return { text: format.showText(decodeString(value)) };

  const stored = value.trim();
  if (stored === "") return { text: "" };
  if (type === "b") return { text: isTrue(stored) ? "TRUE" : "FALSE" };
  if (type === "s") {
    const text = book.strings[Number(stored)];
    return text === undefined ? unreadable(cell, DAMAGED) : { text: format.showText(text) };
  }
  if (type === "d") {
    const serial = serialOf(stored);
    return Number.isNaN(serial) ? unreadable(cell, DAMAGED) : format.showDate(serial);
  }
  return NUMBER.test(stored) && Number.isFinite(Number(stored)) ? format.showNumber(stored) : unreadable(cell, DAMAGED);
}

function lacksResult({ type, value }: StoredCell, book: Book): boolean {
  // Writers that cannot calculate, such as XlsxWriter, store 0 or nothing in place of the result.
  if (book.isUncalculated && (value === "" || (value === "0" && type === "n"))) return true;
  return value === undefined || (value === "" && type !== "str" && type !== "inlineStr");
}

/** The day number of an ISO 8601 date or time. A sheet shows no time zone, so none is applied. */
function serialOf(iso: string): number {
  const [, date, time] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?(?:Z|[-+]\d\d:\d\d)?$/.exec(iso) ?? [];
  if (!date && !time) return NaN;
  const days = Date.parse(`${date ?? "1970-01-01"}T${time ?? "00:00"}Z`) / MILLISECONDS_PER_DAY;
  if (!date) return days;
  // Excel counts a 29 February 1900, a day that did not exist.
  return days + SERIAL_OF_1970 - (date > "1899-12-30" && date < "1900-03-01" ? 1 : 0);
}

function unreadable(position: Position, problem: string): UnreadableCell {
  const reference = positionName(position);
  return new UnreadableCell(reference, `Cell ${reference} ${problem}`);
}
