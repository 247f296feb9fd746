// From the paths on a command line to the files to read, in an order that is the same on every run.

import { existsSync, fstatSync, lstatSync, readdirSync, statSync, type BigIntStats } from "node:fs";
import { countOf, located, note, reasonOf, reportError, someOf, warn } from "../../output/messages.js";
import { EXACT, identityOf } from "./identity.js";
import { IgnoreRules } from "./ignore-rules.js";
import { childPath } from "./repository.js";

export interface Source {
  /** The name to show. */
  path: string;
  /** The name to open: bytes if it is not valid UTF-8, and `undefined` for standard input. */
  location: string | Uint8Array | undefined;
  /** `undefined` for a pipe or a device, which can be read only once. */
  size: number | undefined;
  /** Whether it was found in a folder, rather than named on the command line. */
  isWalked: boolean;
  /** Whether a gitleaks configuration skips it, so that it is read only for the other detectors. */
  isAllowlisted?: boolean;
}

export interface WalkOptions {
  /** Whether to honour .gitignore and pass over `.git`. The default is true. Named files are always read. */
  gitignore?: boolean;
  /** Whether to pass over a file or folder that was found in a folder. */
  skips?(stats: BigIntStats, path: string): boolean;
  /** Whether a link in a folder that leads nowhere is passed over, and is no error. */
  skipsBrokenLinks?: boolean;
}

export interface WalkResult {
  sources: Source[];
  /** Warns of the files that ignore rules kept out, where their absence could pass for an all-clear. */
  warnOfIgnored(): void;
  /** Names what they kept out, where it could not. This is no warning, so `--strict` lets it pass. */
  noteIgnored(): void;
}

export const STANDARD_INPUT: Source = {
  path: "(standard input)",
  location: undefined,
  size: undefined,
  isWalked: false,
};

const IS_OUTPUT = "This file is also the output. Write to another file.";

/** No path, or `-`, stands for standard input. What cannot be read is reported, and the walk goes on. */
export function walk(paths: readonly string[], options: WalkOptions = {}): WalkResult {
  const { gitignore = true, skips } = options;
  const outputStats = fstatSync(1, EXACT);
  const isOutput = (stats: BigIntStats): boolean =>
    outputStats.isFile() && identityOf(stats) === identityOf(outputStats);
  const ancestors = new Set<string>();
  const sources: Source[] = [];
  const ignored: Buffer[] = [];

  /** `name` is absent for a path that the user gave, and `rules` are those of the folder that holds it. */
  function visit(location: Buffer, name?: Buffer, rules?: IgnoreRules): void {
    const path = location.toString();
    const isWalked = name !== undefined;
    try {
      let stats = lstatSync(location, EXACT);
      const isIgnored = (): boolean => isWalked && rules !== undefined && rules.ignores(name, stats.isDirectory());
      // A link is tested before it is followed, as it may be broken, and again once it is known to lead to a folder.
      if (stats.isSymbolicLink() && !isIgnored()) {
        if (isWalked && options.skipsBrokenLinks && !existsSync(location)) return;
        stats = statSync(location, EXACT);
      }
      if (isWalked && (skips?.(stats, path) || isOutput(stats))) return;
      if (isIgnored()) return void ignored.push(location);
      if (isOutput(stats)) throw new Error(IS_OUTPUT);

      if (stats.isDirectory()) {
        const inner = isWalked ? rules?.inside(location, name) : gitignore ? IgnoreRules.at(location) : undefined;
        visitFolder(location, stats, inner);
      } else if (stats.isFile() || !isWalked) {
        const size = stats.isFile() ? Number(stats.size) : undefined;
        sources.push({ path, location: path.includes("\ufffd") ? location : path, size, isWalked });
      }
    } catch (error) {
      reportError(located(path, undefined, reasonOf(error)));
    }
  }

  function visitFolder(location: Buffer, stats: BigIntStats, rules: IgnoreRules | undefined): void {
    if (ancestors.has(identityOf(stats))) throw new Error("Symbolic link loop: this leads to a folder that holds it");
    const names = readdirSync(location, "buffer").sort(Buffer.compare);
    ancestors.add(identityOf(stats));
    for (const name of names) if (!gitignore || !isGitFolder(name)) visit(childPath(location, name), name, rules);
    ancestors.delete(identityOf(stats));
  }

  for (const path of paths.length > 0 ? paths : ["-"]) {
    if (path !== "-") visit(Buffer.from(path));
    else if (!isOutput(fstatSync(0, EXACT))) sources.push(STANDARD_INPUT);
    else reportError(located(STANDARD_INPUT.path, undefined, IS_OUTPUT));
  }
  return { sources, warnOfIgnored: () => warnOfIgnored(ignored), noteIgnored: () => noteIgnored(ignored) };
}

function isGitFolder(name: Buffer): boolean {
  return name.length === 4 && name.toString() === ".git";
}

function warnOfIgnored(ignored: readonly Buffer[]): void {
  const counts = ignored.map(countFiles);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return;
  const example = ignored[counts.findIndex((count) => count > 0)].toString();
  warn(
    `Ignore rules kept ${countOf(total, "file")} from being read (${total > 1 ? "first " : ""}${example}). ` +
      `Pass --no-ignore to read ${total > 1 ? "them" : "it"}.`,
  );
}

/** It counts no files, since an ignored folder such as node_modules often holds far more than were searched. */
function noteIgnored(ignored: readonly Buffer[]): void {
  if (ignored.length === 0) return;
  note(`Ignored ${someOf(ignored)}, as git does. Pass --no-ignore to read ${ignored.length > 1 ? "them" : "it"}.`);
}

/** The files at or below a path. A link counts as one, and so does a folder that cannot be read. */
function countFiles(location: Buffer): number {
  try {
    return lstatSync(location).isDirectory() ? countFilesInside(location) : 1;
  } catch {
    return 1;
  }
}

function countFilesInside(folder: Buffer): number {
  let count = 0;
  // Latin-1 keeps every byte of a name.
  for (const entry of readdirSync(folder, { encoding: "latin1", withFileTypes: true }))
    if (entry.name !== ".git")
      count += entry.isDirectory() ? countFiles(childPath(folder, Buffer.from(entry.name, "latin1"))) : 1;
  return count;
}
