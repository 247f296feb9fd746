// Sends the output for each file to a replacement of that file. Until `end`, the original is untouched.

import { realpathSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { isGzip } from "../input/encoding.js";
import { readHead } from "../input/text.js";
import type { Source } from "../input/walk.js";
import { AtomicFile } from "./atomic-file.js";
import { located, reasonOf, reportError } from "./messages.js";
import { Output } from "./output.js";

/** A gzip file may be a series of members. Cutting them at fixed offsets makes the result independent of threads. */
const GZIP_MEMBER_BYTES = 4 << 20;

/** The regular files, each once: a second pass over one that is also reached through a link would undo a swap. */
export function rewritable(sources: Source[]): Source[] {
  const seen = new Set<string>();
  return sources.filter(({ path, location, size }) => {
    if (size === undefined) {
      reportError(located(path, undefined, "--in-place can rewrite only regular files."));
      return false;
    }
    const real = typeof location === "string" ? realpathSync(location) : path;
    return !seen.has(real) && seen.add(real);
  });
}

export class InPlaceWriter {
  readonly output = new Output((bytes) => this.#guard(() => this.#write(bytes)));
  #file: AtomicFile | undefined;
  #failure: string | undefined;
  /** For a gzip file, the bytes that are yet to be compressed. */
  #member: { bytes: Buffer; length: number } | undefined;

  begin(source: Source): void {
    this.#file = this.#failure = this.#member = undefined;
    this.#guard(() => {
      if (typeof source.location !== "string") throw new Error("The name is not valid UTF-8");
      this.#file = new AtomicFile(source.location);
      if (isGzip(readHead(source))) this.#member = { bytes: Buffer.allocUnsafe(GZIP_MEMBER_BYTES), length: 0 };
    });
  }

  end(source: Source, isComplete: boolean): void {
    this.output.flush();
    if (isComplete)
      this.#guard(() => {
        this.#compress();
        this.#file!.commit();
      });
    this.#file?.discard();
    if (this.#failure) reportError(located(source.path, undefined, `${this.#failure}. The file is unchanged.`));
  }

  #guard(step: () => void): void {
    try {
      if (this.#failure === undefined) step();
    } catch (error) {
      this.#failure = reasonOf(error);
    }
  }

  #write(bytes: Buffer): void {
    const member = this.#member;
    if (!member) return this.#file!.write(bytes);
    for (let at = 0; at < bytes.length;) {
      if (member.length === GZIP_MEMBER_BYTES) this.#compress();
      const copied = bytes.copy(member.bytes, member.length, at);
      member.length += copied;
      at += copied;
    }
  }

  #compress(): void {
    if (!this.#member) return;
    this.#file!.write(gzipSync(this.#member.bytes.subarray(0, this.#member.length)));
    this.#member.length = 0;
  }
}
