// A tree of several thousand source files, copied from installed packages, and what the identifiers match in it.

import { isUtf8 } from "node:buffer";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cachePath, cacheValue } from "../harness/cache.js";
import { ROOT } from "../harness/paths.js";
import { loadWorkload } from "./index.js";
import { ReferenceTrie } from "./reference.js";

const PACKAGES = [
  "bench/node_modules/@stdlib",
  "node_modules/@typescript-eslint",
  "node_modules/@types",
  "node_modules/eslint",
  "node_modules/playwright-core",
];
/** Larger files are bundles or data. */
const MAX_FILE_BYTES = 200_000;

export interface Tree {
  path: string;
  fileCount: number;
  size: number;
  /** The lines with a match, and the matches under each rule for overlaps. */
  expected: { lines: number; all: number; first: number; longest: number };
}

/** The source files under a folder, as paths from it. */
function sourceFiles(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => /\.(js|ts|c|h|md)$/.test(path) && statSync(join(folder, path)).isFile());
}

function copyPackages(destination: string): void {
  for (const folder of PACKAGES)
    for (const file of sourceFiles(join(ROOT, folder))) {
      const bytes = readFileSync(join(ROOT, folder, file));
      if (bytes.length > MAX_FILE_BYTES || !isUtf8(bytes) || bytes.includes(0)) continue;
      const path = join(destination, basename(folder), file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes);
    }
}

function survey(folder: string): Omit<Tree, "path"> {
  const trie = new ReferenceTrie(loadWorkload("identifiers").patterns);
  const files = sourceFiles(folder).map((file) => readFileSync(join(folder, file)));
  const expected = { lines: 0, all: 0, first: 0, longest: 0 };
  for (const file of files)
    for (const line of file.toString().split("\n")) {
      const counts = trie.count(Buffer.from(line));
      if (counts.all > 0) expected.lines++;
      for (const rule of ["all", "first", "longest"] as const) expected[rule] += counts[rule];
    }
  return { fileCount: files.length, size: files.reduce((sum, file) => sum + file.length, 0), expected };
}

export function cacheTree(): Tree {
  const path = cachePath("tree", copyPackages);
  return { path, ...cacheValue("counts/tree", () => survey(path)) };
}
