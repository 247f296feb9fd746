import type { Row } from "./grid.js";
import type { ListMessages } from "./list-messages.js";
import { UnreadableCell } from "./unreadable-cell.js";

/** A cell whose value is needed, so that it is an error if a workbook has none to give. */
export function readable({ cells, line }: Row, column: number, messages: ListMessages): unknown {
  const cell = cells[column];
  if (cell instanceof UnreadableCell) throw messages.error(line, cell.problem);
  return cell;
}
