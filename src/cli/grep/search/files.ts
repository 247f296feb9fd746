// The files that grep reads, in grep's order. Unlike the other commands' walk, it takes a folder's entries as the file
// system lists them, knows nothing of .gitignore, and opens a folder only under -r.

import { fstatSync, lstatSync, opendirSync, statSync, type BigIntStats } from "node:fs";
import { EXACT, identityOf } from "../../input/files/identity.js";
import { STANDARD_INPUT, type Source } from "../../input/files/walk.js";
import { located, reasonOf, warn } from "../../output/messages.js";
import type { NameFilter } from "../args/globs.js";
import type { GrepOptions } from "../args/options.js";

const SLASH = Buffer.from("/");
/** grep reads a folder in batches of this size, and sorts a large batch by inode. */
const BATCH_ENTRIES = 100_000;
const UNSORTED_ENTRIES = 10_000;

export function findFiles(options: GrepOptions, accepts: NameFilter, onError: (message: string) => void): Source[] {
  const { paths, directories, devices, followsLinks, isSilent } = options;
  const output = fstatSync(1, EXACT);
  const couldReadOwnOutput = output.isFile() && options.report === "lines" && options.maxCount > 1;
  const sources: Source[] = [];
  const ancestors = new Set<string>();

  function add(source: Source, stats: BigIntStats): void {
    if (couldReadOwnOutput && identityOf(stats) === identityOf(output))
      onError(located(source.path, undefined, "This file is also the output"));
    else sources.push(source);
  }

  function isSkipped(stats: BigIntStats, isWalked: boolean): boolean {
    if (stats.isFile()) return false;
    if (stats.isDirectory()) return directories === "skip";
    return stats.isSymbolicLink() || devices === "skip" || (devices === "read-named" && isWalked);
  }

  /** `name` is given for an entry of a folder, and not for a path from the command line. */
  function visit(location: Buffer, name: string | undefined): void {
    const path = location.toString();
    const isWalked = name !== undefined;
    try {
      let stats = isWalked ? lstatSync(location, EXACT) : statSync(location, EXACT);
      if (stats.isSymbolicLink() && followsLinks)
        stats = statSync(location, { ...EXACT, throwIfNoEntry: accepts(name!, false) }) ?? stats;
      if (!accepts(name ?? path, stats.isDirectory())) return;
      if (stats.isDirectory() && directories === "recurse") return visitFolder(location, prefixOf(location), stats);
      if (isSkipped(stats, isWalked)) return;
      const size = stats.isFile() ? Number(stats.size) : undefined;
      add({ path, location: path.includes("\ufffd") ? location : path, size, isWalked }, stats);
    } catch (error) {
      onError(located(path, undefined, reasonOf(error)));
    }
  }

  function visitFolder(location: Buffer, prefix: Buffer, stats: BigIntStats): void {
    if (ancestors.has(identityOf(stats))) {
      if (!isSilent) warn(located(location.toString(), undefined, "This link leads to a folder that holds it."));
      return;
    }
    const names = namesIn(location);
    ancestors.add(identityOf(stats));
    for (const name of names) visit(Buffer.concat([prefix, name]), name.toString());
    ancestors.delete(identityOf(stats));
  }

  if (paths.length === 0 && directories === "recurse")
    visitFolder(Buffer.from("."), Buffer.alloc(0), statSync(".", EXACT));
  else
    for (const path of paths.length > 0 ? paths : ["-"]) {
      if (path !== "-") visit(Buffer.from(path), undefined);
      else add({ ...STANDARD_INPUT, path: options.label }, fstatSync(0, EXACT));
    }
  return sources;
}

function prefixOf(folder: Buffer): Buffer {
  let end = folder.length;
  while (end > 0 && folder[end - 1] === SLASH[0]) end--;
  return Buffer.concat([folder.subarray(0, end), SLASH]);
}

function namesIn(location: Buffer): Buffer[] {
  // Latin-1 keeps every byte of a name. `readdirSync` would sort them.
  const folder = opendirSync(location, { encoding: "latin1", bufferSize: 256 });
  const batches: Buffer[][] = [[]];
  try {
    for (let entry; (entry = folder.readSync());)
      if (batches.at(-1)!.push(Buffer.from(entry.name, "latin1")) === BATCH_ENTRIES) batches.push([]);
  } finally {
    folder.closeSync();
  }
  return batches.flatMap((names) => (names.length > UNSORTED_ENTRIES ? byInode(prefixOf(location), names) : names));
}

function byInode(prefix: Buffer, names: Buffer[]): Buffer[] {
  const inodeOf = (name: Buffer): bigint =>
    lstatSync(Buffer.concat([prefix, name]), { ...EXACT, throwIfNoEntry: false })?.ino ?? 0n;
  return names
    .map((name) => ({ name, inode: inodeOf(name) }))
    .sort((a, b) => Number(a.inode - b.inode))
    .map(({ name }) => name);
}
