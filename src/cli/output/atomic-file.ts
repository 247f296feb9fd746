// A file that appears whole or not at all: it is written under another name in the same folder, then renamed.

import { closeSync, fsyncSync, lstatSync, openSync, readlinkSync, readSync } from "node:fs";
import { realpathSync, renameSync, rmSync, statSync, type BigIntStats } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { EXACT } from "../input/files/identity.js";
import { forget, removeIfInterrupted } from "./interruption.js";
import { warnOf } from "./messages.js";
import { writeAll } from "./output.js";
import { inheritPermissions } from "./permissions.js";

/**
 * The place that writing to `path` would reach, whether or not a file is there yet. Only the native `realpath` will do:
 * Node's own, like `join`, takes `link/..` for the folder that holds the link.
 */
function targetOf(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const target = join(folder, basename(path));
  if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return target;
  const link = readlinkSync(target);
  return targetOf(isAbsolute(link) ? link : folder + sep + link);
}

export class AtomicFile {
  readonly #path: string;
  readonly #target: string;
  readonly #original: BigIntStats | undefined;
  readonly #temporary: string;
  readonly #descriptor: number;
  #size = 0;
  #isOpen = true;

  /** If `path` is a symbolic link, the link stays and the file that it points to is replaced. */
  constructor(path: string) {
    this.#original = statSync(path, { ...EXACT, throwIfNoEntry: false });
    if (this.#original && !this.#original.isFile()) throw new Error("Not a regular file, so it cannot be replaced");
    if (path.endsWith(sep)) throw new Error("This names a folder. Name a file");
    this.#path = path;
    this.#target = targetOf(path);
    this.#temporary = join(dirname(this.#target), `.hayrake-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    removeIfInterrupted(this.#temporary);
    this.#descriptor = openSync(this.#temporary, "wx+", this.#original ? 0o600 : 0o666);
  }

  write(bytes: Uint8Array): void {
    writeAll(this.#descriptor, bytes);
    this.#size += bytes.length;
  }

  /** Waits for the disk. `commit` does so too, but cannot be interrupted. */
  flush(): void {
    fsyncSync(this.#descriptor);
  }

  /** Puts the file in place, with the permissions of the one it replaces. An equal file is left untouched. */
  commit(): void {
    try {
      if (this.#equalsOriginal()) return;
      if (this.#original) this.#inherit(this.#original);
      this.flush();
      if (this.#original && this.#hasChanged(this.#original))
        throw new Error(
          "Another program wrote to it meanwhile, and that would be lost. Stop the program, and try again",
        );
      this.#close();
      renameSync(this.#temporary, this.#target);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
    forget(this.#temporary);
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.#descriptor);
  }

  #inherit(original: BigIntStats): void {
    if (inheritPermissions({ path: this.#temporary, descriptor: this.#descriptor }, this.#target, original)) return;
    const problem = "The file cannot keep its group, as you are not in it, so that group loses its access.";
    warnOf(this.#path, `${problem} Restore it with chgrp and chmod.`);
  }

  #hasChanged({ ino, size, mtimeNs }: BigIntStats): boolean {
    const now = statSync(this.#target, EXACT);
    return now.ino !== ino || now.size !== size || now.mtimeNs !== mtimeNs;
  }

  #equalsOriginal(): boolean {
    if (this.#original?.size !== BigInt(this.#size)) return false;
    const blockBytes = Math.min(this.#size, 1 << 20);
    const [before, after] = [Buffer.alloc(blockBytes), Buffer.alloc(blockBytes)];
    const original = openSync(this.#target, "r");
    try {
      for (let at = 0; at < this.#size; at += blockBytes) {
        readSync(original, before, 0, blockBytes, at);
        readSync(this.#descriptor, after, 0, blockBytes, at);
        if (!before.equals(after)) return false;
      }
      return true;
    } finally {
      closeSync(original);
    }
  }
}
