// How a reader of files speaks. It does not know whether it serves a program, a command or a page, so its caller
// supplies a `Reporter`, which receives the warnings and spells each remedy in the caller's own terms.

/** Options by their names in the library. `undefined` stands for a value that the user must choose. */
export type Settings = Readonly<Record<string, string | number | boolean | undefined>>;

export interface Reporter {
  warn(warning: string): void;
  /** How the user would write these options: `{ format: "csv" }` in a program, `--list-format csv` in a shell. */
  spell(settings: Settings): string;
  /** The last word on the text of each warning and error. */
  amend?(message: string): string;
  /** No message may show any part of the file. */
  isSecret?: boolean;
}

/** `path:line: message`, without the parts that are unknown. */
export function located(path: string, line: number | undefined, message: string): string {
  if (path === "") return line === undefined ? message : `Line ${line}: ${message}`;
  return `${path}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** The warnings and errors about one file. */
export class FileMessages {
  readonly #reporter: Reporter;
  readonly #warnings = new Set<string>();

  constructor(
    readonly path: string,
    reporter: Reporter,
  ) {
    this.#reporter = reporter;
  }

  /** An option by its name alone, or options with their values, as the user would write them. */
  option(settings: string | Settings): string {
    return this.#reporter.spell(typeof settings === "string" ? { [settings]: undefined } : settings);
  }

  /** Gives each warning once, though a file may be read several times. */
  warn(line: number | undefined, message: string): void {
    const warning = this.#compose(line, message);
    if (this.#warnings.has(warning)) return;
    this.#warnings.add(warning);
    this.#reporter.warn(warning);
  }

  /** An error to throw. */
  error(line: number | undefined, message: string): Error {
    return new Error(this.#compose(line, message));
  }

  #compose(line: number | undefined, message: string): string {
    return located(this.path, line, this.#reporter.amend?.(message) ?? message).replaceAll("\n", "\\n");
  }
}
