// The files that grep reads, in grep's order. Unlike the other commands' walk, it takes a folder's entries as the file
// system lists them, knows nothing of .gitignore, and opens a folder only under -r.

import { fstatSync, lstatSync, opendirSync, statSync, type BigIntStats } from "node:fs";
import { EXACT, identityOf } from "../../input/files/identity.js";
import { locationOf, RAW, type RawPath, rawPathOf, shownPath } from "../../input/files/raw-path.js";
import { STANDARD_INPUT, type Source } from "../../input/files/walk.js";
import { located, reasonOf, warn } from "../../output/messages.js";
import type { NameFilter } from "../args/globs.js";
import type { GrepOptions } from "../args/options.js";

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
  function visit(raw: RawPath, name: string | undefined): void {
    const path = shownPath(raw);
    const location = locationOf(raw);
    const isWalked = name !== undefined;
    try {
      let stats = isWalked ? lstatSync(location, EXACT) : statSync(location, EXACT);
      if (stats.isSymbolicLink() && followsLinks)
        stats = statSync(location, { ...EXACT, throwIfNoEntry: accepts(name!, false) }) ?? stats;
      if (!accepts(name ?? path, stats.isDirectory())) return;
      if (stats.isDirectory() && directories === "recurse") return visitFolder(raw, prefixOf(raw), stats);
      if (isSkipped(stats, isWalked)) return;
      const size = stats.isFile() ? Number(stats.size) : undefined;
      add({ path, location, size, isWalked }, stats);
    } catch (error) {
      onError(located(path, undefined, reasonOf(error)));
    }
  }

  function visitFolder(folder: RawPath, prefix: RawPath, stats: BigIntStats): void {
    if (ancestors.has(identityOf(stats))) {
      if (!isSilent) warn(located(shownPath(folder), undefined, "This link leads to a folder that holds it."));
      return;
    }
    const names = namesIn(folder);
    ancestors.add(identityOf(stats));
    for (const name of names) visit(prefix + name, shownPath(name));
    ancestors.delete(identityOf(stats));
  }

  if (paths.length === 0 && directories === "recurse") visitFolder(".", "", statSync(".", EXACT));
  else
    for (const path of paths.length > 0 ? paths : ["-"]) {
      if (path !== "-") visit(rawPathOf(path), undefined);
      else add({ ...STANDARD_INPUT, path: options.label }, fstatSync(0, EXACT));
    }
  return sources;
}

function prefixOf(folder: RawPath): RawPath {
  let end = folder.length;
  while (end > 0 && folder[end - 1] === "/") end--;
  return `${folder.slice(0, end)}/`;
}

function namesIn(path: RawPath): RawPath[] {
  // `readdirSync` would sort them.
  const folder = opendirSync(locationOf(path), { encoding: RAW, bufferSize: 256 });
  const batches: RawPath[][] = [[]];
  try {
    for (let entry; (entry = folder.readSync());)
      if (batches.at(-1)!.push(entry.name) === BATCH_ENTRIES) batches.push([]);
  } finally {
    folder.closeSync();
  }
  return batches.flatMap((names) => (names.length > UNSORTED_ENTRIES ? byInode(prefixOf(path), names) : names));
}

function byInode(prefix: RawPath, names: RawPath[]): RawPath[] {
  const inodeOf = (name: RawPath): bigint =>
    lstatSync(locationOf(prefix + name), { ...EXACT, throwIfNoEntry: false })?.ino ?? 0n;
  return names
    .map((name) => ({ name, inode: inodeOf(name) }))
    .sort((a, b) => Number(a.inode - b.inode))
    .map(({ name }) => name);
}
