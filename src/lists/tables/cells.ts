import type { Row } from "./grid.js";
import type { ListMessages } from "../list-messages.js";
import { UnreadableCell } from "./unreadable-cell.js";

/** The value of a cell that is needed. Throws if it is an `UnreadableCell`. */
export function readable({ cells, line }: Row, column: number, messages: ListMessages): unknown {
  const cell = cells[column];
  if (cell instanceof UnreadableCell) throw messages.error(line, cell.problem);
  return cell;
}
