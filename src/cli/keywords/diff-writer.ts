// Prints the hunks of each file under its name. They wait until the whole file has been read, since `--in-place` leaves
// a file with an error as it was, and so must the diff.

import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import type { Source } from "../input/files/walk.js";
import { Output, standardOutput } from "../output/output.js";
import { type DiffStyle, diffStyle, type DiffView, headerName } from "./diff-style.js";
import { Spool } from "./spool.js";

export class DiffWriter {
  readonly #hunks = new Spool();
  readonly output = new Output(this.#hunks.write);
  /** Each file once, even if it is also reached through a link. */
  readonly sources: Source[] = [];
  readonly #names = new Map<Source, string>();
  readonly #printed = standardOutput();
  readonly #style: DiffStyle;

  constructor(sources: readonly Source[], view: DiffView) {
    this.#style = diffStyle(view);
    const folder = realpathSync.native(".", "latin1");
    const seen = new Set<string>();
    for (const source of sources) {
      const name = headerName(source.size === undefined ? Buffer.from(source.path) : pathToPatch(source, folder));
      if (seen.has(name)) continue;
      seen.add(name);
      this.sources.push(source);
      this.#names.set(source, name);
    }
  }

  begin(): void {
    this.#hunks.clear();
  }

  /** Prints nothing unless `isChanged`, which must be false if any of the file could not be read. */
  end(source: Source, isChanged: boolean): void {
    this.output.flush();
    if (!isChanged || this.#hunks.isEmpty) return;
    for (const mark of ["---", "+++"]) this.#printed.text(this.#style.heading(`${mark} ${this.#names.get(source)}`));
    this.#hunks.drain((bytes) => this.#printed.bytes(bytes));
    this.#printed.flush();
  }
}

/**
 * `patch` follows no link, so this is the real path. If it is inside `folder` it starts with `./`, which suits
 * `patch -p0`, `patch -p1` and `git apply` alike. Paths are handled as Latin-1, which keeps every byte.
 */
function pathToPatch({ location, path }: Source, folder: string): Buffer {
  try {
    const real = realpathSync.native(Buffer.from(location!), "latin1");
    const inner = relative(folder, real);
    const isOutside = inner.startsWith(`..${sep}`) || isAbsolute(inner);
    return Buffer.from((isOutside ? real : `./${inner}`).replaceAll(sep, "/"), "latin1");
  } catch {
    // The job will meet the same error, and report it in its turn.
    return Buffer.from(path);
  }
}
