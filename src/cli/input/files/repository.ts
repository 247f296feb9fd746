// A git repository, as far as a walk needs it: where its own ignore rules are, and which paths it tracks.

import { existsSync, readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { located, reasonOf, reportError } from "../../output/messages.js";
import { readTrackedPaths, TrackedPaths } from "./git-index.js";
import { bytesOfPath, childOf, RAW, type RawPath } from "./raw-path.js";

export function childPath(folder: Buffer, name: RawPath): Buffer {
  return bytesOfPath(childOf(folder.toString(RAW), name));
}

export function isRepository(folder: Buffer): boolean {
  return existsSync(childPath(folder, ".git"));
}

export class Repository {
  readonly #gitFolder: Buffer;
  /** Worktrees have an index each, and share the rest with the main one. */
  readonly #commonFolder: Buffer;
  #tracked: TrackedPaths | undefined;

  /** In a worktree or a submodule, `.git` is a file that names the real folder. */
  constructor(root: Buffer) {
    const dotGit = childPath(root, ".git");
    this.#gitFolder = follow(dotGit, /^gitdir: (.+)/, root) ?? dotGit;
    this.#commonFolder = follow(childPath(this.#gitFolder, "commondir"), /^(.+)/, this.#gitFolder) ?? this.#gitFolder;
  }

  get excludeFile(): Buffer {
    return childPath(childPath(this.#commonFolder, "info"), "exclude");
  }

  /** The index is read only when this is first asked for. */
  get tracked(): TrackedPaths {
    const inGitFolder = (name: string): Buffer => childPath(this.#gitFolder, name);
    try {
      return (this.#tracked ??= readTrackedPaths(inGitFolder, childPath(this.#commonFolder, "config")));
    } catch (error) {
      const problem = `${reasonOf(error)}, so ignore rules may hide tracked files. Pass --no-ignore to read every file.`;
      reportError(located(inGitFolder("index").toString(), undefined, problem));
      return (this.#tracked = new TrackedPaths([]));
    }
  }
}

/** The path that a file holds, which counts from `base` unless it is absolute. */
function follow(file: Buffer, pattern: RegExp, base: Buffer): Buffer | undefined {
  try {
    const target = pattern.exec(readFileSync(file, "latin1"))?.[1];
    if (target === undefined) return undefined;
    return isAbsolute(target) ? bytesOfPath(target) : childPath(base, target);
  } catch {
    return undefined; // It is a folder, or is absent.
  }
}
