// From the paths on a command line to the files to read, in an order that is the same on every run.

import {
  existsSync,
  fstatSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  type Stats,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import type ignore from "ignore";
import { located, reasonOf, reportError } from "../output/messages.js";
import { decodeText } from "./small-file.js";

export interface Source {
  /** The name to show. */
  path: string;
  /** The name to open: bytes if it is not valid UTF-8, and `undefined` for standard input. */
  location: string | Uint8Array | undefined;
  /** `undefined` for a pipe or a device, which can be read only once. */
  size: number | undefined;
  /** Whether it was found in a folder, and not named. */
  isWalked: boolean;
}

export interface WalkOptions {
  /** Whether to honour .gitignore and pass over `.git`. The default is true. Named files are always read. */
  gitignore?: boolean;
  /** Whether to pass over a file or folder that was found in a folder. */
  skips?(stats: Stats): boolean;
}

/** The rules of one .gitignore, and the way from its folder to the one being read. */
interface IgnoreScope {
  rules: ignore.Ignore;
  prefix: string;
}

export const STANDARD_INPUT: Source = {
  path: "(standard input)",
  location: undefined,
  size: undefined,
  isWalked: false,
};

export function identityOf(stats: Stats): string {
  return `${stats.dev}:${stats.ino}`;
}

/** No path, or `-`, stands for standard input. What cannot be read is reported, and the walk goes on. */
export function* walk(paths: readonly string[], options: WalkOptions = {}): Generator<Source> {
  const { gitignore = true, skips } = options;
  const outputStats = fstatSync(1);
  const output = outputStats.isFile() ? identityOf(outputStats) : undefined;
  const ancestors = new Set<string>();

  function* visit(location: Buffer, name: string | undefined, scopes: IgnoreScope[]): Generator<Source> {
    const path = location.toString();
    const isWalked = name !== undefined;
    try {
      let stats = lstatSync(location);
      if (isWalked && isIgnored(scopes, stats.isDirectory() ? `${name}/` : name)) return;
      if (stats.isSymbolicLink()) stats = statSync(location);
      if (isWalked && skips?.(stats)) return;

      if (stats.isDirectory()) {
        if (!isWalked) yield* visitFolder(location, stats, gitignore ? inheritedScopes(path) : []);
        else if (!isIgnored(scopes, `${name}/`)) yield* visitFolder(location, stats, descend(scopes, name));
      } else if (identityOf(stats) === output) {
        if (!isWalked) throw new Error("This file is also the output");
      } else if (stats.isFile() || !isWalked) {
        const size = stats.isFile() ? stats.size : undefined;
        yield { path, location: path.includes("\ufffd") ? location : path, size, isWalked };
      }
    } catch (error) {
      reportError(located(path, undefined, reasonOf(error)));
    }
  }

  function* visitFolder(location: Buffer, stats: Stats, outerScopes: IgnoreScope[]): Generator<Source> {
    if (ancestors.has(identityOf(stats))) throw new Error("Symbolic link loop: this leads to a folder that holds it");
    const names = readdirSync(location, "buffer").sort(Buffer.compare);
    const scopes = gitignore ? [...outerScopes, ...scopesOf(location.toString())] : [];
    const folder = location.toString().endsWith(sep) ? location : Buffer.concat([location, Buffer.from(sep)]);
    ancestors.add(identityOf(stats));
    for (const name of names)
      if (!gitignore || name.toString() !== ".git")
        yield* visit(Buffer.concat([folder, name]), name.toString(), scopes);
    ancestors.delete(identityOf(stats));
  }

  for (const path of paths.length > 0 ? paths : ["-"]) {
    if (path === "-") yield STANDARD_INPUT;
    else yield* visit(Buffer.from(path), undefined, []);
  }
}

/** The innermost rule that speaks of a name decides. */
function isIgnored(scopes: IgnoreScope[], name: string): boolean {
  for (const { rules, prefix } of scopes.toReversed()) {
    const { ignored, unignored } = rules.test(prefix + name);
    if (ignored || unignored) return ignored;
  }
  return false;
}

function descend(scopes: IgnoreScope[], name: string): IgnoreScope[] {
  return scopes.map(({ rules, prefix }) => {
    const folder = `${prefix}${name}/`;
    if (!rules.ignores(folder)) return { rules, prefix: folder };
    // The user named this folder, or an inner rule let it back in. The rules for what it holds still apply.
    const literal = folder.replace(/[\\*?[\]]/g, "\\$&");
    return { rules: newRules().add(rules).add(`!/${literal}`), prefix: folder };
  });
}

function newRules(): ignore.Ignore {
  return (createRequire(import.meta.url)("ignore") as typeof ignore)({ ignorecase: false, allowRelativePaths: true });
}

function scopesOf(folder: string): IgnoreScope[] {
  return [join(folder, ".git", "info", "exclude"), join(folder, ".gitignore")].filter(existsSync).flatMap((path) => {
    try {
      return { rules: newRules().add(decodeText(readFileSync(path), path, { encoding: "utf-8" })), prefix: "" };
    } catch {
      reportError(located(path, undefined, "Cannot read this file as UTF-8 text, so its rules are not applied"));
      return [];
    }
  });
}

/** The rules that reach a folder from those above it, up to the root of its repository. */
function inheritedScopes(path: string): IgnoreScope[] {
  const folder = realpathSync(path);
  let above = folder;
  while (!existsSync(join(above, ".git"))) {
    if (dirname(above) === above) return [];
    above = dirname(above);
  }
  let scopes: IgnoreScope[] = [];
  for (const name of relative(above, folder).split(sep).filter(Boolean)) {
    scopes = descend([...scopes, ...scopesOf(above)], name);
    above = join(above, name);
  }
  return scopes;
}
