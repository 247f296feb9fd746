// Sends the output for each file to a replacement of that file. Until `end`, the original is untouched.

import { realpathSync, statSync } from "node:fs";
import { isGzip } from "../../decode/compression.js";
import { gzipMember, readGzipHeader, type GzipHeader } from "../input/files/gzip.js";
import { EXACT, identityOf } from "../input/files/identity.js";
import type { Source } from "../input/files/walk.js";
import { readHead } from "../input/text/read-text.js";
import { AtomicFile } from "./atomic-file.js";
import { located, reasonOf, reportError, warnOf } from "./messages.js";
import { Output } from "./output.js";

/** A gzip file may be a series of members. Cutting them at fixed offsets makes the result independent of threads. */
const GZIP_MEMBER_BYTES = 4 << 20;

export class InPlaceWriter {
  readonly output = new Output((bytes) => this.#guard(() => this.#write(bytes)));
  /** The regular files, each once: a second pass over one that is also reached through a link would undo a swap. */
  readonly sources: Source[] = [];
  /** The files that have hard links which this run does not rewrite. */
  readonly #linkedElsewhere = new Set<Source>();
  #file: AtomicFile | undefined;
  #failure: string | undefined;
  /** For a gzip file, the bytes that are yet to be compressed. The first member keeps the file's name and date. */
  #member: { bytes: Buffer; length: number; header: GzipHeader | undefined } | undefined;

  constructor(sources: readonly Source[]) {
    const paths = new Set<string>();
    const linksByFile = new Map<string, { sources: Source[]; count: number }>();
    for (const source of sources) {
      try {
        if (source.size === undefined) throw new Error("--in-place can rewrite only regular files.");
        const location = Buffer.from(source.location!);
        const path = realpathSync.native(location, "latin1");
        if (paths.has(path)) continue;
        const stats = statSync(location, EXACT);
        paths.add(path);
        this.sources.push(source);
        if (stats.nlink === 1n) continue;
        const links = linksByFile.get(identityOf(stats)) ?? { sources: [], count: Number(stats.nlink) };
        linksByFile.set(identityOf(stats), links);
        links.sources.push(source);
      } catch (error) {
        reportError(located(source.path, undefined, reasonOf(error)));
      }
    }
    for (const links of linksByFile.values())
      if (links.sources.length < links.count) links.sources.forEach((source) => this.#linkedElsewhere.add(source));
  }

  begin(source: Source): void {
    this.#file = this.#failure = this.#member = undefined;
    this.#guard(() => {
      if (typeof source.location !== "string") throw new Error("The name is not valid UTF-8");
      this.#file = new AtomicFile(source.location);
      const head = readHead(source);
      if (isGzip(head))
        this.#member = { bytes: Buffer.allocUnsafe(GZIP_MEMBER_BYTES), length: 0, header: readGzipHeader(head) };
    });
  }

  /** The original stays unless `isChanged`, which must be false if any of the file could not be read. */
  end(source: Source, isChanged: boolean): void {
    this.output.flush();
    if (isChanged)
      this.#guard(() => {
        if (this.#linkedElsewhere.has(source))
          warnOf(source.path, "Its other hard links keep the old text. Name them too, to rewrite them.");
        this.#compress();
        this.#file!.commit();
      });
    this.#file?.discard();
    if (!this.#failure) return;
    reportError(located(source.path, undefined, `${this.#failure.replace(/\.$/, "")}. The file is unchanged.`));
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
    const member = this.#member;
    if (!member) return;
    this.#file!.write(gzipMember(member.bytes.subarray(0, member.length), member.header));
    member.length = 0;
    member.header = undefined;
  }
}
