// The warnings and errors about one list. The readers are given this object in place of the list's path.
//
// A list for `redact` is made of secrets, and standard error often ends up in a log. So whatever comes from a list
// (an entry, a cell, a column's name, a library's message) enters a message through `quote` and in no other way.

import { fileError, located, warn } from "../../cli/output/messages.js";
import { isBlank } from "./grid.js";

const MAX_QUOTED_LENGTH = 80;
const MAX_QUOTED_CELLS = 12;

export interface MessageOptions {
  /** No message may show any part of the list. */
  isSecret?: boolean;
  /** Added to each message that suggests a flag. It is for a list to which those flags do not apply. */
  flagAdvice?: string;
}

export class ListMessages {
  readonly isSecret: boolean;
  readonly #flagAdvice: string | undefined;
  readonly #warnings = new Set<string>();

  constructor(
    readonly path: string,
    options: MessageOptions = {},
  ) {
    this.isSecret = options.isSecret ?? false;
    this.#flagAdvice = options.flagAdvice;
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

  /** Gives each warning once, though a list may be read for several columns. */
  warn(line: number | undefined, message: string): void {
    const warning = located(this.path, line, this.#withAdvice(message));
    if (this.#warnings.has(warning)) return;
    this.#warnings.add(warning);
    warn(warning);
  }

  /** An error to throw. */
  error(line: number | undefined, message: string): Error {
    return fileError(this.path, line, this.#withAdvice(message));
  }

  #withAdvice(message: string): string {
    const namesFlag = /--(list-format|column|header|delimiter|no-quotes)/.test(message);
    return this.#flagAdvice && namesFlag ? `${message} ${this.#flagAdvice}` : message;
  }
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

/** The end of a sentence about the first of `count` lines or rows. */
export function asAreMore(count: number): string {
  return count === 1 ? "" : count === 2 ? ", as is 1 more" : `, as are ${count - 1} more`;
}
