// One sheet of an xlsx workbook, with every cell as text.

import readWorkbook from "read-excel-file/node";
import { fileError, reasonOf } from "../output/messages.js";
import { filledCount, keyCandidates, listNames, plainName, type KeyNames, type Row } from "./grid.js";

export async function readSheet(
  bytes: Buffer,
  path: string,
  wanted: string | undefined,
  keyNames: KeyNames,
): Promise<Row[]> {
  const workbook = await readWorkbook(bytes, { trim: false, parseNumber: numberText }).catch((error: unknown) => {
    throw fileError(
      path,
      undefined,
      `Cannot read this as an xlsx workbook (${reasonOf(error)}). Save it as xlsx or CSV.`,
    );
  });
  const sheets = workbook.map(({ sheet, data }) => ({
    name: sheet,
    rows: data.map((cells, index): Row => ({ line: index + 1, cells: cells.map(cellText) })),
  }));
  const names = listNames(sheets.map(({ name }) => name));

  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => plainName(name) === plainName(wanted)) ?? sheets[Number(wanted) - 1];
    if (!sheet) throw fileError(path, undefined, `There is no sheet "${wanted}". The sheets are ${names}.`);
    return sheet.rows;
  }
  const filled = sheets.filter(({ rows }) => rows.some((row) => filledCount(row) > 0));
  if (filled.length <= 1) return filled[0]?.rows ?? [];
  const withHeader = filled.filter(({ rows }) =>
    rows.slice(0, 20).some((row) => keyCandidates(row.cells, keyNames).columns.length > 0),
  );
  if (withHeader.length === 1) return withHeader[0].rows;
  throw fileError(path, undefined, `Several sheets could hold the list: ${names}. Choose one with --sheet.`);
}

/** Excel stores 17 digits and shows 15. Whole numbers keep every digit. */
function numberText(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/(T00:00:00)?\.000Z$/, "");
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return String(cell ?? "").replace(/\r\n?/g, "\n");
}
