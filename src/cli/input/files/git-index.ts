// The paths that a repository tracks, read from its index as gitformat-index(5) describes it.
//
// `git ls-files` would list them too, but git runs programs that a repository's own configuration names, such as
// core.fsmonitor, and searching a folder must run nothing from it. Git also may not be installed.

import { existsSync, readFileSync } from "node:fs";

const HEADER_BYTES = 12;
/** The times, identity, mode, owner and size with which an entry starts. Its object's hash and its flags follow. */
const STAT_BYTES = 40;
const EXTENDED_FLAG = 0x4000;
/** From this version on, a path repeats the start of the one before it, and entries are not padded. */
const COMPRESSED_VERSION = 4;

/** Paths count from the root of the repository, have `/` between their names, and hold a byte in each character. */
export class TrackedPaths {
  readonly #sorted: readonly string[];

  constructor(paths: string[]) {
    this.#sorted = paths.sort();
  }

  has(path: string): boolean {
    return this.#firstFrom(path) === path;
  }

  hasAnyInside(folder: string): boolean {
    return this.#firstFrom(`${folder}/`)?.startsWith(`${folder}/`) ?? false;
  }

  #firstFrom(path: string): string | undefined {
    let [low, high] = [0, this.#sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#sorted[middle] < path) low = middle + 1;
      else high = middle;
    }
    return this.#sorted[low];
  }
}

/** `inGitFolder` gives the path of one of git's own files. Throws if the index cannot be read. */
export function readTrackedPaths(inGitFolder: (name: string) => Buffer, config: Buffer): TrackedPaths {
  if (!existsSync(inGitFolder("index"))) return new TrackedPaths([]);
  const isSha256 = existsSync(config) && /^\s*objectformat\s*=\s*"?sha256/im.test(readFileSync(config, "latin1"));
  const hashBytes = isSha256 ? 32 : 20;
  const index = readFileSync(inGitFolder("index"));
  const { paths, end } = readEntries(index, hashBytes);

  // A split index holds only the changes to a shared one. Its removals are not applied, which can only read more files.
  const sharedHash = extensionOf(index.subarray(end, -hashBytes), "link")?.toString("hex", 0, hashBytes);
  if (sharedHash === undefined || /^0+$/.test(sharedHash)) return new TrackedPaths(paths);
  const shared = readFileSync(inGitFolder(`sharedindex.${sharedHash}`));
  return new TrackedPaths(paths.concat(readEntries(shared, hashBytes).paths));
}

function readEntries(index: Buffer, hashBytes: number): { paths: string[]; end: number } {
  const version = index.length >= HEADER_BYTES && index.toString("latin1", 0, 4) === "DIRC" ? index.readUInt32BE(4) : 0;
  if (version < 2 || version > COMPRESSED_VERSION) throw new Error("This is not an index of version 2, 3 or 4");
  const paths: string[] = [];
  let at = HEADER_BYTES;
  for (let left = index.readUInt32BE(8), path = ""; left > 0; left--) {
    const start = at;
    at += STAT_BYTES + hashBytes;
    at += (index[at] << 8) & EXTENDED_FLAG ? 4 : 2;
    let kept = 0;
    if (version === COMPRESSED_VERSION) {
      // How much to drop from the last path's end: seven bits a byte, where each further byte also adds one.
      let dropped = index[at] & 0x7f;
      while (index[at++] & 0x80) dropped = (dropped + 1) * 0x80 + (index[at] & 0x7f);
      kept = path.length - dropped;
    }
    const end = index.indexOf(0, at);
    if (end < 0 || !(kept >= 0)) throw new Error("The index is damaged");
    paths.push((path = path.slice(0, kept) + index.toString("latin1", at, end)));
    at = version === COMPRESSED_VERSION ? end + 1 : end + 8 - ((end - start) % 8);
  }
  return { paths, end: at };
}

/** Each extension has a name of four bytes, a length and its data. */
function extensionOf(extensions: Buffer, name: string): Buffer | undefined {
  for (let at = 0; at + 8 <= extensions.length; at += 8 + extensions.readUInt32BE(at + 4))
    if (extensions.toString("latin1", at, at + 4) === name) return extensions.subarray(at + 8);
  return undefined;
}
