// Git's ignore rules, as they apply in one folder.
//
// Git matches bytes, in no encoding, and gives no meaning to a tab or a lone CR. The `ignore` package matches strings,
// and takes those for white space. So rules and names reach it with each such byte as a private-use character.

import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, sep } from "node:path";
import type ignore from "ignore";
import { located, reasonOf, reportError } from "../../output/messages.js";

const PRIVATE_USE = 0xe000;

/** The rules of one file, and the path from its folder to the one being read. */
interface Scope {
  rules: ignore.Ignore;
  prefix: string;
}

/** Joins without `path.join`, which would collapse `link/..` where the system follows the link. */
export function childPath(folder: Buffer, name: Buffer | string): Buffer {
  const separator = folder.at(-1) === sep.charCodeAt(0) ? "" : sep;
  return Buffer.concat([folder, Buffer.from(separator), Buffer.from(name)]);
}

export class IgnoreRules {
  /** Outermost first. */
  readonly #scopes: readonly Scope[];

  constructor(scopes: readonly Scope[]) {
    this.#scopes = scopes;
  }

  /** The rules for a folder that the user named: its own, and those above it up to the root of its repository. */
  static at(folder: Buffer): IgnoreRules {
    const names = realpathSync
      .native(folder, "latin1")
      .split(sep)
      .filter((name, index) => name !== "" || index === 0);
    const pathOf = (depth: number): Buffer => Buffer.from(names.slice(0, depth + 1).join(sep) + sep, "latin1");
    const repository = names.findLastIndex((_, depth) => isRepository(pathOf(depth)));
    const top = repository < 0 ? names.length - 1 : repository;
    let rules = new IgnoreRules([]).#adding(pathOf(top));
    for (let depth = top + 1; depth < names.length; depth++)
      rules = rules.inside(pathOf(depth), Buffer.from(names[depth], "latin1"));
    return rules;
  }

  /** The rules for the subfolder `name`, whose path is `folder`. */
  inside(folder: Buffer, name: Buffer): IgnoreRules {
    const outer = isRepository(folder) ? [] : this.#scopes.map((scope) => descend(scope, spell(name)));
    return new IgnoreRules(outer).#adding(folder);
  }

  /** The innermost rule that matches a name decides. */
  ignores(name: Buffer, isFolder: boolean): boolean {
    if (this.#scopes.length === 0) return false;
    const entry = spell(name) + (isFolder ? "/" : "");
    for (const { rules, prefix } of this.#scopes.toReversed()) {
      const { ignored, unignored } = rules.test(prefix + entry);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  #adding(folder: Buffer): IgnoreRules {
    const gitignore = childPath(folder, ".gitignore");
    // Git does not follow a .gitignore that is a link.
    const own = lstatSync(gitignore, { throwIfNoEntry: false })?.isFile() ? readScope(gitignore) : [];
    return new IgnoreRules([...this.#scopes, ...excludesOf(folder), ...own]);
  }
}

function isRepository(folder: Buffer): boolean {
  return existsSync(childPath(folder, ".git"));
}

/** In a worktree or a submodule, `.git` is a file that names the real folder. Worktrees share the main one's rules. */
function excludesOf(folder: Buffer): Scope[] {
  if (!isRepository(folder)) return [];
  const dotGit = childPath(folder, ".git");
  const gitFolder = follow(dotGit, /^gitdir: (.+)/, folder) ?? dotGit;
  const common = follow(childPath(gitFolder, "commondir"), /^(.+)/, gitFolder) ?? gitFolder;
  const path = childPath(childPath(common, "info"), "exclude");
  return existsSync(path) ? readScope(path) : [];
}

/** The path that a file holds, which counts from `base` unless it is absolute. */
function follow(file: Buffer, pattern: RegExp, base: Buffer): Buffer | undefined {
  try {
    const target = pattern.exec(readFileSync(file, "latin1"))?.[1];
    if (target === undefined) return undefined;
    return isAbsolute(target) ? Buffer.from(target, "latin1") : childPath(base, Buffer.from(target, "latin1"));
  } catch {
    return undefined; // It is a folder, or is absent.
  }
}

function readScope(path: Buffer): Scope[] {
  try {
    const lines = readFileSync(path, "latin1")
      .replace(/^\xef\xbb\xbf/, "")
      .split(/\r?\n|\r$/);
    // As in git, a zero byte ends a rule.
    return [{ rules: newRules().add(lines.map((line) => spell(line.split("\0", 1)[0]))), prefix: "" }];
  } catch (error) {
    reportError(located(path.toString(), undefined, `${reasonOf(error)}, so its rules are not applied.`));
    return [];
  }
}

function descend({ rules, prefix }: Scope, name: string): Scope {
  const folder = `${prefix}${name}/`;
  if (!rules.ignores(folder)) return { rules, prefix: folder };
  // The user named this folder, or an inner rule let it back in. The rules for what it holds still apply.
  const literal = folder.replace(/[\\*?[\]]/g, "\\$&");
  return { rules: newRules().add(rules).add(`!/${literal}`), prefix: folder };
}

function spell(bytes: Buffer | string): string {
  const text = typeof bytes === "string" ? bytes : bytes.toString("latin1");
  return text.replace(/[^ -~]/g, (byte) => String.fromCharCode(PRIVATE_USE + byte.charCodeAt(0)));
}

function newRules(): ignore.Ignore {
  return (createRequire(import.meta.url)("ignore") as typeof ignore)({ ignorecase: false, allowRelativePaths: true });
}
