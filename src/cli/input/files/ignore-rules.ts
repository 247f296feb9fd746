// Git's ignore rules, as they apply in one folder.
//
// Git matches bytes, in no encoding, and gives no meaning to a tab or a lone CR. The `ignore` package matches strings,
// and takes those for white space. So rules and names reach it with each such byte as a private-use character.

import { existsSync, lstatSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import type ignore from "ignore";
import { located, reasonOf, reportError } from "../../output/messages.js";
import type { RawPath } from "./raw-path.js";
import { childPath, isRepository, Repository } from "./repository.js";

const PRIVATE_USE = 0xe000;

/** The rules of one file, and the path from its folder to the one being read. */
interface Scope {
  rules: ignore.Ignore;
  prefix: string;
}

/** A repository, and the path from its root to the folder being read, as its index spells it. */
interface Place {
  repository: Repository;
  prefix: string;
}

export class IgnoreRules {
  /** Outermost first. Absent inside an ignored folder, which is entered only for the tracked files that it holds. */
  readonly #scopes: readonly Scope[] | undefined;
  readonly #place: Place | undefined;

  private constructor(scopes: readonly Scope[] | undefined, place: Place | undefined) {
    this.#scopes = scopes;
    this.#place = place;
  }

  /** The rules for a folder that the user named: its own, and those above it up to the root of its repository. */
  static at(folder: Buffer): IgnoreRules {
    const names = realpathSync
      .native(folder, "latin1")
      .split(sep)
      .filter((name, index) => name !== "" || index === 0);
    const pathOf = (depth: number): Buffer => Buffer.from(names.slice(0, depth + 1).join(sep) + sep, "latin1");
    const top = names.findLastIndex((_, depth) => isRepository(pathOf(depth)));
    if (top < 0) return new IgnoreRules(scopeOf(pathOf(names.length - 1)), undefined);
    let rules = IgnoreRules.#atRoot(pathOf(top));
    for (let depth = top + 1; depth < names.length; depth++) rules = rules.#descend(pathOf(depth), names[depth], false);
    return rules;
  }

  static #atRoot(root: Buffer): IgnoreRules {
    const repository = new Repository(root);
    const excludes = existsSync(repository.excludeFile) ? readScope(repository.excludeFile) : [];
    return new IgnoreRules([...excludes, ...scopeOf(root)], { repository, prefix: "" });
  }

  /** The rules for the subfolder `name`, whose path is `folder`. */
  inside(folder: Buffer, name: RawPath): IgnoreRules {
    return isRepository(folder) ? IgnoreRules.#atRoot(folder) : this.#descend(folder, name, this.#matches(name, true));
  }

  /** As in git, no rule applies to a tracked file. So a folder that holds one is not ignored as a whole. */
  ignores(name: RawPath, isFolder: boolean): boolean {
    if (!this.#matches(name, isFolder)) return false;
    if (!this.#place) return true;
    const { tracked } = this.#place.repository;
    const path = this.#place.prefix + name;
    return !tracked.has(path) && !(isFolder && tracked.hasAnyInside(path));
  }

  /** The innermost rule that matches a name decides. */
  #matches(name: RawPath, isFolder: boolean): boolean {
    if (!this.#scopes) return true;
    if (this.#scopes.length === 0) return false;
    const entry = spell(name) + (isFolder ? "/" : "");
    for (const { rules, prefix } of this.#scopes.toReversed()) {
      const { ignored, unignored } = rules.test(prefix + entry);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  #descend(folder: Buffer, name: RawPath, isIgnored: boolean): IgnoreRules {
    const place = this.#place && { ...this.#place, prefix: `${this.#place.prefix}${name}/` };
    const outer = isIgnored ? undefined : this.#scopes?.map((scope) => descend(scope, spell(name)));
    return new IgnoreRules(outer && [...outer, ...scopeOf(folder)], place);
  }
}

/** A folder's own rules. Git does not follow a .gitignore that is a link. */
function scopeOf(folder: Buffer): Scope[] {
  const gitignore = childPath(folder, ".gitignore");
  return lstatSync(gitignore, { throwIfNoEntry: false })?.isFile() ? readScope(gitignore) : [];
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

function spell(bytes: string): string {
  return bytes.replace(/[^ -~]/g, (byte) => String.fromCharCode(PRIVATE_USE + byte.charCodeAt(0)));
}

function newRules(): ignore.Ignore {
  return (createRequire(import.meta.url)("ignore") as typeof ignore)({ ignorecase: false, allowRelativePaths: true });
}
