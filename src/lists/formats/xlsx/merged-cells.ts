// A merged range shows the value of its first cell, and hides the others.
//
// The value belongs to every row that the range spans, as when several keywords share one replacement. It is not
// repeated across columns, so that a title over a table stays one cell.

import { filledCount, keyCandidates, type KeyNames, type Row } from "../../tables/grid.js";
import { damaged } from "./errors.js";
import type { Position } from "./position.js";

export interface MergedRange {
  first: Position;
  last: Position;
}

/** Rewrites `rows`, which are in order and of one width, as the merged `ranges` show them. */
export function applyMerges(rows: Row[], ranges: readonly MergedRange[], keyNames: KeyNames): void {
  const width = rows[0]?.cells.length ?? 0;
  // Ranges may not overlap, which bounds the work.
  let cellsLeft = rows.length * width;
  for (const { first, last } of ranges) {
    const end = Math.min(last.column + 1, width);
    if (first.column >= end) continue;
    const spanned = rows.slice(firstRowFrom(rows, first.line), firstRowFrom(rows, last.line + 1));
    cellsLeft -= spanned.length * (end - first.column);
    if (cellsLeft < 0) throw damaged("its merged cells overlap");
    // If the first cell is empty, keep whatever the other cells of the range hold.
    const value = spanned[0]?.line === first.line ? spanned[0].cells[first.column] : "";
    if (value === "") continue;

    // A heading that is two rows tall must not become a keyword.
    const isHeading = keyCandidates([value], keyNames).columns.length > 0;
    for (const row of spanned) {
      row.cells.fill("", first.column, end);
      if (row.line === first.line || (!isHeading && filledCount(row) > 0)) row.cells[first.column] = value;
    }
  }
}

/** The index of the first row at or below `line`. */
function firstRowFrom(rows: readonly Row[], line: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle].line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}
