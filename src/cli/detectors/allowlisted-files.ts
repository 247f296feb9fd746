// Walks the paths of a command line under the allowlist of a gitleaks configuration, and says what that kept out.

import { dirname, normalize } from "node:path";
import { type Source, walk, type WalkOptions, type WalkResult } from "../input/files/walk.js";
import type { PathAllowlist } from "../keywords/loaded.js";
import { countOf, note, someOf, warn } from "../output/messages.js";

const plain = (path: string): string => normalize(`${path}/.`);

/**
 * A file that is skipped stays among the sources, with `isAllowlisted`, if another detector needs it or the user named it.
 * A rewrite leaves its secrets in place, so that is a warning, which counts every file. A search only names the first few,
 * and does not enter a folder such as node_modules.
 */
export function walkWithAllowlist(
  paths: readonly string[],
  options: WalkOptions,
  { name, coversAll, skips }: PathAllowlist,
  isRewrite: boolean,
): WalkResult {
  const skipped = new Set(paths.filter((path) => path !== "-" && skips(path)).map(plain));
  const hasSkippedRoot = skipped.size > 0;
  const prunes = coversAll && !isRewrite;
  const found = walk(paths, {
    ...options,
    // Many repositories have one, and it must not fail a check that gitleaks passes.
    skipsBrokenLinks: true,
    skips(stats, path) {
      if (options.skips?.(stats, path)) return true;
      if (!skips(path)) return false;
      skipped.add(plain(path));
      return prunes;
    },
  });
  if (skipped.size === 0) return found;

  const isSkipped = (path: string): boolean =>
    skipped.has(path) || (dirname(path) !== path && isSkipped(dirname(path)));
  const marked = found.sources.map((source): Source => {
    const mayBeSkipped = source.location !== undefined && !(prunes && source.isWalked && !hasSkippedRoot);
    return mayBeSkipped && isSkipped(plain(source.path)) ? { ...source, isAllowlisted: true } : source;
  });
  const files = marked.filter(({ isAllowlisted }) => isAllowlisted).map(({ path }) => path);
  const after = (report: () => void) => (): void => {
    report();
    if (!isRewrite) note(`The allowlist of ${name} skips ${someOf([...skipped])}.`);
    else if (files.length > 0)
      warn(
        `The allowlist of ${name} skips ${countOf(files.length, "file")} (${someOf(files)}), ` +
          "where its rules hide nothing. Remove those paths from it to have them redacted.",
      );
  };
  return {
    sources: coversAll ? marked.filter(({ isAllowlisted, isWalked }) => !(isAllowlisted && isWalked)) : marked,
    warnOfIgnored: after(found.warnOfIgnored),
    noteIgnored: after(found.noteIgnored),
  };
}
