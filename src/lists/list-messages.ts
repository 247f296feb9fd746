// The warnings and errors about one list. The readers are given this object in place of the list's path.
//
// A list for `redact` is made of secrets, and standard error often ends up in a log. So whatever comes from a list
// (an entry, a cell, a column's name, a library's message) enters a message through `quote` and in no other way.

import { FileMessages, type Reporter } from "../decode/file-messages.js";
import { isBlank } from "./tables/grid.js";

const MAX_QUOTED_LENGTH = 80;
const MAX_QUOTED_CELLS = 12;
const ROWS_BETWEEN_CHECKS = 1 << 14;

export interface ListReporter extends Reporter {
  /** Asked now and then while a large table is read. If it gives a message, the table is refused with that. */
  memoryShortage?(): string | undefined;
}

export class ListMessages extends FileMessages {
  readonly isSecret: boolean;
  readonly #memoryShortage: ListReporter["memoryShortage"];

  constructor(path: string, reporter: ListReporter) {
    super(path, reporter);
    this.isSecret = reporter.isSecret ?? false;
    this.#memoryShortage = reporter.memoryShortage;
  }

  /** A piece of the list, or several, in quotes. If the list is secret, `standIn` takes their place. */
  quote(content: unknown, standIn: string): string {
    if (this.isSecret) return standIn;
    const cells = [content].flat().filter((cell) => !isBlank(cell));
    const shown = cells.slice(0, MAX_QUOTED_CELLS).map((cell) => JSON.stringify(shortened(String(cell))));
    return [...shown, ...(cells.length > shown.length ? ["…"] : [])].join(", ") || '""';
  }

  /** A column by its name, or else by its number. */
  column(names: readonly string[], index: number): string {
    return `column ${this.quote(names[index], String(index + 1))}`;
  }

  /** Call this for each row that is kept, with their count so far. */
  checkMemory(rowCount: number): void {
    const shortage = rowCount % ROWS_BETWEEN_CHECKS === 0 && this.#memoryShortage?.();
    if (shortage) throw this.error(undefined, shortage);
  }
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

/** The end of a sentence about the first of `count` lines or rows. */
export function asAreMore(count: number): string {
  return count === 1 ? "" : count === 2 ? ", as is 1 more" : `, as are ${count - 1} more`;
}
