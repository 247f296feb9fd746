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
  /** Whether a line such as `Lee, Ann` is expected, so that its comma suggests no other format. */
  hasInvertedNames?: boolean;
}

interface Tally {
  line: number | undefined;
  message: string;
  count: number;
  isGiven?: true;
}

export class ListMessages extends FileMessages {
  readonly isSecret: boolean;
  readonly hasInvertedNames: boolean;
  readonly #tallies = new Map<string, Tally>();
  readonly #memoryShortage: ListReporter["memoryShortage"];

  constructor(path: string, reporter: ListReporter) {
    super(path, reporter);
    this.isSecret = reporter.isSecret ?? false;
    this.hasInvertedNames = reporter.hasInvertedNames ?? false;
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

  /**
   * Counts a warning that many lines may deserve. `flush` gives the first of each `kind`, with the count. Only that
   * first is described, and by default the kind is the message.
   */
  tally(line: number | undefined, kind: string, describe = (): string => kind): void {
    const tally = this.#tallies.get(kind);
    if (tally) tally.count++;
    else this.#tallies.set(kind, { line, message: describe(), count: 1 });
  }

  flush(): void {
    for (const tally of this.#tallies.values()) {
      if (tally.isGiven) continue;
      tally.isGiven = true;
      this.warn(tally.line, tally.message + andMore(tally.count));
    }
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

/** The end of a message about the first of `count` lines or rows. */
export function andMore(count: number): string {
  return count > 1 ? ` (And ${count - 1} more like this.)` : "";
}
