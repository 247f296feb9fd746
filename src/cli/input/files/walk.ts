// From the paths on a command line to the files to read, in an order that is the same on every run.

import { fstatSync, lstatSync, readdirSync, statSync, type Stats } from "node:fs";
import { countOf, located, reasonOf, reportError, warn } from "../../output/messages.js";
import { childPath, IgnoreRules } from "./ignore-rules.js";

export interface Source {
  /** The name to show. */
  path: string;
  /** The name to open: bytes if it is not valid UTF-8, and `undefined` for standard input. */
  location: string | Uint8Array | undefined;
  /** `undefined` for a pipe or a device, which can be read only once. */
  size: number | undefined;
  /** Whether it was found in a folder, rather than named on the command line. */
  isWalked: boolean;
}

export interface WalkOptions {
  /** Whether to honour .gitignore and pass over `.git`. The default is true. Named files are always read. */
  gitignore?: boolean;
  /** Whether to pass over a file or folder that was found in a folder. */
  skips?(stats: Stats): boolean;
}

export interface WalkResult {
  sources: Source[];
  /** Warns of the files that ignore rules kept out, if there are any. */
  warnOfIgnored(): void;
}

export const STANDARD_INPUT: Source = {
  path: "(standard input)",
  location: undefined,
  size: undefined,
  isWalked: false,
};

const IS_OUTPUT = "This file is also the output. Write to another file.";

export function identityOf(stats: Stats): string {
  return `${stats.dev}:${stats.ino}`;
}

/** No path, or `-`, stands for standard input. What cannot be read is reported, and the walk goes on. */
export function walk(paths: readonly string[], options: WalkOptions = {}): WalkResult {
  const { gitignore = true, skips } = options;
  const outputStats = fstatSync(1);
  const isOutput = (stats: Stats): boolean => outputStats.isFile() && identityOf(stats) === identityOf(outputStats);
  const ancestors = new Set<string>();
  const sources: Source[] = [];
  const ignored: Buffer[] = [];

  /** `name` is absent for a path that the user gave, and `rules` are those of the folder that holds it. */
  function visit(location: Buffer, name?: Buffer, rules?: IgnoreRules): void {
    const path = location.toString();
    const isWalked = name !== undefined;
    try {
      let stats = lstatSync(location);
      const isIgnored = (): boolean => isWalked && rules !== undefined && rules.ignores(name, stats.isDirectory());
      // A link is tested before it is followed, as it may be broken, and again once it is known to lead to a folder.
      if (stats.isSymbolicLink() && !isIgnored()) stats = statSync(location);
      if (isWalked && (skips?.(stats) || isOutput(stats))) return;
      if (isIgnored()) return void ignored.push(location);
      if (isOutput(stats)) throw new Error(IS_OUTPUT);

      if (stats.isDirectory()) {
        const inner = isWalked ? rules?.inside(location, name) : gitignore ? IgnoreRules.at(location) : undefined;
        visitFolder(location, stats, inner);
      } else if (stats.isFile() || !isWalked) {
        const size = stats.isFile() ? stats.size : undefined;
        sources.push({ path, location: path.includes("\ufffd") ? location : path, size, isWalked });
      }
    } catch (error) {
      reportError(located(path, undefined, reasonOf(error)));
    }
  }

  function visitFolder(location: Buffer, stats: Stats, rules: IgnoreRules | undefined): void {
    if (ancestors.has(identityOf(stats))) throw new Error("Symbolic link loop: this leads to a folder that holds it");
    const names = readdirSync(location, "buffer").sort(Buffer.compare);
    ancestors.add(identityOf(stats));
    for (const name of names) if (!gitignore || !isGitFolder(name)) visit(childPath(location, name), name, rules);
    ancestors.delete(identityOf(stats));
  }

  for (const path of paths.length > 0 ? paths : ["-"]) {
    if (path !== "-") visit(Buffer.from(path));
    else if (!isOutput(fstatSync(0))) sources.push(STANDARD_INPUT);
    else reportError(located(STANDARD_INPUT.path, undefined, IS_OUTPUT));
  }
  return { sources, warnOfIgnored: () => warnOfIgnored(ignored) };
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

/** The files at or below a path. A link counts as one, and so does a folder that cannot be read. */
function countFiles(location: Buffer): number {
  try {
    if (!lstatSync(location).isDirectory()) return 1;
    const names = readdirSync(location, "buffer").filter((name) => !isGitFolder(name));
    return names.reduce((sum, name) => sum + countFiles(childPath(location, name)), 0);
  } catch {
    return 1;
  }
}
