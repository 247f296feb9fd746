// A file that appears whole or not at all: it is written under another name in the same folder, then renamed.

import { closeSync, fchmodSync, fchownSync, fsyncSync, openSync, readSync } from "node:fs";
import { realpathSync, renameSync, rmSync, statSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";
import { writeAll } from "./output.js";

const unfinished = new Set<string>();
let isWatchingExit = false;

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

function watchExit(): void {
  if (isWatchingExit) return;
  isWatchingExit = true;
  process.once("exit", removeUnfinished);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.once(signal, () => {
      removeUnfinished();
      process.kill(process.pid, signal);
    });
}

export class AtomicFile {
  readonly #target: string;
  readonly #original: Stats | undefined;
  readonly #temporary: string;
  readonly #descriptor: number;
  #size = 0;
  #isOpen = true;

  /** If `path` is a symbolic link, the link stays and the file that it points to is replaced. */
  constructor(path: string) {
    this.#original = statSync(path, { throwIfNoEntry: false });
    if (this.#original && !this.#original.isFile()) throw new Error("Not a regular file, so it cannot be replaced");
    this.#target = this.#original ? realpathSync(path) : path;
    this.#temporary = join(dirname(this.#target), `.hayrake-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    watchExit();
    this.#descriptor = openSync(this.#temporary, "wx+", this.#original ? 0o600 : 0o666);
    unfinished.add(this.#temporary);
  }

  write(bytes: Uint8Array): void {
    writeAll(this.#descriptor, bytes);
    this.#size += bytes.length;
  }

  /** Puts the file in place, with the mode and owner of the one it replaces. An equal file is left untouched. */
  commit(): void {
    try {
      if (this.#equalsOriginal()) return;
      if (this.#original) this.#inherit(this.#original);
      fsyncSync(this.#descriptor);
      this.#close();
      renameSync(this.#temporary, this.#target);
    } finally {
      this.discard();
    }
  }

  discard(): void {
    this.#close();
    rmSync(this.#temporary, { force: true });
    unfinished.delete(this.#temporary);
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    closeSync(this.#descriptor);
  }

  #inherit({ uid, gid, mode }: Stats): void {
    try {
      fchownSync(this.#descriptor, uid, gid);
    } catch {
      // Only root may give a file away. Anyone else becomes its owner, as with any editor that saves by renaming.
    }
    fchmodSync(this.#descriptor, mode & 0o7777);
  }

  #equalsOriginal(): boolean {
    if (this.#original?.size !== this.#size) return false;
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
