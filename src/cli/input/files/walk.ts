// From the paths on a command line to the files to read, in an order that is the same on every run.

import { existsSync, fstatSync, lstatSync, readdirSync, statSync, type BigIntStats } from "node:fs";
import { countOf, located, note, reasonOf, reportError, someOf, warn } from "../../output/messages.js";
import { EXACT, identityOf } from "./identity.js";
import { IgnoreRules } from "./ignore-rules.js";
import { bytesOfPath, childOf, locationOf, RAW, type RawPath, rawPathOf, shownPath } from "./raw-path.js";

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
  const outputIsFile = outputStats.isFile();
  const isOutput = (stats: BigIntStats): boolean =>
    outputIsFile && stats.ino === outputStats.ino && stats.dev === outputStats.dev;
  const ancestors = new Set<string>();
  const sources: Source[] = [];
  const ignored: RawPath[] = [];

  /** `name` is absent for a path that the user gave, and `rules` are those of the folder that holds it. */
  function visit(raw: RawPath, name?: RawPath, rules?: IgnoreRules): void {
    const path = shownPath(raw);
    const location = locationOf(raw);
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
      if (isIgnored()) return void ignored.push(raw);
      if (isOutput(stats)) throw new Error(IS_OUTPUT);

      if (stats.isDirectory()) {
        const folder = bytesOfPath(raw);
        visitFolder(
          raw,
          stats,
          isWalked ? rules?.inside(folder, name) : gitignore ? IgnoreRules.at(folder) : undefined,
        );
      } else if (stats.isFile() || !isWalked) {
        const size = stats.isFile() ? Number(stats.size) : undefined;
        sources.push({ path, location, size, isWalked });
      }
    } catch (error) {
      reportError(located(path, undefined, reasonOf(error)));
    }
  }

  function visitFolder(folder: RawPath, stats: BigIntStats, rules: IgnoreRules | undefined): void {
    if (ancestors.has(identityOf(stats))) throw new Error("Symbolic link loop: this leads to a folder that holds it");
    const names = readdirSync(locationOf(folder), RAW).sort();
    ancestors.add(identityOf(stats));
    for (const name of names) if (!gitignore || name !== ".git") visit(childOf(folder, name), name, rules);
    ancestors.delete(identityOf(stats));
  }

  for (const path of paths.length > 0 ? paths : ["-"]) {
    if (path !== "-") visit(rawPathOf(path));
    else if (!isOutput(fstatSync(0, EXACT))) sources.push(STANDARD_INPUT);
    else reportError(located(STANDARD_INPUT.path, undefined, IS_OUTPUT));
  }
  return { sources, warnOfIgnored: () => warnOfIgnored(ignored), noteIgnored: () => noteIgnored(ignored) };
}

function warnOfIgnored(ignored: readonly RawPath[]): void {
  const counts = ignored.map(countFiles);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return;
  const example = shownPath(ignored[counts.findIndex((count) => count > 0)]);
  warn(
    `Ignore rules kept ${countOf(total, "file")} from being read (${total > 1 ? "first " : ""}${example}). ` +
      `Pass --no-ignore to read ${total > 1 ? "them" : "it"}.`,
  );
}

/** It counts no files, since an ignored folder such as node_modules often holds far more than were searched. */
function noteIgnored(ignored: readonly RawPath[]): void {
  if (ignored.length === 0) return;
  note(
    `Ignored ${someOf(ignored.map(shownPath))}, as git does. Pass --no-ignore to read ${ignored.length > 1 ? "them" : "it"}.`,
  );
}

/** The files at or below a path. A link counts as one, and so does a folder that cannot be read. */
function countFiles(path: RawPath): number {
  try {
    return lstatSync(locationOf(path)).isDirectory() ? countFilesInside(path) : 1;
  } catch {
    return 1;
  }
}

function countFilesInside(folder: RawPath): number {
  let count = 0;
  for (const entry of readdirSync(locationOf(folder), { encoding: RAW, withFileTypes: true }))
    if (entry.name !== ".git") count += entry.isDirectory() ? countFiles(childOf(folder, entry.name)) : 1;
  return count;
}
