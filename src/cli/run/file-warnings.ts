// The warnings about the files of one run, with one line for each kind. A folder may hold hundreds of files with the
// same fault, and a screen of warnings teaches people to read none.

import { areWarningsErrors, countOf, warnOf } from "../output/messages.js";

const PATHS_SHOWN = 3;

interface Group {
  /** The message about the first file. */
  message: string;
  /** The first few. */
  paths: string[];
  count: number;
}

export class FileWarnings {
  readonly #groups = new Map<string, Group>();

  /** Holds the warning until `flush`. Under `--strict` it throws instead, so each file gets an error of its own. */
  add(path: string, message: string, kind: string): void {
    if (areWarningsErrors()) return warnOf(path, message);
    const group = this.#groups.get(kind) ?? { message, paths: [], count: 0 };
    this.#groups.set(kind, group);
    if (group.count++ < PATHS_SHOWN) group.paths.push(path);
  }

  readonly flush = (): void => {
    for (const { message, paths, count } of this.#groups.values()) {
      const others = `${paths.slice(1).join(", ")}${count > paths.length ? ", …" : ""}`;
      warnOf(paths[0], count === 1 ? message : `${message} (${countOf(count, "file")} in all: also ${others})`);
    }
    this.#groups.clear();
  };
}
